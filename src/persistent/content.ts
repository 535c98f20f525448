// Java's `equals` and `toString`, which go by content and so serve the persistent and Java faces.
import { isObject } from '../keys/kinds.js';
import { type AnyMap, type AnySet, isMap, isSet, sizeOf } from './brand.js';

/** Whether `other` is a map of this library that has just the entries of `map`. */
export function sameEntries(
  map: AnyMap,
  other: unknown,
  sameValue: (a: unknown, b: unknown) => boolean,
): boolean {
  if (!isMap(other) || sizeOf(other) !== sizeOf(map)) return false;
  return unlessRefused(() => {
    for (const [key, value] of map) {
      if (!sameValue(value, other.get(key))) return false;
      if (value !== null && value !== undefined) continue;
      if (!('has' in other ? other.has(key) : other.containsKey(key))) return false;
    }
    return true;
  });
}

/** Whether `other` is a set of this library that has just the elements of `set`. */
export function sameElements(set: AnySet, other: unknown): boolean {
  if (!isSet(other) || sizeOf(other) !== sizeOf(set)) return false;
  return unlessRefused(() => {
    for (const value of other) {
      if (!('has' in set ? set.has(value) : set.contains(value))) return false;
    }
    return true;
  });
}

/** If a collection throws because it cannot hold a key, the key counts as missing. */
export function unlessRefused(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    // By name, because the collection may come from another copy of the package.
    const name = (error as Error | null)?.name;
    if (name === 'ClassCastException' || name === 'NullPointerException') return false;
    throw error;
  }
}

/** `{a=1, b=2}` */
export function mapToString(map: Iterable<[unknown, unknown]>): string {
  const part = (value: unknown): string => (value === map ? '(this Map)' : show(value));
  return `{${Array.from(map, ([key, value]) => `${part(key)}=${part(value)}`).join(', ')}}`;
}

/** `[a, b]` */
export function collectionToString(items: Iterable<unknown>): string {
  const part = (item: unknown): string => (item === items ? '(this Collection)' : show(item));
  return `[${Array.from(items, part).join(', ')}]`;
}

/** `String(value)`, but an array shows as a Java list, and an object needs no `toString` method. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return collectionToString(value);
  const isMute = isObject(value) && typeof value.toString !== 'function';
  return isMute ? '[object Object]' : String(value);
}
