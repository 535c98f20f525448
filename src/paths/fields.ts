// The one place that copies a user's plain object, or adds a field to the copy. Assigning a field
// called `__proto__` would set the prototype. So would a spread or a computed name in a literal, once
// Babel has turned it into assignments, as React Native's preset does.
import type { Fields } from '../keys/kinds.js';
import { namesOf } from './containers.js';

/** A copy with `Object.prototype`, as a spread makes it. */
export function copyFields(object: Fields): Fields {
  if (!Object.hasOwn(object, '__proto__')) return { ...object };
  return Object.fromEntries(namesOf(object).map((name) => [name, object[name]]));
}

/** Sets an own field of an object that is still being made, whatever its name. */
export function setField(draft: Fields, name: PropertyKey, value: unknown): void {
  if (!(name in Object.prototype)) draft[name] = value;
  else Object.defineProperty(draft, name, { value, ...ORDINARY });
}

const ORDINARY = { writable: true, enumerable: true, configurable: true };

/** Gives a finished copy the prototype of its original, which may be none or another realm's. */
export function withPrototypeOf(original: object, copy: Fields): Fields {
  const prototype = Object.getPrototypeOf(original) as object | null;
  return prototype === Object.prototype ? copy : (Object.setPrototypeOf(copy, prototype) as Fields);
}

/** `{ ...object, ...fields }` */
export function withFields(object: object, fields: object): Fields {
  const copy = copyFields(object as Fields);
  for (const name of namesOf(fields as Fields)) setField(copy, name, (fields as Fields)[name]);
  return copy;
}
