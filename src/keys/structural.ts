import { equals } from './equals.js';
import { mixedHashCode } from './hash-collection.js';
import { hashField, hashList } from './hash-of.js';
import { isPlainObject, isValueObject } from './kinds.js';
import { mix } from './mix.js';

function isRecord(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && !isValueObject(value);
}

/** Like `equals`, but looks into arrays and plain objects. */
export function structuralEquals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.findIndex((item, i) => !structuralEquals(item, b[i])) < 0;
  }
  if (isRecord(a) && isRecord(b)) {
    const names = Object.keys(a);
    return (
      names.length === Object.keys(b).length &&
      names.every((name) => Object.hasOwn(b, name) && structuralEquals(a[name], b[name]))
    );
  }
  return equals(a, b);
}

/** Mixes the items of an array in order, and the properties of a plain object in any order. */
export function structuralHash(value: unknown): number {
  return hashContent(value) ?? mixedHashCode(value);
}

function hashContent(value: unknown): number | undefined {
  if (Array.isArray(value)) return hashList(value, hashPart);
  if (!isRecord(value)) return undefined;
  let hash = 0;
  for (const name of Object.keys(value)) {
    hash = (hash + mix(hashField(name), hashPart(value[name]))) | 0;
  }
  return hash;
}

function hashPart(part: unknown): number {
  return hashContent(part) ?? hashField(part);
}
