import { equals } from './equals.js';
import { hashCode } from './hash-code.js';
import { isPlainObject, isValueObject } from './kinds.js';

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

/** Hashes an array as Java hashes a list, and a plain object as Java hashes a map. */
export function structuralHash(value: unknown): number {
  if (Array.isArray(value)) {
    let hash = 1;
    for (const item of value) hash = (Math.imul(hash, 31) + structuralHash(item)) | 0;
    return hash;
  }
  if (isRecord(value)) {
    let hash = 0;
    for (const name of Object.keys(value)) {
      hash = (hash + (hashCode(name) ^ structuralHash(value[name]))) | 0;
    }
    return hash;
  }
  return hashCode(value);
}
