import { familyOf } from '../keys/classify.js';

/** A persistent or a Java map: what they share, and where their methods differ. */
export type AnyMap<K = unknown, V = unknown> = Iterable<[K, V]> & {
  get(key: K): V | null | undefined;
  snapshot?(): unknown;
} & ({ size: number; has(key: K): boolean } | { size(): number; containsKey(key: K): boolean });

export type AnySet<T = unknown> = Iterable<T> & { snapshot?(): unknown } & (
    { size: number; has(value: T): boolean } | { size(): number; contains(value: T): boolean }
  );

export function isMap(value: unknown): value is AnyMap {
  return familyOf(value) === 'map';
}

export function isSet(value: unknown): value is AnySet {
  return familyOf(value) === 'set';
}

export function sizeOf(collection: { size: number | (() => number) }): number {
  return typeof collection.size === 'function' ? collection.size() : collection.size;
}

/** The snapshot of a Java map or set that has one. Any other source is returned as it is. */
export function unwrap(source: unknown): unknown {
  return (familyOf(source) && (source as AnyMap).snapshot?.()) ?? source;
}
