import { isIterable, isObject } from './keys/kinds.js';

// Each name is written out, because a minifier renames classes.

/** `null` or `undefined` was given where it is refused. */
export class NullPointerException extends Error {
  override readonly name = 'NullPointerException';
}

/** Two keys cannot be compared, or a key is of a type that the map refuses. */
export class ClassCastException extends Error {
  override readonly name = 'ClassCastException';
}

/** An argument has the right type and a value that is not allowed. */
export class IllegalArgumentException extends Error {
  override readonly name = 'IllegalArgumentException';
}

/** A method was called at the wrong time, such as `remove()` before `next()`. */
export class IllegalStateException extends Error {
  override readonly name = 'IllegalStateException';
}

/** The map, view or entry does not allow this write. */
export class UnsupportedOperationException extends Error {
  override readonly name = 'UnsupportedOperationException';
}

/** An element was asked of an empty collection or a finished iterator. */
export class NoSuchElementException extends Error {
  override readonly name = 'NoSuchElementException';
}

/** A map changed under an iterator, a callback or another write. */
export class ConcurrentModificationException extends Error {
  override readonly name = 'ConcurrentModificationException';
}

/** Names a value in an error message, briefly and without running any of its code. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object') return `an instance of ${value.constructor?.name || 'Object'}`;
  const text = (value as string | number | bigint | boolean | symbol).toString().slice(0, 60);
  return `the ${typeof value} ${typeof value === 'string' ? JSON.stringify(text) : text}`;
}

/** Refuses an argument: says what it must be, and what it is. */
export function refuse(
  subject: string,
  requirement: string,
  value: unknown,
  Failure: new (message: string) => Error = TypeError,
): never {
  throw new Failure(`The ${subject} must be ${requirement}; got ${describe(value)}.`);
}

export function checkFunction(value: unknown, role = 'callback'): void {
  if (typeof value === 'function') return;
  const Failure = value === null || value === undefined ? NullPointerException : TypeError;
  refuse(role, 'a function', value, Failure);
}

export function checkIterable(value: unknown, role: string): void {
  if (!isIterable(value)) refuse(role, 'iterable', value);
}

/** An option that was silently ignored would change what is kept, so a wrong name is an error. */
export function checkOptions(options: unknown, ...names: string[]): void {
  if (!isObject(options)) refuse('options', `{ ${names.join(', ')} }`, options);
  for (const key in options) {
    if (names.includes(key)) continue;
    refuse('option', `${names.length > 1 ? 'one of ' : ''}${names.join(', ')}`, key);
  }
}
