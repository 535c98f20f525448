// Hashes of compound keys. Java's `31 * h + x` is linear, so the keys of a grid land on a few
// thousand hashes. Here every bit of every field reaches every bit of the result.
import { hashCode } from './hash-code.js';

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

/** `hashCode`, except where that collides on everyday values: short strings, and the empty ones. */
export function hashField(field: unknown): number {
  if (typeof field === 'string') return hashText(field);
  if (field === null) return 0x6e756c6c;
  return field === undefined ? 0x766f6964 : hashCode(field);
}

export function mix(hash: number, field: number): number {
  return scramble((Math.imul(hash, 31) + scramble(field)) | 0);
}

/** FNV-1a, over UTF-16 code units. */
function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** The last step of MurmurHash3: one to one, and each bit flips about half of the result's. */
function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
