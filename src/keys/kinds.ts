/** An object that says for itself what it equals. Equal objects must have equal hash codes. */
export interface ValueObject {
  /** Whether `other` is the same value. Should be O(size of the value). */
  equals(other: unknown): boolean;
  /** A number that is the same for equal values. Should be O(size of the value). */
  hashCode(): number;
}

/** An object with a natural order. */
export interface Comparable<T> {
  /** Negative if this comes first, positive if `other` does, else zero. O(size of the value). */
  compareTo(other: T): number;
}

export function isNull(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | null)?.[Symbol.iterator] === 'function';
}

export function isValueObject(value: object & Partial<ValueObject>): value is ValueObject {
  return typeof value.equals === 'function' && typeof value.hashCode === 'function';
}

export function hasEquals(value: unknown): value is Pick<ValueObject, 'equals'> {
  return isObject(value) && typeof (value as Partial<ValueObject>).equals === 'function';
}

/**
 * Whether `value` is a date, of any realm, whatever fake timers have done to the global `Date`.
 * The test is that the built-in `getTime` accepts it. A proxy of a date answers through its own.
 */
export function isDate(value: unknown): value is Date {
  if (!isObject(value) || typeof (value as Partial<Date>).getTime !== 'function') return false;
  try {
    (value instanceof Date ? value : Date.prototype).getTime.call(value);
    return true;
  } catch {
    return false;
  }
}

export function isComparable(value: unknown): value is Comparable<unknown> {
  return isObject(value) && typeof (value as Partial<Comparable<unknown>>).compareTo === 'function';
}

/** Whether `value` is an object literal, of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The class of a Temporal value of any realm, such as `'Temporal.PlainDate'`. */
export function temporalTagOf(value: unknown): string | undefined {
  const tag: unknown = isObject(value) && Reflect.get(value, Symbol.toStringTag);
  return typeof tag === 'string' && tag.startsWith('Temporal.') ? tag : undefined;
}

/** A plain object. */
export type Fields = Record<PropertyKey, unknown>;
