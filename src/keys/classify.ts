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
 * Every map, set, entry and history of this library names its family through a getter called
 * `@@evermap`. Unlike `instanceof`, that holds across two copies of the package.
 */
export type Family = 'map' | 'set' | 'collection' | 'entry' | 'history' | 'optimistic';

export function familyOf(value: unknown): Family | undefined {
  return isObject(value) ? (value as { '@@evermap'?: Family })['@@evermap'] : undefined;
}

/** Whether `value` is a persistent map or set. The Java classes have `size()` as a method. */
export function isPersistent(value: unknown): boolean {
  const family = familyOf(value);
  return (
    (family === 'map' || family === 'set') && typeof (value as { size: unknown }).size === 'number'
  );
}

/**
 * The one test of what kind of value something is. It holds across realms and across copies of the
 * package. A subclass of a native collection may have state of its own, so it is `'other'`.
 */
export function classify(value: unknown): ValueKind {
  if (!isObject(value)) return 'primitive';
  if (Array.isArray(value)) return 'array';
  if (isPlainObject(value)) return 'plain object';

  const family = familyOf(value);
  if (family === 'map') return isPersistent(value) ? 'persistent map' : 'java map';
  if (family === 'set') return isPersistent(value) ? 'persistent set' : 'java set';
  if (family === 'history' || family === 'optimistic') return family;
  if (family === 'collection') return 'java collection';
  if (family === 'entry') return 'java entry';

  if (isDate(value)) return 'date';
  if (ArrayBuffer.isView(value)) return 'bytes';
  return isPlainObject(Object.getPrototypeOf(value)) ? builtInKindOf(value) : 'other';
}

/** As {@link classify}, but an instance of a subclass of `Map` or the like counts as one of those. */
export function classifyByBase(value: unknown): ValueKind {
  const kind = classify(value);
  return kind === 'other' ? builtInKindOf(value) : kind;
}

function builtInKindOf(value: unknown): ValueKind {
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return BUILT_INS.get(tag) ?? 'other';
}
