import type { Pick } from '../../persistent/structure.js';
import { noSuchElement } from '../checks.js';
import type { JavaIterator } from '../interfaces/collections.js';
import { forOf, MappedIterator } from '../skeleton/iterator.js';
import type { Store } from '../stores/store.js';
import { StoreIterator } from '../stores/store-iterator.js';
import { SELF_CONTAINED } from '../traits.js';

/** Java's `Enumeration`. It is not fail-fast, and works with `for...of`. */
export interface Enumeration<T> extends Iterable<T> {
  /** Whether `nextElement()` has an element to return. O(1). */
  hasMoreElements(): boolean;
  /** The next element. O(1) amortized, or O(log n) once the map has changed. */
  nextElement(): T;
  /** The remaining elements as an iterator that cannot remove. O(1). */
  asIterator(): JavaIterator<T>;
}

export function enumerate<K, V, T>(store: Store<K, V>, pick: Pick<K, V, T>): Enumeration<T> {
  return enumerationOf(new StoreIterator(store, SELF_CONTAINED, pick));
}

export function enumerationOf<T>(iterator: JavaIterator<T>): Enumeration<T> {
  const hasNext = (): boolean => iterator.hasNext();
  const next = (): T => (hasNext() ? iterator.next() : noSuchElement('hasMoreElements'));
  return {
    hasMoreElements: hasNext,
    nextElement: next,
    asIterator: () => new MappedIterator({ hasNext, next } as JavaIterator<T>, (item) => item),
    [Symbol.iterator]: () => forOf(iterator),
  };
}
