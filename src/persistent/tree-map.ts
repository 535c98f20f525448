import { ABSENT, type Edit, type Maybe, type Spot } from '../core/edit.js';
import { LEAST } from '../core/tree/capacity.js';
import { combine } from '../core/tree/combine.js';
import { TreeCursor } from '../core/tree/cursor.js';
import { diff } from '../core/tree/diff.js';
import { concat, rewrite, slice } from '../core/tree/join.js';
import { load } from '../core/tree/load.js';
import { sizeOf, type Tree } from '../core/tree/node.js';
import { countBelow, forEach, get, open, pairAt } from '../core/tree/read.js';
import { alter, loadFew, write } from '../core/tree/write.js';
import type { Cursor, OnDifference, Plan, Rewrite } from '../core/visit.js';
import { checkFunction, checkOptions } from '../errors.js';
import type { Comparator } from '../keys/comparator.js';
import { compare, compareBy } from '../keys/compare.js';
import { unwrap } from './brand.js';
import { sliceBounds } from './indexes.js';
import { iterate, pickPair } from './iterators.js';
import { PersistentMap, resized } from './map.js';
import { checkPrivateCall, comparatorOf, type TreeOptions } from './options.js';
import type { FieldSource, MapSource, Pair, PlainSource } from './source.js';

/** A range of keys. An end that is left out or `undefined` is open. */
export interface KeyRange<K> {
  /** The lower end. */
  readonly from?: K;
  /** The upper end. */
  readonly to?: K;
  /** Whether `from` itself belongs to the range. The default is true. */
  readonly fromInclusive?: boolean;
  /** Whether `to` itself belongs to the range. The default is false. */
  readonly toInclusive?: boolean;
}

let defaultEmpty: unknown;

/**
 * An immutable map sorted by key, on a red-black tree of blocks. It also finds neighbours, ranges
 * and indexes in O(log n).
 *
 * @example
 * PersistentTreeMap.from({ b: 2, a: 1 }).first(); // ['a', 1]
 */
export class PersistentTreeMap<K, V> extends PersistentMap<K, V> {
  /** @internal */
  root: Tree<K, V>;
  readonly size: number;
  /** The order of the keys; `compare` for the natural order. O(1). */
  readonly comparator: (a: K, b: K) => number;

  private constructor(root: Tree<K, V>, size: number, comparator: Comparator<K>) {
    super();
    checkPrivateCall(comparator);
    this.root = root;
    this.size = size;
    this.comparator = comparator;
  }

  /** An empty map. O(1). */
  static empty<K, V>(this: void, options?: TreeOptions<K>): PersistentTreeMap<K, V> {
    const comparator = comparatorOf(options);
    if (comparator !== compare) return new PersistentTreeMap<K, V>(null, 0, comparator);
    return (defaultEmpty ??= new PersistentTreeMap(null, 0, compare)) as PersistentTreeMap<K, V>;
  }

  /**
   * A map of the entries of `source`. Without options, it uses the comparator of a source that is a
   * sorted evermap map. O(n log n); O(n) if the keys ascend; O(1) from a tree map.
   */
  static from<K, V>(
    this: void,
    source: Iterable<Pair<K, V>>,
    options?: TreeOptions<K>,
  ): PersistentTreeMap<K, V>;
  /** The same, from a plain object. O(n log n). */
  static from<V>(
    this: void,
    source: PlainSource<V>,
    options?: TreeOptions<string>,
  ): PersistentTreeMap<string, V>;
  /** The same, from a plain object whose type is an interface. O(n log n). */
  static from<S>(
    this: void,
    source: FieldSource<S, unknown>,
    options?: TreeOptions<string>,
  ): PersistentTreeMap<string, Required<S>[keyof S]>;
  /** The same, from a source that may be an iterable or a plain object. O(n log n). */
  static from<K, V>(
    this: void,
    source: MapSource<K, V>,
    options?: TreeOptions<K>,
  ): PersistentTreeMap<K, V>;
  static from<K, V>(source: MapSource<K, V>, options?: TreeOptions<K>): PersistentTreeMap<K, V> {
    const comparator = comparatorOf(options, unwrap(source));
    return new PersistentTreeMap<K, V>(null, 0, comparator).adopt(source);
  }

  /** The pair with the least key, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return this.pairAt(0);
  }

  /** The pair with the greatest key, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return this.pairAt(this.size - 1);
  }

  /** The pair with the greatest key at or below `key`, or `undefined`. O(log n). */
  floor(key: K): [K, V] | undefined {
    return this.pairAt(this.countBelow(key, true) - 1);
  }

  /** The pair with the least key at or above `key`, or `undefined`. O(log n). */
  ceiling(key: K): [K, V] | undefined {
    return this.pairAt(this.countBelow(key, false));
  }

  /** The pair with the greatest key below `key`, or `undefined`. O(log n). */
  lower(key: K): [K, V] | undefined {
    return this.pairAt(this.countBelow(key, false) - 1);
  }

  /** The pair with the least key above `key`, or `undefined`. O(log n). */
  higher(key: K): [K, V] | undefined {
    return this.pairAt(this.countBelow(key, true));
  }

  /** The pair at `index`, or `undefined`. A negative one counts from the end. O(log n). */
  at(index: number): [K, V] | undefined {
    return this.pairAt(index < 0 ? this.size + index : index);
  }

  /** The index of `key`, or -1 if it is missing. O(log n). */
  indexOf(key: K): number {
    return this.has(key) ? this.countBelow(key, false) : -1;
  }

  /**
   * Returns a map of the keys in a range. O(log n).
   *
   * @example
   * PersistentTreeMap.from({ a: 1, b: 2, c: 3 }).range({ from: 'b' }).size; // 2
   */
  range(range: KeyRange<K> = {}): this {
    return this.slice(...this.boundsOf(range));
  }

  /**
   * Returns a map without the keys in a range: all that {@link range} leaves out. O(log n).
   *
   * @example
   * [...PersistentTreeMap.from({ a: 1, b: 2, c: 3 }).deleteRange({ to: 'c' }).keys()]; // ['c']
   */
  deleteRange(range: KeyRange<K>): this {
    // A misspelt end would be an open one, and delete all on that side.
    checkOptions(range, 'from', 'to', 'fromInclusive', 'toInclusive');
    const [start, end] = this.boundsOf(range);
    return start < end ? this.without(start, end) : this;
  }

  /**
   * Returns a map of the entries from index `start` up to, but not including, `end`. The indexes are
   * those of an array's `slice`. O(log n).
   *
   * @example
   * [...PersistentTreeMap.from({ a: 1, b: 2, c: 3 }).slice(-2).keys()]; // ['b', 'c']
   */
  slice(start?: number, end?: number): this {
    return this.withRoot(slice(this.root, ...sliceBounds(this.size, start, end)));
  }

  /** The pairs from the greatest key down. O(log n), and O(n) to iterate. */
  descending(): IterableIterator<[K, V]> {
    return iterate(this.cursor(0, this.size, true), pickPair);
  }

  override alter(key: K, change: (value: V | undefined, key: K) => V | undefined): this {
    if (this.root === null) return super.alter(key, change);
    checkFunction(change);
    const outcomeOf = (old: Maybe<V>): Maybe<V> => {
      const value = change(old === ABSENT ? undefined : old, key);
      return value === undefined ? ABSENT : value;
    };
    return this.withRoot(alter(this.root, key, outcomeOf, this.comparator));
  }

  override mapValues<W>(change: (value: V, key: K) => W): PersistentTreeMap<K, W> {
    return super.mapValues(change) as PersistentTreeMap<K, W>;
  }

  forEach(visit: (value: V, key: K) => void): void {
    checkFunction(visit);
    forEach(this.root, visit);
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentTreeMap';
  }

  /** @internal */
  countBelow(key: K, inclusive: boolean): number {
    return countBelow(this.root, key, inclusive, this.comparator);
  }

  /** @internal */
  pairAt(index: number): [K, V] | undefined {
    return Number.isInteger(index) ? pairAt(this.root, index) : undefined;
  }

  /** @internal Drops the entries from index `start` up to, but not including, `end`. */
  without(start: number, end: number): this {
    return this.withRoot(concat(slice(this.root, 0, start), slice(this.root, end, this.size)));
  }

  /** @internal The same nodes under another comparator, which must agree with their order. O(1). */
  withComparator(comparator: Comparator<K>): this {
    return new PersistentTreeMap(this.root, this.size, comparator) as this;
  }

  /** @internal */
  lookup(key: K, spot?: Spot): Maybe<V> {
    return get(this.root, key, this.comparator, spot);
  }

  /** @internal */
  cursor(start = 0, end = this.size, descending = false): Cursor<K, V> {
    return new TreeCursor(this.root, start, end, descending);
  }

  /** @internal */
  write(key: K, value: Maybe<V>, edit: Edit): this {
    // A first key has nothing else to be compared with, but must be comparable too.
    if (this.root === null && value !== ABSENT) compareBy(this.comparator, key, key);
    const root = write(this.root, key, value, this.comparator, edit);
    if (edit.draft !== this) return this.withRoot(root);
    this.root = root;
    return resized(this, edit);
  }

  /** @internal */
  combine(other: this, plan: Plan<K, V>): this {
    return this.withRoot(combine(this.root, other.root, plan, this.comparator));
  }

  /** @internal */
  rewrite(change: Rewrite<K, V>): this {
    return this.withRoot(rewrite(this.root, change));
  }

  /** @internal */
  load(keys: K[], values: V[]): this {
    const { comparator } = this;
    // `load` alone copes with a comparator that contradicts itself.
    const isFew = keys.length > 1 && keys.length <= LEAST && comparator === compare;
    return this.withRoot(isFew ? loadFew(keys, values, compare) : load(keys, values, comparator));
  }

  /** @internal */
  isAlike(other: unknown): other is this {
    return other instanceof PersistentTreeMap && other.comparator === this.comparator;
  }

  /** @internal */
  compareWith(other: this, report: OnDifference<K, V>, exact = false): boolean {
    const { comparator } = this;
    const order = exact ? (a: K, b: K) => compareBy(comparator, a, b) || -1 : comparator;
    return diff(this.root, other.root, order, report);
  }

  /** @internal */
  openNode(
    node: object,
    onChild: (child: object) => void,
    onEntry: (value: V, key: K) => void,
  ): void {
    if (node !== this) open(node, onChild, onEntry);
    else if (this.root !== null) onChild(this.root);
  }

  /** @internal The indexes at which a range starts and ends. */
  private boundsOf(range: KeyRange<K>): [start: number, end: number] {
    const { from, to, fromInclusive = true, toInclusive = false } = range;
    return [
      from === undefined ? 0 : this.countBelow(from, !fromInclusive),
      to === undefined ? this.size : this.countBelow(to, toInclusive),
    ];
  }

  /** @internal */
  private withRoot(root: Tree<K, V>): this {
    const size = sizeOf(root);
    if (root === this.root && size === this.size) return this;
    return new PersistentTreeMap(root, size, this.comparator) as this;
  }
}
