// Java's collection interfaces. Wherever Java tests for null, `undefined` counts too. Costs are those
// of this library's classes: n is the size, and m that of the argument.
import type { Comparator } from '../../keys/comparator.js';

/** Java's `Iterator`. */
export interface JavaIterator<T> {
  /** Whether `next()` has an element to return. O(1). */
  hasNext(): boolean;
  /** The next element. O(1) amortized, or O(log n) once a value was overwritten. */
  next(): T;
  /** Removes the element that `next()` returned last. O(log n). */
  remove(): void;
  /** Calls `action` for each element that is left. O(n). */
  forEachRemaining(action: (item: T) => void): void;
}

/** Java's `Collection`. A parameter that is a collection in Java takes any iterable. */
export interface JavaCollection<T> extends Iterable<T> {
  /** The number of elements. O(1), or O(log n) in a range view. */
  size(): number;
  /** Whether there are no elements. O(1), or O(log n) in a range view. */
  isEmpty(): boolean;
  /** Whether `item` is present. O(log n) in a set; O(n) among a map's values. */
  contains(item: T): boolean;
  /** Whether all of `items` are present. O(m) calls of `contains`. */
  containsAll(items: Iterable<T>): boolean;
  /** An iterator that can also remove. O(log n). */
  iterator(): JavaIterator<T>;
  /** Calls `action` for each element. O(n). */
  forEach(action: (item: T) => void): void;
  /** The elements in a new array. O(n). */
  toArray(): T[];
  /** Adds `item`, and tells whether that changed anything. O(log n). */
  add(item: T): boolean;
  /** Adds all of `items`, and tells whether that changed anything. O(m log n). */
  addAll(items: Iterable<T>): boolean;
  /** Removes `item`, and tells whether it was present. O(log n); O(n) among values. */
  remove(item: T): boolean;
  /** Removes all of `items`, and tells whether that changed anything. O((n + m) log n). */
  removeAll(items: Iterable<T>): boolean;
  /** Keeps only `items`, and tells whether that changed anything. O((n + m) log n). */
  retainAll(items: Iterable<T>): boolean;
  /** Removes what passes `test`, and tells whether anything did. O(n log n) at most. */
  removeIf(test: (item: T) => unknown): boolean;
  /** Removes all elements. O(1), or O(log n) in a range view. */
  clear(): void;
  /** Whether `other` is this same collection, unless it is a set. O(1). */
  equals(other: unknown): boolean;
  /** A hash code that agrees with `equals`. O(1), unless it is a set. */
  hashCode(): number;
  /** The elements as `[a, b]`. O(n). */
  toString(): string;
}

/** Java's `Set`. */
export interface JavaSet<T> extends JavaCollection<T> {
  /** Whether `other` is a set of this library with equal elements. O(n log n). */
  equals(other: unknown): boolean;
  /** The sum of the elements' hash codes. O(n). */
  hashCode(): number;
}

/** Java's `SequencedCollection`. */
export interface SequencedCollection<T> extends JavaCollection<T> {
  /** The first element; throws if there is none. O(log n). */
  getFirst(): T;
  /** The last element; throws if there is none. O(log n). */
  getLast(): T;
  /** Removes and returns the first element; throws if there is none. O(log n). */
  removeFirst(): T;
  /** Removes and returns the last element; throws if there is none. O(log n). */
  removeLast(): T;
  /** Adds `item` or moves it to the front, in a `LinkedHashSet`. O(log n). */
  addFirst(item: T): void;
  /** Adds `item` or moves it to the back, in a `LinkedHashSet`. O(log n). */
  addLast(item: T): void;
  /** A live view in the opposite order. O(1). */
  reversed(): SequencedCollection<T>;
}

/** Java's `SequencedSet`. */
export interface SequencedSet<T> extends SequencedCollection<T>, JavaSet<T> {
  /** A live view in the opposite order. O(1). */
  reversed(): SequencedSet<T>;
}

/** Java's `SortedSet`. Its views are live and can be nested. */
export interface SortedSet<T> extends SequencedSet<T> {
  /** The order of the elements, or `null` for the natural one. O(1). */
  comparator(): Comparator<T> | null;
  /** The least element; throws if there is none. O(log n). */
  first(): T;
  /** The greatest element; throws if there is none. O(log n). */
  last(): T;
  /** A view of the elements from `from` up to, but not including, `to`. O(1). */
  subSet(from: T, to: T): SortedSet<T>;
  /** A view of the elements below `to`. O(1). */
  headSet(to: T): SortedSet<T>;
  /** A view of the elements from `from` on. O(1). */
  tailSet(from: T): SortedSet<T>;
  /** A live view in the opposite order. O(1). */
  reversed(): SortedSet<T>;
}

/** Java's `NavigableSet`. */
export interface NavigableSet<T> extends SortedSet<T> {
  /** The greatest element below `item`, or `null`. O(log n). */
  lower(item: T): T | null;
  /** The greatest element at or below `item`, or `null`. O(log n). */
  floor(item: T): T | null;
  /** The least element at or above `item`, or `null`. O(log n). */
  ceiling(item: T): T | null;
  /** The least element above `item`, or `null`. O(log n). */
  higher(item: T): T | null;
  /** Removes and returns the least element, or `null`. O(log n). */
  pollFirst(): T | null;
  /** Removes and returns the greatest element, or `null`. O(log n). */
  pollLast(): T | null;
  /** A view of the elements from `from` up to, but not including, `to`. O(1). */
  subSet(from: T, to: T): NavigableSet<T>;
  /** A view of the elements between `from` and `to`. O(1). */
  subSet(from: T, fromInclusive: boolean, to: T, toInclusive: boolean): NavigableSet<T>;
  /** A view of the elements below `to`, which is left out by default. O(1). */
  headSet(to: T, inclusive?: boolean): NavigableSet<T>;
  /** A view of the elements from `from` on, which is included by default. O(1). */
  tailSet(from: T, inclusive?: boolean): NavigableSet<T>;
  /** A view in the opposite order. O(1). */
  descendingSet(): NavigableSet<T>;
  /** An iterator from the greatest element down. O(log n). */
  descendingIterator(): JavaIterator<T>;
  /** The same as `descendingSet()`. O(1). */
  reversed(): NavigableSet<T>;
}
