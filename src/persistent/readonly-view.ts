import { iterate } from './iterators.js';
import type { PersistentMap } from './map.js';
import type { PersistentSet } from './set.js';

/** A persistent map behind the native `ReadonlyMap` interface, with its three-argument callback. */
export function readonlyView<K, V>(map: PersistentMap<K, V>): ReadonlyMap<K, V> {
  const view = {
    size: map.size,
    get: (key: K) => map.get(key),
    has: (key: K) => map.has(key),
    keys: () => map.keys(),
    values: () => map.values(),
    entries: () => map.entries(),
    [Symbol.iterator]: () => map.entries(),
    forEach(visit: (value: V, key: K, view: unknown) => void, thisArg?: unknown): void {
      map.forEach((value, key) => visit.call(thisArg, value, key, view));
    },
  };
  return view as ReadonlyMap<K, V>;
}

/** What the native set methods take: a `Set`, a `Map`, or the like. */
interface SetLike<T> {
  keys(): Iterator<T>;
}

/** A persistent set behind the native `ReadonlySet` interface, with the methods of ES2025. */
export function readonlySetView<T>(set: PersistentSet<T>): ReadonlySet<T> {
  const keysOf = (other: SetLike<T>): Iterable<T> => ({ [Symbol.iterator]: () => other.keys() });
  const view = {
    size: set.size,
    has: (value: T) => set.has(value),
    keys: () => set.values(),
    values: () => set.values(),
    entries: () => iterate(set.map.cursor(), (value) => [value, value]),
    [Symbol.iterator]: () => set.values(),
    forEach(visit: (value: T, again: T, view: unknown) => void, thisArg?: unknown): void {
      set.forEach((value) => visit.call(thisArg, value, value, view));
    },
    union: (other: SetLike<T>) => new Set(set.union(keysOf(other))),
    intersection: (other: SetLike<T>) => new Set(set.intersection(keysOf(other))),
    difference: (other: SetLike<T>) => new Set(set.difference(keysOf(other))),
    symmetricDifference: (other: SetLike<T>) => new Set(set.symmetricDifference(keysOf(other))),
    isSubsetOf: (other: SetLike<T>) => set.isSubsetOf(keysOf(other)),
    isSupersetOf: (other: SetLike<T>) => set.isSupersetOf(keysOf(other)),
    isDisjointFrom: (other: SetLike<T>) => set.isDisjointFrom(keysOf(other)),
  };
  return view as ReadonlySet<T>;
}
