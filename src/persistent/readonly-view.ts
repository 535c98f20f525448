import type { PersistentMap } from './map.js';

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
