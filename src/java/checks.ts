import {
  ConcurrentModificationException,
  describe,
  IllegalArgumentException,
  NoSuchElementException,
  NullPointerException,
  UnsupportedOperationException,
} from '../errors.js';
import { isNull } from '../keys/kinds.js';
import { checkIterable } from '../persistent/source.js';

export function checkNotNull(value: unknown, role: string): void {
  if (isNull(value)) throw new NullPointerException(`The ${role} must not be ${value}.`);
}

export function checkItems(items: unknown): void {
  checkNotNull(items, 'collection');
  checkIterable(items, 'collection');
}

/** Java's checks. Neither number has any other effect, since a trie never rehashes. */
export function checkSizing(capacity: unknown, loadFactor: unknown = 0.75): void {
  if (typeof capacity !== 'number' || !(capacity >= 0)) {
    throw new IllegalArgumentException(
      `The capacity must be 0 or more; got ${describe(capacity)}.`,
    );
  }
  if (typeof loadFactor !== 'number' || !(loadFactor > 0)) {
    throw new IllegalArgumentException(
      `The load factor must be more than 0; got ${describe(loadFactor)}.`,
    );
  }
}

export function checkStamp(stamp: number, expected: number): void {
  if (stamp === expected) return;
  throw new ConcurrentModificationException(
    'Keys were added, removed or reordered during an iteration or a callback. ' +
      "Use the iterator's remove(), or iterate over a snapshot().",
  );
}

export function unsupported(message: string): never {
  throw new UnsupportedOperationException(message);
}

export function noSuchElement(check: 'isEmpty' | 'hasNext' | 'hasMoreElements'): never {
  throw new NoSuchElementException(`There is no such element. Check ${check}() first.`);
}
