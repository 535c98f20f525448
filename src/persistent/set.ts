import { ABSENT } from '../core/edit.js';
import { checkFunction, checkIterable } from '../errors.js';
import type { Family } from '../keys/classify.js';
import { unwrap } from './brand.js';
import { collectionToString, sameElements } from './content.js';
import { Inspectable } from './inspect.js';
import type { PersistentMap } from './map.js';
import { readonlySetView } from './readonly-view.js';
import { SetBuilder } from './set-builder.js';
import type { MapSource } from './source.js';

/** From this ratio of sizes on, looking up the smaller set's elements beats pairing the nodes. */
const LOPSIDED = 4;

/**
 * An immutable set: the keys of a persistent map. A write returns a new version, or this same set
 * if nothing changed. In the costs, n is the size of this set, m that of the argument, and d the
 * number of elements written between two related versions.
 */
export abstract class PersistentSet<T> extends Inspectable implements Iterable<T> {
  /** @internal */
  abstract readonly map: PersistentMap<T, true>;

  /** The number of elements. O(1). */
  get size(): number {
    return this.map.size;
  }

  /** Whether `value` is present. O(log n). */
  has(value: T): boolean {
    return this.map.has(value);
  }

  /** The elements. O(1), and O(n) to iterate. */
  values(): IterableIterator<T> {
    return this.map.keys();
  }

  /** The same as {@link values}, which lets the native `Set` methods take this set. O(1). */
  keys(): IterableIterator<T> {
    return this.values();
  }

  /** The same as {@link values}. O(1), and O(n) to iterate. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  /** Calls `visit` for each element. O(n). */
  forEach(visit: (value: T) => void): void {
    checkFunction(visit);
    this.map.forEach((_, value) => visit(value));
  }

  /**
   * The first element that passes `test`, or `undefined`. It stops at that element. O(n).
   *
   * @example
   * PersistentTreeSet.from([1, 2, 3]).find((n) => n > 1); // 2
   */
  find<U extends T>(test: (value: T) => value is U): U | undefined;
  /** The first element that passes `test`, or `undefined`. It stops at that element. O(n). */
  find(test: (value: T) => unknown): T | undefined;
  find(test: (value: T) => unknown): T | undefined {
    checkFunction(test);
    return this.map.find((_, value) => test(value))?.[0];
  }

  /**
   * Whether any element passes `test`. It stops at the first that does. O(n).
   *
   * @example
   * PersistentHashSet.from([1, 2]).some((n) => n > 1); // true
   */
  some(test: (value: T) => unknown): boolean {
    checkFunction(test);
    return this.map.some((_, value) => test(value));
  }

  /**
   * Whether all elements pass `test`. It stops at the first that does not. O(n).
   *
   * @example
   * PersistentHashSet.from([1, 2]).every((n) => n > 1); // false
   */
  every(test: (value: T) => unknown): boolean {
    checkFunction(test);
    return !this.map.some((_, value) => !test(value));
  }

  /**
   * Folds the elements, in iteration order, into one result. O(n).
   *
   * @example
   * PersistentHashSet.from([1, 2]).reduce((sum, n) => sum + n, 0); // 3
   */
  reduce<R>(step: (result: R, value: T) => R, initial: R): R {
    checkFunction(step);
    return this.map.reduce((result, _, value) => step(result, value), initial);
  }

  /** Returns a set with `value`. If an equal element is stored, that one is kept. O(log n). */
  add(value: T): this {
    return this.withMap(this.map.set(value, true));
  }

  /** Returns a set without `value`. O(log n). */
  delete(value: T): this {
    return this.withMap(this.map.delete(value));
  }

  /** Returns an empty set with the same rules. O(1). */
  clear(): this {
    return this.withMap(this.map.clear());
  }

  /** Returns a set with all of `values`. The same as {@link union}. O(m log n). */
  addAll(values: Iterable<T>): this {
    return this.union(values);
  }

  /** Returns a set without any of `values`. O(m log n). */
  deleteAll(values: Iterable<T>): this {
    return this.withMap(this.map.deleteAll(values));
  }

  /** Returns a set of the elements that pass `test`. O(n). */
  filter(test: (value: T) => unknown): this {
    checkFunction(test);
    return this.withMap(this.map.filter((_, value) => test(value)));
  }

  /** Returns a mutable draft of this set, for many writes in a row. O(1). */
  toBuilder(): SetBuilder<T, this> {
    return new SetBuilder(this);
  }

  /**
   * Calls `write` with a builder of this set, and returns the resulting set. O(1), plus the writes.
   */
  withMutations(write: (builder: SetBuilder<T, this>) => void): this {
    checkFunction(write);
    const builder = this.toBuilder();
    write(builder);
    return builder.build();
  }

  /** Returns the elements of both. O(m log n), or O(d log n) for a related version. */
  union(other: Iterable<T>): this {
    return this.withMap(this.map.union(entriesOf(other)));
  }

  /** Returns the elements that `other` has too. O(n log m), or O(d log n) for a related version. */
  intersection(other: Iterable<T>): this {
    return this.withMap(this.map.intersection(entriesOf(other)));
  }

  /** Returns the elements that `other` lacks. O(m log n), or O(d log n) for a related version. */
  difference(other: Iterable<T>): this {
    return this.withMap(this.map.difference(entriesOf(other)));
  }

  /**
   * Returns the elements that only one of the two has. In a linked set, this one's come first.
   * O(m log n), or O(d log n) for a related version.
   *
   * @example
   * [...PersistentTreeSet.from([1, 2]).symmetricDifference([2, 3])]; // [1, 3]
   */
  symmetricDifference(other: Iterable<T>): this {
    const { map } = this;
    const theirs = map.adopt(entriesOf(other));
    return this.withMap(map.difference(theirs).union(theirs.difference(map)));
  }

  /**
   * Whether `other` has every element of this set, under this set's rules. O(n log m) for a set of
   * this kind, or O(d log n) for a related version. Any other iterable is first loaded.
   *
   * @example
   * PersistentHashSet.from([1, 2]).isSubsetOf([1, 2, 3]); // true
   */
  isSubsetOf(other: Iterable<T>): boolean {
    return this.hasAllKeys(this.map.adopt(entriesOf(other)), this.map);
  }

  /**
   * Whether this set has every element of `other`. O(m log n), or O(d log n) for a related version.
   *
   * @example
   * PersistentHashSet.from([1, 2]).isSupersetOf([2]); // true
   */
  isSupersetOf(other: Iterable<T>): boolean {
    const theirs = this.alikeMapOf(other);
    if (theirs) return this.hasAllKeys(this.map, theirs);
    for (const value of other) if (!this.has(value)) return false;
    return true;
  }

  /**
   * Whether this set has no element of `other`. It stops at the first common one. O(m log n), or
   * O(d log n) for a related version.
   *
   * @example
   * PersistentHashSet.from([1, 2]).isDisjointFrom([3]); // true
   */
  isDisjointFrom(other: Iterable<T>): boolean {
    const theirs = this.alikeMapOf(other);
    if (theirs && theirs.size > this.size) return !this.some((value) => theirs.has(value));
    for (const value of other) if (this.has(value)) return false;
    return true;
  }

  /**
   * Whether `other` is a set of this library, of any kind, with equal elements. O(d log n) for a
   * related version; otherwise it visits every element.
   */
  equals(other: unknown): boolean {
    const set = unwrap(other);
    return set instanceof PersistentSet ? this.map.equals(set.map) : sameElements(this, set);
  }

  /** Java's hash code of a set: the sum of its elements' hashes. O(n). */
  hashCode(): number {
    let sum = 0;
    this.forEach((value) => (sum = (sum + this.map.hashOfKey(value)) | 0));
    return sum;
  }

  /** The elements as `[a, b]`. O(n). */
  override toString(): string {
    return collectionToString(this);
  }

  /** An array of the elements. O(n). */
  toJSON(): T[] {
    return [...this];
  }

  /**
   * This set behind the native `ReadonlySet` interface. Nothing is copied. O(1).
   *
   * @example
   * PersistentHashSet.from([1, 2]).asReadonlySet().has(2); // true
   */
  asReadonlySet(): ReadonlySet<T> {
    return readonlySetView(this);
  }

  /** @internal */
  get '@@evermap'(): Family {
    return 'set';
  }

  /** @internal The set of the keys of `map`, which is a version of this set's own. */
  withMap(map: PersistentMap<T, true>): this {
    return map === this.map ? this : this.wrap(map);
  }

  /** @internal */
  abstract wrap(map: this['map']): this;

  /** @internal Whether `whole` has every key of `part`. Both are alike to this set's own map. */
  hasAllKeys(whole: this['map'], part: this['map']): boolean {
    if (part.size > whole.size) return false;
    if (LOPSIDED * part.size < whole.size) return part.every((_, key) => whole.has(key));
    return !part.compareWith(whole, (_key, _mine, theirs) => theirs === ABSENT);
  }

  /** @internal The map behind `other`, if that is a set of this kind and these rules. */
  private alikeMapOf(other: Iterable<T>): PersistentMap<T, true> | undefined {
    checkIterable(other, 'elements');
    const set = unwrap(other);
    return set instanceof PersistentSet && this.map.isAlike(set.map) ? set.map : undefined;
  }
}

/** The elements of `values` as a source of entries. A set of this library gives its own map. */
export function entriesOf<T>(values: Iterable<T>): MapSource<T, true> {
  checkIterable(values, 'elements');
  const set = unwrap(values) as Iterable<T>;
  if (set instanceof PersistentSet) return (set as PersistentSet<T>).map;
  return Array.from(set, (value) => [value, true] as const);
}
