export type { ChainedComparator } from '../keys/comparator.js';
export { identityHashCode } from '../keys/hash-code.js';
export { Entry, SimpleEntry, SimpleImmutableEntry } from './entry.js';
export type {
  JavaCollection,
  JavaIterator,
  NavigableSet,
  SequencedCollection,
  SequencedSet,
  SortedSet,
} from './interfaces/collections.js';
export type {
  ConcurrentMap,
  ConcurrentNavigableMap,
  NavigableMap,
  SequencedMap,
  SortedMap,
} from './interfaces/maps.js';
export { ConcurrentHashMap } from './maps/concurrent-hash-map.js';
export { EnumMap } from './maps/enum-map.js';
export { HashMap } from './maps/hash-map.js';
export { Dictionary, Hashtable } from './maps/hashtable.js';
export { IdentityHashMap } from './maps/identity-hash-map.js';
export { LinkedHashMap } from './maps/linked-hash-map.js';
export { ConcurrentSkipListMap, TreeMap } from './maps/tree-map.js';
export { WeakHashMap, WeakIdentityMap } from './maps/weak-maps.js';
export type { LoadOptions } from './properties/input.js';
export { Properties } from './properties/properties.js';
export { HashSet } from './sets/hash-set.js';
export { LinkedHashSet } from './sets/linked-hash-set.js';
export { TreeSet } from './sets/tree-set.js';
export { AbstractCollection } from './skeleton/abstract-collection.js';
export { AbstractMap } from './skeleton/abstract-map.js';
export { AbstractSet } from './skeleton/abstract-set.js';
export { AbstractIterator } from './skeleton/iterator.js';
export { Collections } from './utilities/collections.js';
export { collect, type Collector, Collectors } from './utilities/collectors.js';
export { JavaMap } from './utilities/java-map.js';
export { JavaSet } from './utilities/java-set.js';
export { synchronized } from './utilities/synchronized.js';
export type { Enumeration } from './views/enumeration.js';
