import { ABSENT, type Edit, type Maybe, newEdit, NOBODY, type Spot } from '../../core/edit.js';
import { SequenceCursor } from '../../core/sequence/cursor.js';
import { type Extent, extentOf, UNUSED } from '../../core/sequence/extent.js';
import { indexAt } from '../../core/sequence/indexes.js';
import { type Sequence, type SequenceNode, sizeOf } from '../../core/sequence/node.js';
import {
  beside,
  forEach,
  forEachUnshared,
  isTaken,
  keyIn,
  leafAt,
  outermost,
  quickValueAt,
  valueIn,
} from '../../core/sequence/read.js';
import * as sequence from '../../core/sequence/write.js';
import type { Cursor, OnDifference, Plan, Rewrite } from '../../core/visit.js';
import { checkFunction } from '../../errors.js';
import { type Equivalence, natural } from '../../keys/equivalence.js';
import { unwrap } from '../brand.js';
import type { Place } from '../builder.js';
import type { Change } from '../change.js';
import { sliceBounds } from '../indexes.js';
import { iterate, pickPair } from '../iterators.js';
import { pairAt, sliceLinked } from './indexes.js';
import { type KeyIndex, loadIndex, NO_KEYS } from './key-index.js';
import { combineLinked, compareLinked } from './pairs.js';
import { pairAtPosition, pairBeside, setBeside } from './placing.js';
import { put, remove } from './writes.js';
import { PersistentMap, resized } from '../map.js';
import { checkPrivateCall, equivalenceOf, hashOfKey, type HashOptions } from '../options.js';
import type { FieldSource, MapSource, Pair, PlainSource } from '../source.js';

let defaultEmpty: unknown;

/**
 * An immutable map that keeps insertion order, as a native `Map` does.
 *
 * @example
 * PersistentLinkedMap.from({ b: 1 }).set('a', 2).last(); // ['a', 2]
 */
export class PersistentLinkedMap<K, V> extends PersistentMap<K, V> {
  /** @internal The position of each key. */
  index: KeyIndex;
  /** @internal The entries by position. */
  order: Sequence;
  /** @internal */
  extent: Extent;
  readonly size: number;
  /** Which keys are the same. O(1). */
  readonly equivalence: Equivalence<K>;

  private constructor(
    index: KeyIndex,
    order: Sequence,
    extent: Extent,
    size: number,
    rules: Equivalence<K>,
  ) {
    super();
    checkPrivateCall(rules);
    this.index = index;
    this.order = order;
    this.extent = extent;
    this.size = size;
    this.equivalence = rules;
  }

  /** An empty map. O(1). */
  static empty<K, V>(this: void, options?: HashOptions<K>): PersistentLinkedMap<K, V> {
    const rules = equivalenceOf(options);
    if (rules !== natural) return new PersistentLinkedMap<K, V>(NO_KEYS, null, UNUSED, 0, rules);
    defaultEmpty ??= new PersistentLinkedMap(NO_KEYS, null, UNUSED, 0, natural);
    return defaultEmpty as PersistentLinkedMap<K, V>;
  }

  /**
   * A map of the entries of `source`, in its order. Without options, it uses the equivalence of a
   * source that is an evermap map. O(n), or O(1) from a linked map.
   */
  static from<K, V>(
    this: void,
    source: Iterable<Pair<K, V>>,
    options?: HashOptions<NoInfer<K>>,
  ): PersistentLinkedMap<K, V>;
  /** The same, from a plain object. O(n). */
  static from<V>(
    this: void,
    source: PlainSource<V>,
    options?: HashOptions<string>,
  ): PersistentLinkedMap<string, V>;
  /** The same, from a plain object whose type is an interface. O(n). */
  static from<S>(
    this: void,
    source: FieldSource<S, unknown>,
    options?: HashOptions<string>,
  ): PersistentLinkedMap<string, Required<S>[keyof S]>;
  /** The same, from a source that may be an iterable or a plain object. O(n). */
  static from<K, V>(
    this: void,
    source: MapSource<K, V>,
    options?: HashOptions<NoInfer<K>>,
  ): PersistentLinkedMap<K, V>;
  static from<K, V>(source: MapSource<K, V>, options?: HashOptions<K>): PersistentLinkedMap<K, V> {
    const rules = equivalenceOf(options, unwrap(source));
    return new PersistentLinkedMap<K, V>(NO_KEYS, null, UNUSED, 0, rules).adopt(source);
  }

  /** The first pair, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return this.outermost(false);
  }

  /** The last pair, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return this.outermost(true);
  }

  /**
   * The pair at `index`, or `undefined`. A negative one counts from the end. O(log n).
   *
   * @example
   * PersistentLinkedMap.from({ b: 1, a: 2 }).at(-1); // ['a', 2]
   */
  at(index: number): [K, V] | undefined {
    return pairAt(this, index < 0 ? this.size + index : index);
  }

  /**
   * The index of `key`, or -1 if it is missing. O(log n).
   *
   * @example
   * PersistentLinkedMap.from({ b: 1, a: 2 }).indexOf('a'); // 1
   */
  indexOf(key: K): number {
    const position = this.positionOf(key);
    return position === undefined ? -1 : indexAt(this.order, position);
  }

  /**
   * The pair directly before `key`, or `undefined` if that is the first. O(log n).
   *
   * @throws RangeError if `key` is missing.
   *
   * @example
   * PersistentLinkedMap.from({ b: 1, a: 2 }).before('a'); // ['b', 1]
   */
  before(key: K): [K, V] | undefined {
    return pairBeside(this, key, -1);
  }

  /**
   * The pair directly after `key`, or `undefined` if that is the last. O(log n).
   *
   * @throws RangeError if `key` is missing.
   *
   * @example
   * PersistentLinkedMap.from({ b: 1, a: 2 }).after('b'); // ['a', 2]
   */
  after(key: K): [K, V] | undefined {
    return pairBeside(this, key, 1);
  }

  /**
   * Returns a map of the entries from index `start` up to, but not including, `end`. The indexes are
   * those of an array's `slice`. O(log n) for each entry that stays or that goes, whichever are
   * fewer.
   *
   * @example
   * [...PersistentLinkedMap.from({ c: 1, b: 2, a: 3 }).slice(1).keys()]; // ['b', 'a']
   */
  slice(start?: number, end?: number): this {
    return sliceLinked<K, V, this>(this, ...sliceBounds(this.size, start, end));
  }

  /** Returns a map in which `key` has `value` and comes first. O(log n). */
  setFirst(key: K, value: V): this {
    return this.write(key, value, newEdit(NOBODY), 'first');
  }

  /** Returns a map in which `key` has `value` and comes last. O(log n). */
  setLast(key: K, value: V): this {
    return this.write(key, value, newEdit(NOBODY), 'last');
  }

  /**
   * Returns a map in which `key` has `value` and comes directly before `anchor`. It adds the key or
   * moves it. O(log n), amortized.
   *
   * @throws RangeError if `anchor` is missing.
   *
   * @example
   * [...PersistentLinkedMap.from({ a: 1, b: 2 }).setBefore('b', 'x', 0).keys()]; // ['a', 'x', 'b']
   */
  setBefore(anchor: K, key: K, value: V): this {
    return setBeside(this, anchor, -1, key, value);
  }

  /**
   * Returns a map in which `key` has `value` and comes directly after `anchor`. It adds the key or
   * moves it. O(log n), amortized.
   *
   * @throws RangeError if `anchor` is missing.
   *
   * @example
   * [...PersistentLinkedMap.from({ a: 1, b: 2 }).setAfter('b', 'a', 1).keys()]; // ['b', 'a']
   */
  setAfter(anchor: K, key: K, value: V): this {
    return setBeside(this, anchor, 1, key, value);
  }

  /** The pairs from the last to the first. O(log n), and O(n) to iterate. */
  descending(): IterableIterator<[K, V]> {
    return iterate(this.cursor(true), pickPair);
  }

  /**
   * The changes that turn this map into `other`: removals and updates in this map's order, and then
   * additions in the other's. A key that only moved is not reported. O(d log n) for a related
   * version.
   */
  override diff<S = never>(other: MapSource<K, V, S>): Change<K, V>[] {
    return super.diff(other);
  }

  override mapValues<W>(change: (value: V, key: K) => W): PersistentLinkedMap<K, W> {
    return super.mapValues(change) as PersistentLinkedMap<K, W>;
  }

  forEach(visit: (value: V, key: K) => void): void {
    checkFunction(visit);
    if (this.order !== null) forEach(this.order, visit);
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentLinkedMap';
  }

  /**
   * @internal Entries are ordered by their positions: numbers with gaps, which mostly stay as they
   * are from version to version. They are for `persistent/` alone. `write` and `load` take positions too, which must be free.
   */
  positionOf(key: K): number | undefined {
    return this.index.positionOf(this, key, this.index.hintFor(key));
  }

  /** @internal The positions of all entries, in order. */
  positions(): number[] {
    const positions: number[] = [];
    forEachUnshared(this.order, null, (_value, _key, position) => void positions.push(position));
    return positions;
  }

  /** @internal */
  isTaken(position: number): boolean {
    return isTaken(this.order, position);
  }

  /** @internal The nearest key after `position`, or before it if `side` is -1. */
  keyBeside(position: number, side: 1 | -1): Maybe<K> {
    const found = this.order === null ? undefined : beside(this.order, position, side);
    return found === undefined ? ABSENT : keyIn<K>(leafAt(this.order, found), found);
  }

  /** @internal The first or the last pair. */
  outermost(last: boolean): [K, V] | undefined {
    return this.order === null ? undefined : pairAtPosition(this, outermost(this.order, last));
  }

  /** @internal */
  lookup(key: K, spot?: Spot): Maybe<V> {
    const hint = this.index.hintFor(key);
    const value = hint === undefined ? ABSENT : quickValueAt<V>(this.order, hint, key, spot);
    if (value !== ABSENT) return value;
    const position = this.index.positionOf(this, key, hint);
    if (position === undefined) return ABSENT;
    return valueIn<V>(leafAt(this.order, position), position, spot);
  }

  /** @internal */
  cursor(descending = false): Cursor<K, V> {
    return new SequenceCursor(this.order, descending);
  }

  /** @internal */
  write(key: K, value: Maybe<V>, edit: Edit, place?: Place): this {
    return (
      value === ABSENT ? remove(this, key, edit) : put(this, key, value, edit, place)
    ) as this;
  }

  /** @internal */
  load(keys: K[], values: V[], positions = keys.map((_, i) => i)): this {
    const [index, size] = loadIndex(keys, positions, this.equivalence);
    // A repeated key keeps its first place and takes its last value.
    if (size < keys.length) {
      return this.clear().withMutations((map) => map.putEach(keys, values));
    }
    const extent = extentOf(positions[0] ?? 0, positions.at(-1) ?? -1);
    return this.withParts(index, sequence.load(positions, keys, values), extent);
  }

  /** @internal New values leave the index as it is. */
  rewrite(change: Rewrite<K, V>): this {
    const { index, equivalence } = this;
    const order = this.order && sequence.rewrite<K, V>(this.order, change);
    const dropsAny = sizeOf(order) < this.size;
    return this.withParts(dropsAny ? index.narrowedTo(order, equivalence) : index, order);
  }

  /** @internal */
  combine(other: this, plan: Plan<K, V>): this {
    return combineLinked(this, other, plan);
  }

  /** @internal */
  isAlike(other: unknown): other is this {
    return other instanceof PersistentLinkedMap && other.equivalence === this.equivalence;
  }

  /** @internal */
  compareWith(other: this, report: OnDifference<K, V>, exact = false): boolean {
    return compareLinked(this, other, report, exact);
  }

  /** @internal */
  openNode(
    node: object,
    onChild: (child: object) => void,
    onEntry: (value: V, key: K) => void,
  ): void {
    if (node !== this) forEach(node as SequenceNode, onEntry, onChild);
    else if (this.order !== null) onChild(this.order);
  }

  /** @internal */
  override hashOfKey(key: K): number {
    return hashOfKey(this.equivalence, key);
  }

  /** @internal */
  withParts(index: KeyIndex, order: Sequence, extent = this.extent): this {
    if (order === this.order && extent === this.extent) return this;
    return new PersistentLinkedMap(index, order, extent, sizeOf(order), this.equivalence) as this;
  }

  /** @internal The map after one write. */
  written(index: KeyIndex, order: Sequence, extent: Extent, edit: Edit): this {
    if (edit.draft !== this) return this.withParts(index, order, extent);
    this.index = index;
    this.order = order;
    this.extent = extent;
    return resized(this, edit);
  }
}
