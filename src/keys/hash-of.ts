// Hashes of compound keys. Java's `31 * h + x` is linear, so the keys of a grid land on a few
// thousand hashes. Here every bit of every field reaches every bit of the result.
import { mixedHashCode } from './hash-collection.js';
import { mix } from './mix.js';

/**
 * A well-mixed 32-bit hash of several fields, for the `hashCode` method of a class. Order counts,
 * and fields that are {@link equals} give the same hash. O(total size of the fields).
 *
 * @example
 * hashOf('A', 1) === hashOf('A', 1); // true
 */
export function hashOf(...fields: readonly unknown[]): number {
  return hashList(fields, hashField);
}

export function hashList(items: readonly unknown[], hashItem: (item: unknown) => number): number {
  let hash = items.length + 1;
  for (const item of items) hash = mix(hash, hashItem(item));
  return hash;
}

/** `hashCode`, except where that collides on everyday values: short strings, null, maps and sets. */
export function hashField(field: unknown): number {
  if (typeof field === 'string') return hashText(field);
  if (field === null) return 0x6e756c6c;
  return field === undefined ? 0x766f6964 : mixedHashCode(field);
}

/** FNV-1a, over UTF-16 code units. */
function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}
