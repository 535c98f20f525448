import { refuse } from '../errors.js';
import { isIterable, isObject, isPlainObject } from '../keys/kinds.js';

/** A key with its value: a pair, or a Java entry. */
export type Pair<K, V> = readonly [K, V] | EntryLike<K, V>;

type EntryLike<K, V> = { getKey(): K; getValue(): V };

/** A plain object, whose property names become keys. Those that are symbols are left out. */
export type PlainSource<V> = Readonly<Record<string, V>> & { readonly [Symbol.iterator]?: never };

/**
 * A plain object of the type `S`. An interface has no index signature, so it is not a
 * `PlainSource`.
 */
export type FieldSource<S, V> = S & { readonly [Name in keyof S]: V } & Unmarked;

/** Arrays, promises, dates and functions are recognized by one of these symbols. */
type Mark = SymbolConstructor['iterator' | 'toStringTag' | 'toPrimitive' | 'hasInstance'];
type Unmarked = object & { readonly [Name in Mark]?: never };

type Names<K> = string extends K ? string : Extract<K, string>;

/**
 * `unknown` if a property name can be a `K`, and else `never`. It is a lookup, because a conditional
 * type would refuse every object in code that is generic in `K`.
 */
type IfNamed<K> = { [Name in Names<K>]: unknown }[Names<K>];

/**
 * What entries can come from: any map, any iterable of pairs, or, where keys can be strings, a plain
 * object. A function that infers `S` also takes an object whose type is an interface.
 */
export type MapSource<K, V, S = never> =
  Iterable<Pair<K, V>> | ((PlainSource<V> | FieldSource<S, V>) & IfNamed<K>) | PlainSource<never>;

/** For a constructor, which cannot have an `S`: the names of an interface become the keys. */
export type NamedFields<K, V> = { readonly [Name in K & string]?: V } & Unmarked & IfNamed<K>;

/** Reads a whole source before anything is written, so that a bad one changes nothing. */
export function readSource<K, V, S = never>(
  source: MapSource<K, V, S>,
): { keys: K[]; values: V[] } {
  if (typeof source === 'string' || !isIterable(source)) {
    if (isPlainObject(source) || isEnvironment(source)) {
      return { keys: Object.keys(source) as K[], values: Object.values(source as PlainSource<V>) };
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

/** Node's `process.env` is plain in all but its prototype, which is that of a nameless class. */
function isEnvironment(value: unknown): boolean {
  const prototype: unknown = isObject(value) && Object.getPrototypeOf(value);
  return isPlainObject(prototype) && prototype.constructor?.name === '';
}

function asPair(item: unknown, index: number): unknown[] {
  if (Array.isArray(item) && item.length === 2) return item;
  if (isEntry(item)) return [item.getKey(), item.getValue()];
  refuse(`source's item ${index}`, 'a [key, value] pair', item);
}

export function isEntry(value: unknown): value is EntryLike<unknown, unknown> {
  const entry = value as Partial<EntryLike<unknown, unknown>> | null | undefined;
  return typeof entry?.getKey === 'function' && typeof entry.getValue === 'function';
}
