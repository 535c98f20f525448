import { isDate, isObject, isPlainObject } from './kinds.js';

/** What a value is. `'other'` is an instance of any other class, and a function is `'primitive'`. */
export type ValueKind =
  | 'primitive'
  | 'plain object'
  | 'array'
  | 'date'
  | 'regexp'
  | 'url'
  | 'bytes'
  | 'native map'
  | 'native set'
  | 'persistent map'
  | 'persistent set'
  | 'java map'
  | 'java set'
  | 'java collection'
  | 'java entry'
  | 'history'
  | 'optimistic'
  | 'other';

const BUILT_INS = /*#__PURE__*/ new Map<unknown, ValueKind>([
  ['Map', 'native map'],
  ['Set', 'native set'],
  ['RegExp', 'regexp'],
  ['URL', 'url'],
  ['URLSearchParams', 'url'],
  ['ArrayBuffer', 'bytes'],
]);

/**
 * The one test of what kind of value something is. It holds across realms and across copies of the
 * package. A subclass of a native collection may have state of its own, so it is `'other'`.
 */
export function classify(value: unknown): ValueKind {
  if (!isObject(value)) return 'primitive';
  if (Array.isArray(value)) return 'array';
  if (isPlainObject(value)) return 'plain object';

  const { '@@evermap': family } = value as { '@@evermap'?: string };
  if (family === 'map' || family === 'set') {
    // The Java face has `size()` as a method.
    const isPersistent = typeof (value as { size: unknown }).size === 'number';
    if (family === 'map') return isPersistent ? 'persistent map' : 'java map';
    return isPersistent ? 'persistent set' : 'java set';
  }
  if (family === 'history' || family === 'optimistic') return family;
  if (family === 'collection') return 'java collection';
  if (family === 'entry') return 'java entry';

  if (isDate(value)) return 'date';
  if (ArrayBuffer.isView(value)) return 'bytes';
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  const isDirectInstance = isPlainObject(Object.getPrototypeOf(value));
  return (isDirectInstance && BUILT_INS.get(tag)) || 'other';
}
