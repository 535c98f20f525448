import { checkFunction } from '../../errors.js';
import { withIteratorHelpers } from '../../persistent/structure.js';
import { unsupported } from '../checks.js';
import type { JavaIterator } from '../interfaces/collections.js';

/** A base class for iterators. Implement `hasNext()` and `next()`, and optionally `remove()`. */
export abstract class AbstractIterator<T> implements JavaIterator<T> {
  abstract hasNext(): boolean;

  abstract next(): T;

  remove(): void {
    cannotRemove();
  }

  forEachRemaining(action: (item: T) => void): void {
    checkFunction(action);
    while (this.hasNext()) action(this.next());
  }
}

/** Converts the elements of another iterator, and removes through it. */
export class MappedIterator<S, T> extends AbstractIterator<T> {
  constructor(
    private readonly source: JavaIterator<S>,
    private readonly convert: (item: S) => T,
  ) {
    super();
  }

  hasNext(): boolean {
    return this.source.hasNext();
  }

  next(): T {
    return this.convert(this.source.next());
  }

  override remove(): void {
    removeThrough(this.source);
  }
}

/** As in Java, an iterator that a user wrote may leave `remove` out. */
export function removeThrough(iterator: Partial<JavaIterator<unknown>>): void {
  if (iterator.remove) iterator.remove();
  else cannotRemove();
}

function cannotRemove(): never {
  return unsupported('This iterator does not support remove(). Override remove() to add that.');
}

class ForOfIterator<T> implements IterableIterator<T> {
  constructor(private readonly source: JavaIterator<T>) {}

  next(): IteratorResult<T> {
    const done = !this.source.hasNext();
    return { value: done ? undefined : this.source.next(), done } as IteratorResult<T>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

const NativeLikeIterator = /*#__PURE__*/ withIteratorHelpers(ForOfIterator);

/** Makes `for...of` call `hasNext` and `next` as Java's enhanced `for` does. */
export function forOf<T>(source: JavaIterator<T>): IterableIterator<T> {
  return new NativeLikeIterator(source);
}
