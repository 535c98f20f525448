import { isObject, isPlainObject } from '../keys/kinds.js';
import { PersistentLinkedMap } from '../persistent/index.js';
import { checkDepth } from './containers.js';
import type { Leaf } from './path-types.js';

/** What {@link fromPlain} makes of a `T`. By its type, an instance of a user's class looks plain. */
type FromPlain<T> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? { -readonly [Index in keyof T]: FromPlain<T[Index]> }
    : T extends Leaf
      ? T
      : PersistentLinkedMap<string, FromPlain<Required<T>[keyof T & (string | number)]>>;

/**
 * A copy of `value` in which each plain object is a linked map: the reverse of `toPlain`. It looks
 * into plain objects and arrays, which stay arrays, and leaves other values as they are. O(n).
 *
 * @throws RangeError if the value contains itself, or is nested over 500 levels deep.
 *
 * @example
 * fromPlain({ users: [{ name: 'Ann' }] }).get('users')?.[0]?.get('name'); // 'Ann'
 */
export function fromPlain<T>(value: T): FromPlain<T>;
export function fromPlain(value: unknown): unknown {
  return convert(value, 0);
}

function convert(value: unknown, depth: number): unknown {
  if (!isObject(value)) return value;
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) return value;
  checkDepth(depth);
  const parts = (isArray ? value : Object.values(value)).map((part) => convert(part, depth + 1));
  return isArray ? parts : PersistentLinkedMap.empty().load(Object.keys(value), parts);
}
