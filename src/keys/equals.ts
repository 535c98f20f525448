import { isObject, isValueObject } from './kinds.js';

/** `===`, except that NaN equals NaN. */
export function identical(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/**
 * Whether two values are equal: primitives and dates by value, objects that have `equals` and
 * `hashCode` by their method, and all else by identity. O(1), or the cost of that method.
 *
 * @example
 * equals(new Date(0), new Date(0)); // true
 */
export function equals(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return identical(a, b);
  if (isValueObject(a)) return Boolean(a.equals(b));
  return a instanceof Date && b instanceof Date && identical(a.getTime(), b.getTime());
}
