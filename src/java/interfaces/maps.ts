// Java's map interfaces. Wherever Java tests for null, `undefined` counts too. Costs are those of
// this library's classes: n is the size, and m that of the argument.
//
// The overloads with an `R` are generic only for the sake of subclasses. TypeScript erases a type
// parameter when it checks an override against overloads, so an override need not repeat them.
// No argument mentions `R`: inferred from `() => []`, it would make the result a `never[]`.
import type { Comparator } from '../../keys/comparator.js';
import type { MapSource } from '../../persistent/index.js';
import type { Entry } from '../entry.js';
import type {
  JavaCollection,
  JavaSet,
  NavigableSet,
  SequencedCollection,
  SequencedSet,
} from './collections.js';

/** What a callback may return: a value, or `null` or `undefined` to remove the key. */
export type OrNull<V> = V | null | undefined;

/** Java's `Map`. It iterates as `[key, value]` pairs, so `new Map(map)` copies it. */
export interface MapContract<K, V> extends Iterable<[K, V]> {
  /** The number of entries. O(1), or O(log n) in a range view. */
  size(): number;
  /** Whether there are no entries. O(1), or O(log n) in a range view. */
  isEmpty(): boolean;
  /** Whether `key` is present. O(log n). */
  containsKey(key: K): boolean;
  /** Whether some key has `value`. O(n). */
  containsValue(value: V): boolean;
  /** The value of `key`, or `null`. O(log n). */
  get(key: K): V | null;
  /** The value of `key`, or `fallback` if the key is missing. O(log n). */
  getOrDefault<D = V>(key: K, fallback: D): V | D;
  /** Sets the value of `key`, and returns the one that it had, or `null`. O(log n). */
  put(key: K, value: V): V | null;
  /** Puts every entry of `source`. O(m log n). */
  putAll<S = never>(source: MapSource<K, V, S>): void;
  /**
   * Puts `value` if `key` is missing or maps to `null`, and returns the previous value. O(log n).
   */
  putIfAbsent(key: K, value: V): V | null;
  /** Removes `key`, and returns its value, or `null`. O(log n). */
  remove(key: K): V | null;
  /** Removes `key` if it has `value`, and tells whether it did. O(log n). */
  remove<R extends boolean = boolean>(key: K, value: V): R;
  /** Sets the value of `key` if it is present, and returns the old one, or `null`. O(log n). */
  replace(key: K, value: V): V | null;
  /** Sets the value of `key` if it is `expected`, and tells whether it did. O(log n). */
  replace(key: K, expected: V, value: V): boolean;
  /** Replaces each value with the result of `change`. O(n log n). */
  replaceAll(change: (key: K, value: V) => V): void;
  /** Sets `key` to the result of `change`, and returns that result. O(log n). */
  compute<R extends V = V>(key: K, change: (key: K, value: V | null) => V): V | R;
  /** The same, where `change` may return `null` to remove the key. O(log n). */
  compute(key: K, change: (key: K, value: V | null) => OrNull<V>): V | null;
  /** The value of `key`. If it has none, the result of `create` is put and returned. O(log n). */
  computeIfAbsent<R extends V = V>(key: K, create: (key: K) => V): V | R;
  /** The same, where `create` may return `null` to put nothing. O(log n). */
  computeIfAbsent(key: K, create: (key: K) => OrNull<V>): V | null;
  /** Like `compute`, but only if `key` has a value. O(log n). */
  computeIfPresent(key: K, change: (key: K, value: V) => OrNull<V>): V | null;
  /** Puts and returns `value`, or `combine(old, value)` if `key` has a value. O(log n). */
  merge<R extends V = V>(key: K, value: V, combine: (old: V, value: V) => V): V | R;
  /** The same, where `combine` may return `null` to remove the key. O(log n). */
  merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null;
  /** Removes all entries. O(1), or O(log n) in a range view. */
  clear(): void;
  /** Calls `action` for each entry. O(n). */
  forEach(action: (key: K, value: V) => void): void;
  /** A live view of the keys. O(1). */
  keySet(): JavaSet<K>;
  /** A live view of the values. O(1). */
  values(): JavaCollection<V>;
  /** A live view of the entries, whose `setValue` writes through. O(1). */
  entrySet(): JavaSet<Entry<K, V>>;
  /** Whether `other` is a map of this library, of any kind, with equal entries. O(n log n). */
  equals(other: unknown): boolean;
  /** The sum of each key's hash code xor its value's. O(n). */
  hashCode(): number;
  /** The entries as `{a=1, b=2}`. O(n). */
  toString(): string;
}

/** Java's `SequencedMap`. The entries that it returns are immutable copies. */
export interface SequencedMap<K, V> extends MapContract<K, V> {
  /** The first entry, or `null`. O(log n). */
  firstEntry(): Entry<K, V> | null;
  /** The last entry, or `null`. O(log n). */
  lastEntry(): Entry<K, V> | null;
  /** Removes and returns the first entry, or `null`. O(log n). */
  pollFirstEntry(): Entry<K, V> | null;
  /** Removes and returns the last entry, or `null`. O(log n). */
  pollLastEntry(): Entry<K, V> | null;
  /** Puts the entry at the front, and returns the old value. A sorted map throws. O(log n). */
  putFirst(key: K, value: V): V | null;
  /** Puts the entry at the back, and returns the old value. A sorted map throws. O(log n). */
  putLast(key: K, value: V): V | null;
  /** A live view in the opposite order. O(1). */
  reversed(): SequencedMap<K, V>;
  /** A live view of the keys, with access to both ends. O(1). */
  sequencedKeySet(): SequencedSet<K>;
  /** A live view of the values, with access to both ends. O(1). */
  sequencedValues(): SequencedCollection<V>;
  /** A live view of the entries, with access to both ends. O(1). */
  sequencedEntrySet(): SequencedSet<Entry<K, V>>;
}

/** Java's `SortedMap`. Its views are live and can be nested. */
export interface SortedMap<K, V> extends SequencedMap<K, V> {
  /** The order of the keys, or `null` for the natural one. O(1). */
  comparator(): Comparator<K> | null;
  /** The least key; throws if there is none. O(log n). */
  firstKey(): K;
  /** The greatest key; throws if there is none. O(log n). */
  lastKey(): K;
  /** A view of the keys from `from` up to, but not including, `to`. O(1). */
  subMap(from: K, to: K): SortedMap<K, V>;
  /** A view of the keys below `to`. O(1). */
  headMap(to: K): SortedMap<K, V>;
  /** A view of the keys from `from` on. O(1). */
  tailMap(from: K): SortedMap<K, V>;
  /** A live view in the opposite order. O(1). */
  reversed(): SortedMap<K, V>;
}

/** Java's `NavigableMap`. */
export interface NavigableMap<K, V> extends SortedMap<K, V> {
  /** The entry with the greatest key below `key`, or `null`. O(log n). */
  lowerEntry(key: K): Entry<K, V> | null;
  /** The entry with the greatest key at or below `key`, or `null`. O(log n). */
  floorEntry(key: K): Entry<K, V> | null;
  /** The entry with the least key at or above `key`, or `null`. O(log n). */
  ceilingEntry(key: K): Entry<K, V> | null;
  /** The entry with the least key above `key`, or `null`. O(log n). */
  higherEntry(key: K): Entry<K, V> | null;
  /** The greatest key below `key`, or `null`. O(log n). */
  lowerKey(key: K): K | null;
  /** The greatest key at or below `key`, or `null`. O(log n). */
  floorKey(key: K): K | null;
  /** The least key at or above `key`, or `null`. O(log n). */
  ceilingKey(key: K): K | null;
  /** The least key above `key`, or `null`. O(log n). */
  higherKey(key: K): K | null;
  /** A view of the keys from `from` up to, but not including, `to`. O(1). */
  subMap(from: K, to: K): NavigableMap<K, V>;
  /** A view of the keys between `from` and `to`. O(1). */
  subMap(from: K, fromInclusive: boolean, to: K, toInclusive: boolean): NavigableMap<K, V>;
  /** A view of the keys below `to`, which is left out by default. O(1). */
  headMap(to: K, inclusive?: boolean): NavigableMap<K, V>;
  /** A view of the keys from `from` on, which is included by default. O(1). */
  tailMap(from: K, inclusive?: boolean): NavigableMap<K, V>;
  /** A view in the opposite order. O(1). */
  descendingMap(): NavigableMap<K, V>;
  /** The same as `descendingMap()`. O(1). */
  reversed(): NavigableMap<K, V>;
  /** A live, navigable view of the keys. O(1). */
  keySet(): NavigableSet<K>;
  /** The same as `keySet()`. O(1). */
  navigableKeySet(): NavigableSet<K>;
  /** A live view of the keys in the opposite order. O(1). */
  descendingKeySet(): NavigableSet<K>;
}

/** Java's `ConcurrentMap`. It adds no method, and here every map's single calls are atomic. */
export type ConcurrentMap<K, V> = MapContract<K, V>;

/** Java's `ConcurrentNavigableMap`, which adds no method to `NavigableMap`. */
export type ConcurrentNavigableMap<K, V> = NavigableMap<K, V>;
