import { ABSENT, type Edit, type Maybe, newEdit, NOBODY, type Spot } from '../core/edit.js';
import type { Cursor, OnDifference, Plan, Rewrite } from '../core/visit.js';
import { checkFunction, checkIterable } from '../errors.js';
import type { Family } from '../keys/classify.js';
import { valueEquals } from '../keys/equals.js';
import { hashCode, valueHashCode } from '../keys/hash-code.js';
import { unwrap } from './brand.js';
import { MapBuilder, type Place } from './builder.js';
import { type Change, changeOf } from './change.js';
import { difference, intersection, patch, type Resolve, setEach, union } from './combine.js';
import { mapToString, sameEntries, unlessRefused } from './content.js';
import { Inspectable } from './inspect.js';
import { iterate, pickKey, pickPair, pickValue } from './iterators.js';
import { readonlyView } from './readonly-view.js';
import { type MapSource, type Pair, readSource } from './source.js';

/** From this ratio of sizes on, `setAll` writes a list's pairs one by one. */
const LOPSIDED = 8;

/**
 * An immutable map. A write returns a new version that shares most of its structure with this one,
 * or this same map if nothing changed. In the costs, n is the size of this map, m that of the
 * argument, and d the number of keys written between two related versions. s is the smaller of n
 * and m. An argument that is not a map of the same kind and key rules (the same equivalence or
 * comparator) is first loaded into one.
 */
export abstract class PersistentMap<K, V> extends Inspectable implements Iterable<[K, V]> {
  /** The number of entries. O(1). */
  abstract readonly size: number;

  /** The value of `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined {
    const value = this.lookup(key);
    return value === ABSENT ? undefined : value;
  }

  /**
   * The value of `key`, or `fallback` if it is missing. A stored `null` or `undefined` is not
   * missing. O(log n).
   */
  getOr<F = V>(key: K, fallback: F): V | F {
    const value = this.lookup(key);
    return value === ABSENT ? fallback : value;
  }

  /** Whether `key` is present. O(log n). */
  has(key: K): boolean {
    return this.lookup(key) !== ABSENT;
  }

  /** The keys. O(1), and O(n) to iterate. */
  keys(): IterableIterator<K> {
    return iterate(this.cursor(), pickKey);
  }

  /** The values. O(1), and O(n) to iterate. */
  values(): IterableIterator<V> {
    return iterate(this.cursor(), pickValue);
  }

  /** The `[key, value]` pairs. O(1), and O(n) to iterate. */
  entries(): IterableIterator<[K, V]> {
    return iterate(this.cursor(), pickPair);
  }

  /** The same as {@link entries}. O(1), and O(n) to iterate. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  /** Calls `visit` for each entry. It is the fastest way through a map. O(n). */
  abstract forEach(visit: (value: V, key: K) => void): void;

  /** The first pair that passes `test`, or `undefined`. It stops at that pair. O(n). */
  find<W extends V>(test: (value: V, key: K) => value is W): [K, W] | undefined;
  /** The first pair that passes `test`, or `undefined`. It stops at that pair. O(n). */
  find(test: (value: V, key: K) => unknown): [K, V] | undefined;
  find(test: (value: V, key: K) => unknown): [K, V] | undefined {
    checkFunction(test);
    for (const cursor = this.cursor(); cursor.advance();) {
      if (test(cursor.value, cursor.key)) return [cursor.key, cursor.value];
    }
    return undefined;
  }

  /** Whether any entry passes `test`. It stops at the first that does. O(n). */
  some(test: (value: V, key: K) => unknown): boolean {
    return this.find(test) !== undefined;
  }

  /** Whether all entries pass `test`. It stops at the first that does not. O(n). */
  every(test: (value: V, key: K) => unknown): boolean {
    checkFunction(test);
    return !this.some((value, key) => !test(value, key));
  }

  /**
   * Folds the entries, in iteration order, into one result. O(n).
   *
   * @example
   * PersistentTreeMap.from({ b: 2, a: 1 }).reduce((text, n, key) => text + key + n, ''); // 'a1b2'
   */
  reduce<R>(step: (result: R, value: V, key: K) => R, initial: R): R {
    checkFunction(step);
    let result = initial;
    this.forEach((value, key) => (result = step(result, value, key)));
    return result;
  }

  /**
   * Returns a map in which `key` has `value`. If an equal key is stored, that key is kept.
   * O(log n).
   */
  set(key: K, value: V): this {
    return this.write(key, value, newEdit(NOBODY));
  }

  /** Returns a map without `key`. O(log n). */
  delete(key: K): this {
    return this.write(key, ABSENT, newEdit(NOBODY));
  }

  /**
   * Sets `key` to the result of calling `change` with its value. For a missing key, `change` gets
   * `undefined`, and the key is not added if `change` returns `undefined`. O(log n).
   *
   * @example
   * PersistentHashMap.from({ a: 1 }).update('a', (n = 0) => n + 1).get('a'); // 2
   */
  update(key: K, change: (value: V | undefined, key: K) => V): this {
    checkFunction(change);
    const old = this.get(key);
    const value = change(old, key);
    return Object.is(old, value) ? this : this.set(key, value);
  }

  /**
   * Sets `key` to the result of calling `change` with its value, or returns this map if `key` is
   * missing. O(log n).
   *
   * @example
   * PersistentHashMap.from({ a: 1 }).updateIfPresent('b', (n) => n + 1).has('b'); // false
   */
  updateIfPresent(key: K, change: (value: V, key: K) => V): this {
    checkFunction(change);
    const old = this.lookup(key);
    return old === ABSENT ? this : this.set(key, change(old, key));
  }

  /**
   * Like {@link update}, but deletes `key` if `change` returns `undefined`. O(log n).
   *
   * @example
   * PersistentHashMap.from({ a: 1 }).alter('a', (n = 0) => n - 1 || undefined).has('a'); // false
   */
  alter(key: K, change: (value: V | undefined, key: K) => V | undefined): this {
    checkFunction(change);
    const value = change(this.get(key), key);
    return value === undefined ? this.delete(key) : this.set(key, value);
  }

  /** Returns an empty map with the same key rules. O(1). */
  clear(): this {
    return this.size === 0 ? this : this.load([], []);
  }

  /**
   * Returns a map with every entry of `source` set. O(m log n), or O(d log n) for a related
   * version.
   */
  setAll<S = never>(source: MapSource<K, V, S>): this {
    const isShortList = Array.isArray(source) && LOPSIDED * source.length < this.size;
    return isShortList ? setEach(this, source as Pair<K, V>[]) : this.union(source);
  }

  /** Returns a map without any of `keys`. O(m log n). */
  deleteAll(keys: Iterable<K>): this {
    checkIterable(keys, 'keys');
    return this.withMutations((builder) => {
      for (const key of keys) builder.remove(key);
    });
  }

  /**
   * Returns a map of the entries of `keys`, in this map's order. It skips missing ones. O(m log n).
   *
   * @example
   * [...PersistentLinkedMap.from({ a: 1, b: 2, c: 3 }).pick(['c', 'a', 'x']).keys()]; // ['a', 'c']
   */
  pick(keys: Iterable<K>): this {
    checkIterable(keys, 'keys');
    return this.intersection(Array.from(keys, (key) => [key, key] as const));
  }

  /** Returns a map of the entries that pass `test`, sharing what is untouched. O(n). */
  filter(test: (value: V, key: K) => unknown): this {
    checkFunction(test);
    return this.rewrite((value, key) => (test(value, key) ? value : ABSENT));
  }

  /** Returns a map of the same keys with new values, sharing what is untouched. O(n). */
  mapValues<W>(change: (value: V, key: K) => W): PersistentMap<K, W> {
    checkFunction(change);
    return this.rewrite(change as unknown as Rewrite<K, V>) as unknown as PersistentMap<K, W>;
  }

  /** Returns a mutable draft of this map, for many writes in a row. O(1). */
  toBuilder(): MapBuilder<K, V, this> {
    return new MapBuilder(this);
  }

  /**
   * Calls `write` with a builder of this map, and returns the resulting map. O(1), plus the writes.
   *
   * @example
   * PersistentHashMap.empty().withMutations((map) => map.set('a', 1).set('b', 2)).size; // 2
   */
  withMutations(write: (builder: MapBuilder<K, V, this>) => void): this {
    checkFunction(write);
    const builder = this.toBuilder();
    write(builder);
    return builder.build();
  }

  /**
   * Returns the entries of both maps. A key in both gets the value in `other`, or the result of
   * `resolve`. O(s log n), or O(d log n) for a related version without `resolve`.
   */
  union<S = never>(other: MapSource<K, V, S>, resolve?: Resolve<K, V>): this {
    const map = this.adopt(other);
    if (map.size === 0) return this;
    return this.size === 0 ? map : this.combine(map, union(resolve));
  }

  /**
   * Returns the entries whose key is also in `other`, with this map's value or the result of
   * `resolve`. O(s log n), or O(d log n) for a related version without `resolve`.
   */
  intersection<S = never>(other: MapSource<K, V, S>, resolve?: Resolve<K, V>): this;
  /** The same, with a map whose values are of another type. O(s log n). */
  intersection<W, S = never>(
    other: MapSource<K, W, S>,
    resolve?: (mine: V, theirs: W, key: K) => V,
  ): this;
  // A call tries the overloads from the first on, and `Parameters` and the like see only the last.
  /** The same, with a map of this value type. O(s log n). */
  intersection<S = never>(other: MapSource<K, V, S>, resolve?: Resolve<K, V>): this;
  intersection<S = never>(other: MapSource<K, V, S>, resolve?: Resolve<K, V>): this {
    return this.combine(this.adopt(other), intersection(resolve));
  }

  /**
   * Returns the entries whose key `other` lacks. O(s log n), or O(d log n) for a related version.
   */
  difference<S = never>(other: MapSource<K, unknown, S>): this {
    return this.combine(this.adopt(other as MapSource<K, V>), difference());
  }

  /**
   * The changes that turn this map into `other`. Values are compared with `Object.is`, and order is
   * ignored. O(d log n) for a related version; otherwise it visits every entry.
   *
   * @example
   * PersistentHashMap.from({ a: 1 }).diff({}); // [{ type: 'remove', key: 'a', previous: 1 }]
   */
  diff<S = never>(other: MapSource<K, V, S>): Change<K, V>[] {
    const changes: Change<K, V>[] = [];
    this.compareWith(this.adopt(other), (key, previous, value) => {
      changes.push(changeOf(key, previous, value));
    });
    return changes;
  }

  /** Returns a map with `changes` applied in turn. `previous` is not checked. O(m log n). */
  patch(changes: Iterable<Change<K, V>>): this {
    return patch(this, changes);
  }

  /**
   * Whether `other` is a map of this library, of any kind, with equal entries. O(d log n) for a
   * related version; otherwise it visits every entry.
   */
  equals(other: unknown): boolean {
    const map = unwrap(other);
    if (!this.isAlike(map)) return sameEntries(this, map, valueEquals);
    return (
      map.size === this.size &&
      unlessRefused(() => !this.compareWith(map, (_, mine, theirs) => !valueEquals(mine, theirs)))
    );
  }

  /** Java's hash code of a map: the sum of each key's hash xor its value's. O(n). */
  hashCode(): number {
    let sum = 0;
    this.forEach((value, key) => (sum = (sum + (this.hashOfKey(key) ^ valueHashCode(value))) | 0));
    return sum;
  }

  /** The entries as `{a=1, b=2}`. O(n). */
  override toString(): string {
    return mapToString(this);
  }

  /** An array of pairs, which `from` reads back. `evermap/serialize` also preserves types. O(n). */
  toJSON(): [K, V][] {
    return [...this];
  }

  /** This map behind the native `ReadonlyMap` interface. Nothing is copied. O(1). */
  asReadonlyMap(): ReadonlyMap<K, V> {
    return readonlyView(this);
  }

  /** @internal */
  get '@@evermap'(): Family {
    return 'map';
  }

  /** @internal The entries of `source` in a map of this kind and these key rules. */
  adopt<S = never>(source: MapSource<K, V, S>): this {
    const map = unwrap(source) as MapSource<K, V>;
    if (this.isAlike(map)) return map;
    const { keys, values } = readSource(map);
    return this.load(keys, values);
  }

  /** @internal */
  hashOfKey(key: K): number {
    return hashCode(key);
  }

  // A kind of map supplies `forEach` and the methods below. Writes serve both maps and builders,
  // and return this map if it is unchanged or was edited in place.

  /** @internal */
  abstract lookup(key: K, spot?: Spot): Maybe<V>;
  /** @internal */
  abstract cursor(): Cursor<K, V>;
  /**
   * @internal Sets a key, or removes it if `value` is `ABSENT`. Only a linked map has places. `hash`
   * is what a lookup of the key left in its spot.
   */
  abstract write(key: K, value: Maybe<V>, edit: Edit, place?: Place, hash?: number): this;
  /** @internal A map of just these entries, with the same key rules. */
  abstract load(keys: K[], values: V[]): this;
  /** @internal Changes or drops entries, in iteration order. */
  abstract rewrite(change: Rewrite<K, V>): this;
  /** @internal A set operation with an alike map. */
  abstract combine(other: this, plan: Plan<K, V>): this;
  /** @internal Whether `other` is of the same kind and key rules, so that nodes can be paired. */
  abstract isAlike(other: unknown): other is this;
  /** @internal Returns whether `report` stopped it. `forEachDifference` tells what `exact` adds. */
  abstract compareWith(other: this, report: OnDifference<K, V>, exact?: boolean): boolean;
  /** @internal See `openNode` in structure.ts. */
  abstract openNode(
    node: object,
    onChild: (child: object) => void,
    onEntry: (value: V, key: K) => void,
  ): void;
}

/** Brings the size of a builder's own draft up to date. No other map ever changes. */
export function resized<M extends { size: number }>(draft: M, edit: Edit): M {
  draft.size += edit.growth;
  return draft;
}
