import type { Equivalence } from '../../keys/equivalence.js';
import { iterate, pickKey } from '../iterators.js';
import { unwrap } from '../brand.js';
import { PersistentLinkedMap } from './map.js';
import { hasKeyOutside } from './pairs.js';
import { checkPrivateCall, equivalenceOf, type HashOptions } from '../options.js';
import { entriesOf, PersistentSet } from '../set.js';
import type { Pair } from '../source.js';

/**
 * An immutable set that keeps insertion order, as a native `Set` does.
 *
 * @example
 * PersistentLinkedSet.from(['b', 'a']).last(); // 'a'
 */
export class PersistentLinkedSet<T> extends PersistentSet<T> {
  /** @internal */
  readonly map: PersistentLinkedMap<T, true>;

  private constructor(map: PersistentLinkedMap<T, true>) {
    super();
    checkPrivateCall(map?.equivalence);
    this.map = map;
  }

  /** An empty set. O(1). */
  static empty<T>(this: void, options?: HashOptions<T>): PersistentLinkedSet<T> {
    return new PersistentLinkedSet(PersistentLinkedMap.empty<T, true>(options));
  }

  /** A set of `values`. By default it uses the equivalence of an evermap source. O(n). */
  static from<T>(
    this: void,
    values: Iterable<T>,
    options?: HashOptions<NoInfer<T>>,
  ): PersistentLinkedSet<T> {
    const source = unwrap(values);
    const equivalence = equivalenceOf(options, source);
    if (source instanceof PersistentLinkedSet && source.equivalence === equivalence)
      return source as PersistentLinkedSet<T>;
    return new PersistentLinkedSet(
      PersistentLinkedMap.from<T, true>(entriesOf(values), { equivalence }),
    );
  }

  /**
   * A set of the keys of `map`, with the map's equivalence if it has one. O(n).
   *
   * @example
   * PersistentLinkedSet.fromKeys(PersistentLinkedMap.from({ a: 1 })).has('a'); // true
   */
  static fromKeys<T>(this: void, map: Iterable<Pair<T, unknown>>): PersistentLinkedSet<T> {
    return new PersistentLinkedSet(PersistentLinkedMap.from(map).mapValues<true>(() => true));
  }

  /** Which elements are the same. O(1). */
  get equivalence(): Equivalence<T> {
    return this.map.equivalence;
  }

  /** The first element, or `undefined`. O(log n). */
  first(): T | undefined {
    return this.map.first()?.[0];
  }

  /** The last element, or `undefined`. O(log n). */
  last(): T | undefined {
    return this.map.last()?.[0];
  }

  /**
   * The element at `index`, or `undefined`. A negative one counts from the end. O(log n).
   *
   * @example
   * PersistentLinkedSet.from(['b', 'a']).at(-1); // 'a'
   */
  at(index: number): T | undefined {
    return this.map.at(index)?.[0];
  }

  /**
   * The index of `value`, or -1 if it is missing. O(log n).
   *
   * @example
   * PersistentLinkedSet.from(['b', 'a']).indexOf('a'); // 1
   */
  indexOf(value: T): number {
    return this.map.indexOf(value);
  }

  /**
   * The element directly before `value`, or `undefined` if that is the first. O(log n).
   *
   * @throws RangeError if `value` is missing.
   *
   * @example
   * PersistentLinkedSet.from(['b', 'a']).before('a'); // 'b'
   */
  before(value: T): T | undefined {
    return this.map.before(value)?.[0];
  }

  /**
   * The element directly after `value`, or `undefined` if that is the last. O(log n).
   *
   * @throws RangeError if `value` is missing.
   *
   * @example
   * PersistentLinkedSet.from(['b', 'a']).after('b'); // 'a'
   */
  after(value: T): T | undefined {
    return this.map.after(value)?.[0];
  }

  /**
   * Returns a set of the elements from index `start` up to, but not including, `end`. The indexes are
   * those of an array's `slice`. O(log n) for each element that stays or that goes, whichever are
   * fewer.
   *
   * @example
   * [...PersistentLinkedSet.from(['c', 'b', 'a']).slice(1)]; // ['b', 'a']
   */
  slice(start?: number, end?: number): this {
    return this.withMap(this.map.slice(start, end));
  }

  /** Returns a set in which `value` comes first. O(log n). */
  addFirst(value: T): this {
    return this.withMap(this.map.setFirst(value, true));
  }

  /** Returns a set in which `value` comes last. O(log n). */
  addLast(value: T): this {
    return this.withMap(this.map.setLast(value, true));
  }

  /**
   * Returns a set in which `value` comes directly before `anchor`. O(log n), amortized.
   *
   * @throws RangeError if `anchor` is missing.
   */
  addBefore(anchor: T, value: T): this {
    return this.withMap(this.map.setBefore(anchor, value, true));
  }

  /**
   * Returns a set in which `value` comes directly after `anchor`. O(log n), amortized.
   *
   * @throws RangeError if `anchor` is missing.
   */
  addAfter(anchor: T, value: T): this {
    return this.withMap(this.map.setAfter(anchor, value, true));
  }

  /** The elements from the last to the first. O(log n), and O(n) to iterate. */
  descending(): IterableIterator<T> {
    return iterate(this.map.cursor(true), pickKey);
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentLinkedSet';
  }

  /** @internal */
  override hasAllKeys(whole: this['map'], part: this['map']): boolean {
    return part.size <= whole.size && !hasKeyOutside(part, whole);
  }

  /** @internal */
  wrap(map: PersistentLinkedMap<T, true>): this {
    return new PersistentLinkedSet(map) as this;
  }
}
