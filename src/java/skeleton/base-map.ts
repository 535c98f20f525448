import { checkFunction } from '../../errors.js';
import type { Family } from '../../keys/classify.js';
import { valueEquals } from '../../keys/equals.js';
import { hashCode, valueHashCode } from '../../keys/hash-code.js';
import { isNull } from '../../keys/kinds.js';
import type { MapBuilder, MapSource } from '../../persistent/index.js';
import {
  ABSENT,
  type AnyMap,
  Inspectable,
  mapToString,
  type Maybe,
  type Pick,
  pickPair,
  pickValue,
  readSource,
  sameEntries,
  type Spot,
} from '../../persistent/structure.js';
import { checkNotNull, checkStamp } from '../checks.js';
import type { Entry } from '../entry.js';
import type { JavaCollection, JavaIterator, JavaSet } from '../interfaces/collections.js';
import type { MapContract, OrNull } from '../interfaces/maps.js';
import { contentOf } from '../sources.js';
import type { Checkpoint, Route, Traits } from '../traits.js';
import { KeySet, Values } from '../views/map-views.js';
import { forOf, MappedIterator } from './iterator.js';

/** The base of all Java maps: each method that follows from the others, written once. */
export abstract class BaseMap<K, V> extends Inspectable implements MapContract<K, V> {
  abstract entrySet(): JavaSet<Entry<K, V>>;
  abstract size(): number;
  abstract containsKey(key: K): boolean;
  abstract get(key: K): V | null;
  abstract put(key: K, value: V): V | null;
  abstract clear(): void;

  isEmpty(): boolean {
    return this.$size('isEmpty') === 0;
  }

  containsValue(value: V): boolean {
    return this.$hasValue(value);
  }

  getOrDefault<D = V>(key: K, fallback: D): V | D {
    const value = this.$find(key, 'getOrDefault');
    return value === ABSENT ? fallback : this.$accessed(key, value);
  }

  putAll<S = never>(source: MapSource<K, V, S>): void {
    checkNotNull(source, 'source');
    const { keys, values } = readSource<K, V, S>(contentOf(source));
    const route = this.$copiesInBulk(source) ? 'direct' : 'putAll';
    keys.forEach((key, i) => this.$set(key, values[i]!, route));
  }

  putIfAbsent(key: K, value: V): V | null {
    this.$checkValue(value);
    const old = this.$get(key, 'defaults');
    return isNull(old) ? this.$set(key, value, 'defaults') : this.$accessed(key, old);
  }

  remove(key: K): V | null;
  remove<R extends boolean = boolean>(key: K, value: V): R;
  remove(key: K, ...expected: V[]): V | null | boolean {
    if (expected.length === 0) return this.$remove(key);
    if (!this.$holds(key, expected[0]!, 'removeIfEqual')) return false;
    this.$delete(key, 'removeIfEqual');
    return true;
  }

  replace(key: K, value: V): V | null;
  replace(key: K, expected: V, value: V): boolean;
  replace(key: K, ...values: V[]): V | null | boolean {
    const value = values.at(-1)!;
    this.$checkValue(value);
    if (values.length < 2) {
      return this.$find(key, 'defaults') === ABSENT ? null : this.$set(key, value, 'defaults');
    }
    this.$checkValue(values[0]!);
    if (!this.$holds(key, values[0]!, 'defaults')) return false;
    this.$set(key, value, 'defaults');
    return true;
  }

  replaceAll(change: (key: K, value: V) => V): void {
    checkFunction(change);
    const stamp = this.$stamp('afterWalk');
    for (const entry of this.$entries('walking')) {
      this.$setValue(entry, change(entry.getKey(), entry.getValue()));
    }
    checkStamp(this.$stamp('afterWalk'), stamp);
  }

  compute<R extends V = V>(key: K, change: (key: K, value: V | null) => V): V | R;
  compute(key: K, change: (key: K, value: V | null) => OrNull<V>): V | null;
  compute(key: K, change: (key: K, value: V | null) => OrNull<V>): V | null {
    checkFunction(change);
    const stamp = this.$stamp('afterCompute');
    const spot = this.$seek(key);
    const old = spot ? orNull(spot.value) : this.$get(key, 'defaults');
    const value = change(key, old);
    const removes = isNull(value) && (!isNull(old) || this.$has(key, 'defaults'));
    return this.$writeResult(key, value, stamp, removes, spot);
  }

  computeIfAbsent<R extends V = V>(key: K, create: (key: K) => V): V | R;
  computeIfAbsent(key: K, create: (key: K) => OrNull<V>): V | null;
  computeIfAbsent(key: K, create: (key: K) => OrNull<V>): V | null {
    checkFunction(create);
    const stamp = this.$stamp('afterCompute');
    const old = this.$get(key, 'defaults');
    if (!isNull(old)) return this.$accessed(key, old);
    return this.$writeResult(key, create(key), stamp, false);
  }

  computeIfPresent(key: K, change: (key: K, value: V) => OrNull<V>): V | null {
    checkFunction(change);
    const stamp = this.$stamp('afterCompute');
    const spot = this.$seek(key);
    const old = spot ? orNull(spot.value) : this.$get(key, 'defaults');
    return isNull(old) ? null : this.$writeResult(key, change(key, old), stamp, true, spot);
  }

  merge<R extends V = V>(key: K, value: V, combine: (old: V, value: V) => V): V | R;
  merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null;
  merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null {
    checkNotNull(value, 'value');
    checkFunction(combine);
    return this.$merge(key, value, combine);
  }

  forEach(action: (key: K, value: V) => void): void {
    checkFunction(action);
    const stamp = this.$stamp('afterWalk');
    for (const visits = this.$walk(action, 'walking'); visits.hasNext();) visits.next();
    checkStamp(this.$stamp('afterWalk'), stamp);
  }

  keySet(): JavaSet<K> {
    return new KeySet(this);
  }

  values(): JavaCollection<V> {
    return new Values(this);
  }

  equals(other: unknown): boolean {
    if (other === this) return true;
    const content = {
      size: () => this.$size('comparing'),
      [Symbol.iterator]: () => forOf(this.$walk(pickPair, 'comparing')),
    };
    return sameEntries(content as unknown as AnyMap, other, valueEquals);
  }

  hashCode(): number {
    const hash = (key: K, value: V): number => this.$hashKey(key) ^ this.$hashValue(value);
    let sum = 0;
    for (const part of forOf(this.$walk(hash, 'hashing'))) sum = (sum + part) | 0;
    return sum;
  }

  /** The entries as `{a=1, b=2}`. O(n). */
  override toString(): string {
    const shown = (part: unknown): unknown => (part === this ? '(this Map)' : part);
    const pair = (key: K, value: V): [unknown, unknown] => [shown(this.$label(key)), shown(value)];
    return mapToString(forOf(this.$walk(pair, 'printing')));
  }

  /** An array of pairs, which the constructors read back. O(n). */
  toJSON(): [K, V][] {
    return [...this];
  }

  /** The `[key, value]` pairs, fail-fast where `entrySet()` is. O(log n), and O(n) to iterate. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return forOf(this.$walk(pickPair, 'direct'));
  }

  /** @internal */
  get '@@evermap'(): Family {
    return 'map';
  }

  // The hooks, whose `$` keeps them clear of a subclass's own names. Given a route, `AbstractMap`
  // calls the public method. `StoredMap` does so if its traits have that route, and else goes to its store.

  /** @internal */
  abstract readonly $traits: Traits;
  /** @internal */
  abstract $size(route: Route): number;
  /** @internal */
  abstract $get(key: K, route: Route): V | null;
  /** @internal */
  abstract $has(key: K, route: Route): boolean;
  /** @internal */
  abstract $set(key: K, value: V, route: Route): V | null;
  /** @internal */
  abstract $delete(key: K, route: Route): void;
  /** @internal */
  abstract $clear(route: Route): void;
  /** @internal */
  abstract $entries(route: Route): JavaSet<Entry<K, V>>;
  /** @internal `remove` with one argument. */
  abstract $remove(key: K): V | null;
  /** @internal The key set's `remove`. */
  abstract $removeKey(key: K): boolean;

  /** @internal Unlike `$get`, tells a missing key from a null value. */
  $find(key: K, _route: Route): Maybe<V> {
    const value = this.get(key);
    return isNull(value) && (this.$traits.nullGuard || !this.containsKey(key)) ? ABSENT : value!;
  }

  /** @internal */
  $walk<T>(pick: Pick<K, V, T>, _route: Route): JavaIterator<T> {
    return new MappedIterator(this.entrySet().iterator(), (e) => pick(e.getKey(), e.getValue()));
  }

  /** @internal Whether Java's `putAll` would take this source without calling `put`. */
  $copiesInBulk(_source: unknown): boolean {
    return false;
  }

  /** @internal Where `merge` and `compute` may replace a value without a second search, if they may. */
  $builder(): MapBuilder<K, V> | undefined {
    return undefined;
  }

  /** @internal Notes that a present key was used, and returns its value. */
  $accessed(_key: K, value: V): V {
    return value;
  }

  /** @internal A modification count that must be unchanged when `point` is reached. */
  $stamp(_point: Checkpoint): number {
    return 0;
  }

  /** @internal Replaces the value of an entry that an iterator gave. */
  $setValue(entry: Entry<K, V>, value: V): void {
    entry.setValue(value);
  }

  /** @internal */
  $checkKey(key: K): void {
    this.$traits.nullGuard?.check(key, 'key');
  }

  /** @internal */
  $checkValue(value: V): void {
    this.$traits.nullGuard?.check(value, 'value');
  }

  /** @internal */
  $sameValue(a: V, b: V): boolean {
    return valueEquals(a, b);
  }

  /** @internal */
  $hashKey(key: K): number {
    return hashCode(key);
  }

  /** @internal */
  $hashValue(value: V): number {
    return valueHashCode(value);
  }

  /** @internal What `toString` shows for a key. */
  $label(key: K): unknown {
    return key;
  }

  /** @internal */
  $hasValue(value: V): boolean {
    this.$checkValue(value);
    const others = forOf(this.$walk(pickValue, 'direct'));
    for (const other of others) if (this.$sameValue(value, other)) return true;
    return false;
  }

  /** @internal Whether `key` is present and has `value`. */
  $holds(key: K, value: V, route: Route): boolean {
    const found = this.$get(key, route);
    return this.$sameValue(value, found!) && (!isNull(found) || this.$has(key, route));
  }

  /** @internal `merge`, with its arguments checked. */
  $merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null {
    const stamp = this.$stamp('afterCompute');
    const spot = this.$seek(key);
    const old = spot ? orNull(spot.value) : this.$get(key, 'defaults');
    return this.$writeResult(key, isNull(old) ? value : combine(old, value), stamp, true, spot);
  }

  /** @internal Stores what a callback gave for `key`, if the callback left the map alone. */
  private $writeResult(
    key: K,
    value: OrNull<V>,
    stamp: number,
    nullRemoves: boolean,
    spot?: Spot<V>,
  ): V | null {
    checkStamp(this.$stamp('afterCompute'), stamp);
    if (isNull(value)) {
      if (nullRemoves) this.$delete(key, 'defaults');
    } else if (spot && spot.value !== ABSENT) this.$builder()!.putAt(spot, key, value);
    else this.$set(key, value, 'defaults');
    return value ?? null;
  }

  /** @internal */
  private $seek(key: K): Spot<V> | undefined {
    const builder = this.$builder();
    if (builder) this.$checkKey(key);
    return builder?.seek(key);
  }
}

export function orNull<V>(value: Maybe<V>): V | null {
  return value === ABSENT ? null : value;
}
