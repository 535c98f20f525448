import { describe, IllegalArgumentException } from '../../errors.js';
import type { MapSource } from '../../persistent/index.js';
import {
  type FieldSource,
  type Pair,
  type PlainSource,
  readSource,
} from '../../persistent/structure.js';
import { HashedMap } from '../bases/hashed-map.js';
import { checkNotNull } from '../checks.js';
import { type Entry, FixedEntry } from '../entry.js';
import type { MapContract } from '../interfaces/maps.js';
import { HASHTABLE } from '../traits.js';
import { wrap, wrappingOf } from './wrappers.js';

/** Java's `Map` interface. */
export type JavaMap<K, V> = MapContract<K, V>;

/** What the factories wrap. */
export class FixedMap<K, V> extends HashedMap<K, V> {
  constructor(source: MapSource<K, V>) {
    super(source, HASHTABLE);
  }

  override get [Symbol.toStringTag](): string {
    return 'JavaMap';
  }
}

/** Whether `map` is a {@link FixedMap}, of any copy of the package. Nobody can write to one. */
export function isFixed(map: unknown): boolean {
  const { $store, [Symbol.toStringTag]: kind } = (map ?? {}) as Partial<FixedMap<never, never>>;
  return kind === 'JavaMap' && $store !== undefined;
}

/** Keys and values in turn: up to ten pairs, as in Java. */
type Alternating<K, V> =
  | []
  | [K, V]
  | [K, V, K, V]
  | [K, V, K, V, K, V]
  | [K, V, K, V, K, V, K, V]
  | [K, V, K, V, K, V, K, V, K, V]
  | [K, V, K, V, K, V, K, V, K, V, K, V]
  | [K, V, K, V, K, V, K, V, K, V, K, V, K, V]
  | [K, V, K, V, K, V, K, V, K, V, K, V, K, V, K, V]
  | [K, V, K, V, K, V, K, V, K, V, K, V, K, V, K, V, K, V]
  | [K, V, K, V, K, V, K, V, K, V, K, V, K, V, K, V, K, V, K, V];

function ofEntries<K, V>(entries: Pair<K, V>[]): JavaMap<K, V> {
  for (const entry of entries) checkNotNull(entry, 'entry');
  const map = new FixedMap<K, V>([]);
  const { keys, values } = readSource<K, V>(entries);
  keys.forEach((key, i) => {
    if (map.put(key, values[i]!) === null) return;
    throw new IllegalArgumentException(
      `Each key may occur once, but ${describe(key)} is repeated.`,
    );
  });
  return wrap('unmodifiable', map);
}

/** A map of the entries that `source` has now, or `source` if these factories made it. O(n). */
function copyOf<K, V>(source: Iterable<Pair<K, V>>): JavaMap<K, V>;
/** The same, from a plain object. O(n). */
function copyOf<V>(source: PlainSource<V>): JavaMap<string, V>;
/** The same, from a source of either sort. O(n). */
function copyOf<K, V>(source: MapSource<K, V>): JavaMap<K, V>;
/** The same, from a plain object whose type is an interface. O(n). */
function copyOf<S>(source: FieldSource<S, unknown>): JavaMap<string, Required<S>[keyof S]>;
/** The same, as a callback, which TypeScript types by the last overload and with no inference. O(n). */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would not fit the caller's types
function copyOf(source: MapSource<any, any>): JavaMap<any, any>;
function copyOf<K, V>(source: MapSource<K, V>): JavaMap<K, V> {
  checkNotNull(source, 'source');
  if (isFixed(wrappingOf(source)?.target)) return source as JavaMap<K, V>;
  return wrap('unmodifiable', new FixedMap(source));
}

/** The factories of Java's `Map`. Their maps are unmodifiable, and refuse null even in a lookup. */
export const JavaMap = {
  /**
   * A map of keys and values given in turn. A repeated key is an error. O(n).
   *
   * @example
   * JavaMap.of('a', 1, 'b', 2).get('b'); // 2
   */
  of<K, V>(this: void, ...keysAndValues: Alternating<K, V>): JavaMap<K, V> {
    const items: unknown[] = keysAndValues;
    if (items.length % 2 !== 0) {
      throw new IllegalArgumentException(`The last key, ${describe(items.at(-1))}, has no value.`);
    }
    const pairAt = (_: unknown, i: number): [K, V] => [items[2 * i] as K, items[2 * i + 1] as V];
    return ofEntries(Array.from({ length: items.length / 2 }, pairAt));
  },

  /** A map of entries or pairs. A repeated key is an error. O(n). */
  ofEntries<K, V>(this: void, ...entries: Pair<K, V>[]): JavaMap<K, V> {
    return ofEntries(entries);
  },

  /** A map of the entries that `source` has now, or `source` if these factories made it. O(n). */
  copyOf,

  /** An immutable entry. O(1). */
  entry<K, V>(this: void, key: K, value: V): Entry<K, V> {
    return new FixedEntry(key, value);
  },
};
