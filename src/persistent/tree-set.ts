import type { Comparator } from '../keys/comparator.js';
import { iterate, pickKey } from './iterators.js';
import { unwrap } from './brand.js';
import { type KeyRange, PersistentTreeMap } from './tree-map.js';
import { checkPrivateCall, comparatorOf, type TreeOptions } from './options.js';
import { entriesOf, PersistentSet } from './set.js';
import type { Pair } from './source.js';

/**
 * An immutable sorted set on a red-black tree.
 *
 * @example
 * PersistentTreeSet.from([30, 10, 20]).floor(25); // 20
 */
export class PersistentTreeSet<T> extends PersistentSet<T> {
  /** @internal */
  readonly map: PersistentTreeMap<T, true>;

  private constructor(map: PersistentTreeMap<T, true>) {
    super();
    checkPrivateCall(map?.comparator);
    this.map = map;
  }

  /** An empty set. O(1). */
  static empty<T>(this: void, options?: TreeOptions<T>): PersistentTreeSet<T> {
    return new PersistentTreeSet(PersistentTreeMap.empty<T, true>(options));
  }

  /** A set of `values`. By default it uses the comparator of an evermap source. O(n log n). */
  static from<T>(this: void, values: Iterable<T>, options?: TreeOptions<T>): PersistentTreeSet<T> {
    const source = unwrap(values);
    const comparator = comparatorOf(options, source);
    if (source instanceof PersistentTreeSet && source.comparator === comparator)
      return source as PersistentTreeSet<T>;
    return new PersistentTreeSet(
      PersistentTreeMap.from<T, true>(entriesOf(values), { comparator }),
    );
  }

  /**
   * A set of the keys of `map`, with the map's comparator if it has one. O(n log n), or O(n) from a tree map.
   *
   * @example
   * PersistentTreeSet.fromKeys(PersistentTreeMap.from({ a: 1 })).has('a'); // true
   */
  static fromKeys<T>(this: void, map: Iterable<Pair<T, unknown>>): PersistentTreeSet<T> {
    return new PersistentTreeSet(PersistentTreeMap.from(map).mapValues<true>(() => true));
  }

  /** The order of the elements; `compare` for the natural order. O(1). */
  get comparator(): Comparator<T> {
    return this.map.comparator;
  }

  /** The least element, or `undefined`. O(log n). */
  first(): T | undefined {
    return this.map.first()?.[0];
  }

  /** The greatest element, or `undefined`. O(log n). */
  last(): T | undefined {
    return this.map.last()?.[0];
  }

  /** The greatest element at or below `value`, or `undefined`. O(log n). */
  floor(value: T): T | undefined {
    return this.map.floor(value)?.[0];
  }

  /** The least element at or above `value`, or `undefined`. O(log n). */
  ceiling(value: T): T | undefined {
    return this.map.ceiling(value)?.[0];
  }

  /** The greatest element below `value`, or `undefined`. O(log n). */
  lower(value: T): T | undefined {
    return this.map.lower(value)?.[0];
  }

  /** The least element above `value`, or `undefined`. O(log n). */
  higher(value: T): T | undefined {
    return this.map.higher(value)?.[0];
  }

  /** The element at `index`, or `undefined`. A negative one counts from the end. O(log n). */
  at(index: number): T | undefined {
    return this.map.at(index)?.[0];
  }

  /** The index of `value`, or -1 if it is missing. O(log n). */
  indexOf(value: T): number {
    return this.map.indexOf(value);
  }

  /** Returns a set of the elements in a range. O(log n). */
  range(range?: KeyRange<T>): this {
    return this.withMap(this.map.range(range));
  }

  /**
   * Returns a set without the elements in a range: all that {@link range} leaves out. O(log n).
   *
   * @example
   * [...PersistentTreeSet.from([1, 2, 3]).deleteRange({ from: 2 })]; // [1]
   */
  deleteRange(range: KeyRange<T>): this {
    return this.withMap(this.map.deleteRange(range));
  }

  /**
   * Returns a set of the elements from index `start` up to, but not including, `end`. The indexes are
   * those of an array's `slice`. O(log n).
   *
   * @example
   * [...PersistentTreeSet.from([3, 1, 2]).slice(0, 2)]; // [1, 2]
   */
  slice(start?: number, end?: number): this {
    return this.withMap(this.map.slice(start, end));
  }

  /** The elements from the greatest down. O(log n), and O(n) to iterate. */
  descending(): IterableIterator<T> {
    return iterate(this.map.cursor(0, this.size, true), pickKey);
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentTreeSet';
  }

  /** @internal */
  wrap(map: PersistentTreeMap<T, true>): this {
    return new PersistentTreeSet(map) as this;
  }
}
