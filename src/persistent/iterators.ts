import type { Cursor } from '../core/visit.js';

export type { Cursor };

/** Makes of an entry what an iterator yields. */
export type Pick<K, V, T> = (key: K, value: V) => T;

export const pickKey = <K>(key: K): K => key;
export const pickValue = <V>(_key: unknown, value: V): V => value;
export const pickPair = <K, V>(key: K, value: V): [K, V] => [key, value];

class CursorIterator<K, V, T> implements IterableIterator<T> {
  constructor(
    private readonly cursor: Cursor<K, V>,
    private readonly pick: Pick<K, V, T>,
  ) {}

  next(): IteratorResult<T> {
    const { cursor, pick } = this;
    const done = !cursor.advance();
    // One result literal, so that the engine can do without allocating it.
    return { value: done ? undefined : pick(cursor.key, cursor.value), done } as IteratorResult<T>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** Lets a class inherit `map`, `take`, `toArray` and the like where the engine has them. */
export function withIteratorHelpers<C extends { prototype: object }>(iteratorClass: C): C {
  const helpers: unknown = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  Object.setPrototypeOf(iteratorClass.prototype, helpers as object);
  return iteratorClass;
}

const NativeLikeIterator = /*#__PURE__*/ withIteratorHelpers(CursorIterator);

export function iterate<K, V, T>(cursor: Cursor<K, V>, pick: Pick<K, V, T>): IterableIterator<T> {
  return new NativeLikeIterator(cursor, pick);
}
