// The hash by which a trie files a map or a set that is used as a key. Java's hash of a collection is
// a plain sum, which gives {1, 4}, {2, 3} and {5} one hash. This one scrambles each term of that sum
// first. The terms are the same, so collections that Java's rule finds alike, of any class, still are.
import { familyOf } from './classify.js';
import { hashCode, valueHashCode } from './hash-code.js';
import { isValueObject } from './kinds.js';
import { mix } from './mix.js';

type Hash = (part: unknown) => number;

/** Where the classes of any copy of the package keep the terms of their `hashCode`. */
interface Collection extends Iterable<unknown> {
  /** A persistent map, and the map behind a persistent set. */
  readonly hashOfKey?: Hash;
  readonly map?: Collection;
  /** A Java set, a Java map, and a wrapper of either. */
  readonly $hash?: Hash;
  readonly $hashKey?: Hash;
  readonly $hashValue?: Hash;
  readonly $wrapper?: { readonly target: Collection };
}

/** A hash that agrees with `equals`: `hashCode`, but well mixed for maps and sets. */
export function mixedHashCode(value: unknown): number {
  return improved(value, hashCode(value));
}

/**
 * A better hash in place of `hash`, if `value` is a map or a set and `hash` is the sum of its terms.
 * Where it is not, a subclass or an equivalence tells values apart by other things than content.
 */
export function improved(value: unknown, hash: number): number {
  const family = familyOf(value);
  if ((family !== 'map' && family !== 'set') || !isValueObject(value as object)) return hash;
  let source = value as Collection;
  while (source.$wrapper) source = source.$wrapper.target;

  let sum = 0;
  let mixed = 0;
  for (const item of source) {
    const [key, entryValue] = family === 'map' ? (item as unknown[]) : [item];
    const keyHash = termOf(source, key);
    const valueHash = source.$hashValue?.(entryValue) ?? valueHashCode(entryValue);
    sum = (sum + (keyHash ^ valueHash)) | 0;
    mixed = (mixed + mix(mix(1, improved(key, keyHash)), improved(entryValue, valueHash))) | 0;
  }
  return sum === hash ? mixed : hash;
}

function termOf(source: Collection, key: unknown): number {
  return (
    source.$hash?.(key) ??
    source.$hashKey?.(key) ??
    (source.map ?? source).hashOfKey?.(key) ??
    hashCode(key)
  );
}
