import { hasEquals, isDate, isObject, isValueObject, temporalTagOf } from './kinds.js';

type Textual = { toString(): string };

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
  return isDate(a) && isDate(b) && identical(a.getTime(), b.getTime());
}

/** {@link equals} for the values of a map. A value is never looked up, so it needs no `hashCode`. */
export function valueEquals(a: unknown, b: unknown): boolean {
  if (a === b || !isObject(a) || !isObject(b) || isValueObject(a)) return equals(a, b);
  // Temporal's `equals` converts its argument, so a date would pass for any time of that day.
  const tag = temporalTagOf(a);
  if (tag && tag !== temporalTagOf(b)) return false;
  // A `Duration` has no `equals`.
  if (!hasEquals(a))
    return tag ? (a as Textual).toString() === (b as Textual).toString() : equals(a, b);
  // A `Buffer` would equal a bare `Uint8Array`, which cannot say the same of it.
  if (ArrayBuffer.isView(a) && !hasEquals(b)) return false;
  try {
    return Boolean(a.equals(b));
  } catch (error) {
    // Such a method need not follow Java's contract: that of `Buffer` throws on other types.
    if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) throw error;
    return false;
  }
}
