export {
  ClassCastException,
  ConcurrentModificationException,
  IllegalArgumentException,
  IllegalStateException,
  NoSuchElementException,
  NullPointerException,
  UnsupportedOperationException,
} from './errors.js';

export { Comparator } from './keys/comparator.js';
export { compare } from './keys/compare.js';
export { equals } from './keys/equals.js';
export { Equivalence } from './keys/equivalence.js';
export { hashCode } from './keys/hash-code.js';
export type { Comparable, ValueObject } from './keys/kinds.js';

export type { MapBuilder } from './persistent/builder.js';
export type { Change } from './persistent/change.js';
export { PersistentHashMap } from './persistent/hash-map.js';
export { PersistentHashSet } from './persistent/hash-set.js';
export { PersistentLinkedMap } from './persistent/linked-map.js';
export { PersistentLinkedSet } from './persistent/linked-set.js';
export type { PersistentMap } from './persistent/map.js';
export type { HashOptions, TreeOptions } from './persistent/options.js';
export type { PersistentSet } from './persistent/set.js';
export type { SetBuilder } from './persistent/set-builder.js';
export type { MapSource } from './persistent/source.js';
export { type KeyRange, PersistentTreeMap } from './persistent/tree-map.js';
export { PersistentTreeSet } from './persistent/tree-set.js';
export { type Conflict, invert, merge3, MergeConflictError } from './persistent/versions.js';

export { UndoHistory } from './history/undo-history.js';

export { Collections } from './java/collections.js';
export { Entry, SimpleEntry, SimpleImmutableEntry } from './java/entry.js';
export type {
  JavaCollection,
  JavaIterator,
  JavaSet,
  NavigableSet,
  SequencedCollection,
  SequencedSet,
} from './java/interfaces.js';
export { JavaMap } from './java/java-map.js';
export type { NavigableMap, SequencedMap } from './java/map-interfaces.js';
export { ConcurrentHashMap } from './java/maps/concurrent-hash-map.js';
export { EnumMap } from './java/maps/enum-map.js';
export { HashMap } from './java/maps/hash-map.js';
export { Dictionary, Hashtable } from './java/maps/hashtable.js';
export { IdentityHashMap } from './java/maps/identity-hash-map.js';
export { LinkedHashMap } from './java/maps/linked-hash-map.js';
export { ConcurrentSkipListMap, TreeMap } from './java/maps/tree-map.js';
export { WeakHashMap, WeakIdentityMap } from './java/maps/weak-maps.js';
export { Properties } from './java/properties/properties.js';
export { HashSet } from './java/sets/hash-set.js';
export { LinkedHashSet } from './java/sets/linked-hash-set.js';
export { TreeSet } from './java/sets/tree-set.js';
export { AbstractCollection } from './java/skeleton/abstract-collection.js';
export { AbstractMap } from './java/skeleton/abstract-map.js';
export { AbstractSet } from './java/skeleton/abstract-set.js';
export { AbstractIterator } from './java/skeleton/iterator.js';
export { synchronized } from './java/synchronized.js';
export type { Enumeration } from './java/views/enumeration.js';
