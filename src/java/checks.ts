import {
  checkIterable,
  ConcurrentModificationException,
  IllegalArgumentException,
  NoSuchElementException,
  NullPointerException,
  refuse,
  UnsupportedOperationException,
} from '../errors.js';
import { isNull } from '../keys/kinds.js';

export function checkNotNull(value: unknown, role: string): void {
  if (isNull(value)) throw new NullPointerException(`The ${role} must not be ${value}.`);
}

export function checkItems(items: unknown): void {
  checkNotNull(items, 'collection');
  checkIterable(items, 'collection');
}

/** Java's checks. Neither number has any other effect, since a trie never rehashes. */
export function checkSizing(capacity: number, loadFactor = 1): void {
  if (!(capacity >= 0)) refuse('capacity', '0 or more', capacity, IllegalArgumentException);
  if (!(loadFactor > 0)) refuse('load factor', 'more than 0', loadFactor, IllegalArgumentException);
}

export function checkStamp(stamp: number, expected: number): void {
  if (stamp === expected) return;
  throw new ConcurrentModificationException(
    "The map's keys or order changed during iteration or inside a callback. Use the iterator's remove(), or iterate over a snapshot().",
  );
}

export function unsupported(message: string): never {
  throw new UnsupportedOperationException(message);
}

export function noSuchElement(check: 'isEmpty' | 'hasNext' | 'hasMoreElements'): never {
  throw new NoSuchElementException(`There is no such element. Check ${check}() first.`);
}
