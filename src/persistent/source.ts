import { refuse } from '../errors.js';
import { isIterable, isPlainObject } from '../keys/kinds.js';
import { familyOf } from './brand.js';

/** A key with its value: a pair, or a Java entry. */
export type Pair<K, V> = readonly [K, V] | { getKey(): K; getValue(): V };

/** A plain object, whose property names become keys. */
export type PlainSource<V> = Readonly<Record<string, V>> & { readonly [Symbol.iterator]?: never };

/** What entries can come from: any map, any iterable of pairs, or a plain object. */
export type MapSource<K, V> = Iterable<Pair<K, V>> | PlainSource<V>;

/** Reads a whole source before anything is written, so that a bad one changes nothing. */
export function readSource<K, V>(source: MapSource<K, V>): { keys: K[]; values: V[] } {
  if (typeof source === 'string' || !isIterable(source)) {
    if (isPlainObject(source)) {
      return { keys: Object.keys(source) as K[], values: Object.values<V>(source) };
    }
    refuse('source', 'a map, an iterable of pairs or a plain object', source);
  }
  const items: readonly unknown[] = Array.isArray(source) ? source : [...source];
  const keys = new Array<K>(items.length);
  const values = new Array<V>(items.length);
  for (let i = 0; i < items.length; i++) {
    const pair = asPair(items[i], i);
    keys[i] = pair[0] as K;
    values[i] = pair[1] as V;
  }
  return { keys, values };
}

function asPair(item: unknown, index: number): unknown[] {
  if (Array.isArray(item) && item.length === 2) return item;
  if (familyOf(item) === 'entry') return [...(item as Iterable<unknown>)];
  refuse(`source's item ${index}`, 'a [key, value] pair', item);
}

export function checkIterable(value: unknown, role: string): void {
  if (!isIterable(value)) refuse(role, 'iterable', value);
}
