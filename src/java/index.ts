export { Collections } from './utilities/collections.js';
export { Entry, SimpleEntry, SimpleImmutableEntry } from './entry.js';
export type {
  JavaCollection,
  JavaIterator,
  JavaSet,
  NavigableSet,
  SequencedCollection,
  SequencedSet,
} from './interfaces/collections.js';
export { JavaMap } from './utilities/java-map.js';
export type { NavigableMap, SequencedMap } from './interfaces/maps.js';
export { ConcurrentHashMap } from './maps/concurrent-hash-map.js';
export { EnumMap } from './maps/enum-map.js';
export { HashMap } from './maps/hash-map.js';
export { Dictionary, Hashtable } from './maps/hashtable.js';
export { IdentityHashMap } from './maps/identity-hash-map.js';
export { LinkedHashMap } from './maps/linked-hash-map.js';
export { ConcurrentSkipListMap, TreeMap } from './maps/tree-map.js';
export { WeakHashMap, WeakIdentityMap } from './maps/weak-maps.js';
export { Properties } from './properties/properties.js';
export { HashSet } from './sets/hash-set.js';
export { LinkedHashSet } from './sets/linked-hash-set.js';
export { TreeSet } from './sets/tree-set.js';
export { AbstractCollection } from './skeleton/abstract-collection.js';
export { AbstractMap } from './skeleton/abstract-map.js';
export { AbstractSet } from './skeleton/abstract-set.js';
export { AbstractIterator } from './skeleton/iterator.js';
export { synchronized } from './utilities/synchronized.js';
export type { Enumeration } from './views/enumeration.js';
