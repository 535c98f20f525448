import { checkFunction } from '../../errors.js';
import { equals } from '../../keys/equals.js';
import { hashCode } from '../../keys/hash-code.js';
import { isNull } from '../../keys/kinds.js';
import type { Family } from '../../persistent/brand.js';
import { ABSENT, type Maybe } from '../../persistent/builder.js';
import { mapToString, sameEntries } from '../../persistent/content.js';
import { Inspectable } from '../../persistent/inspect.js';
import { type Pick, pickPair } from '../../persistent/iterators.js';
import { type MapSource, readSource } from '../../persistent/source.js';
import { checkNotNull, checkStamp } from '../checks.js';
import type { Entry } from '../entry.js';
import type { JavaCollection, JavaIterator, JavaSet } from '../interfaces/collections.js';
import type { MapContract, OrNull } from '../interfaces/maps.js';
import { KeySet, Values } from '../views/map-views.js';
import { forOf } from './iterator.js';
import type { Checkpoint } from '../bases/traits.js';

/** The base of all Java maps: each method that follows from the others, written once. */
export abstract class BaseMap<K, V> extends Inspectable implements MapContract<K, V> {
  abstract entrySet(): JavaSet<Entry<K, V>>;
  abstract size(): number;
  abstract containsKey(key: K): boolean;
  abstract get(key: K): V | null;
  abstract put(key: K, value: V): V | null;
  abstract clear(): void;

  isEmpty(): boolean {
    return this.size() === 0;
  }

  containsValue(value: V): boolean {
    this.$checkValue(value);
    for (const [, other] of this) if (this.$sameValue(value, other)) return true;
    return false;
  }

  getOrDefault<D = V>(key: K, fallback: D): V | D {
    const value = this.$find(key);
    return value === ABSENT ? fallback : this.$accessed(key, value);
  }

  putAll(source: MapSource<K, V>): void {
    checkNotNull(source, 'source');
    const { keys, values } = readSource(source);
    keys.forEach((key, i) => this.$put(key, values[i]!));
  }

  putIfAbsent(key: K, value: V): V | null {
    this.$checkWrite(key, value);
    const old = orNull(this.$find(key));
    return isNull(old) ? this.$put(key, value) : this.$accessed(key, old);
  }

  remove(key: K): V | null;
  remove(key: K, value: V): boolean;
  remove(key: K, ...expected: V[]): V | null | boolean {
    if (expected.length === 0) return this.$take(key);
    if (!this.$holds(key, expected[0]!)) return false;
    this.$remove(key);
    return true;
  }

  replace(key: K, value: V): V | null;
  replace(key: K, expected: V, value: V): boolean;
  replace(key: K, ...values: V[]): V | null | boolean {
    const value = values.at(-1)!;
    this.$checkWrite(key, value);
    if (values.length < 2) return this.$find(key) === ABSENT ? null : this.$put(key, value);
    this.$checkValue(values[0]!);
    if (!this.$holds(key, values[0]!)) return false;
    this.$put(key, value);
    return true;
  }

  replaceAll(change: (key: K, value: V) => V): void {
    checkFunction(change);
    const stamp = this.$stamp('afterWalk');
    for (const entry of this.entrySet()) {
      this.$setValue(entry, change(entry.getKey(), entry.getValue()));
    }
    checkStamp(this.$stamp('afterWalk'), stamp);
  }

  compute(key: K, change: (key: K, value: V | null) => OrNull<V>): V | null {
    checkFunction(change);
    const stamp = this.$stamp('afterCompute');
    const old = orNull(this.$find(key));
    return this.$settle(key, change(key, old), stamp);
  }

  computeIfAbsent(key: K, create: (key: K) => V): V;
  computeIfAbsent(key: K, create: (key: K) => OrNull<V>): V | null;
  computeIfAbsent(key: K, create: (key: K) => OrNull<V>): V | null {
    checkFunction(create);
    const stamp = this.$stamp('afterCompute');
    const old = orNull(this.$find(key));
    if (!isNull(old)) return this.$accessed(key, old);
    return this.$settle(key, create(key), stamp, false);
  }

  computeIfPresent(key: K, change: (key: K, value: V) => OrNull<V>): V | null {
    checkFunction(change);
    const stamp = this.$stamp('afterCompute');
    const old = orNull(this.$find(key));
    return isNull(old) ? null : this.$settle(key, change(key, old), stamp);
  }

  merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null {
    checkNotNull(value, 'value');
    checkFunction(combine);
    const stamp = this.$stamp('afterCompute');
    const old = orNull(this.$find(key));
    return this.$settle(key, isNull(old) ? value : combine(old, value), stamp);
  }

  forEach(action: (key: K, value: V) => void): void {
    checkFunction(action);
    const stamp = this.$stamp('afterWalk');
    for (const visits = this.$iterator(action); visits.hasNext();) visits.next();
    checkStamp(this.$stamp('afterWalk'), stamp);
  }

  keySet(): JavaSet<K> {
    return new KeySet(this);
  }

  values(): JavaCollection<V> {
    return new Values(this);
  }

  equals(other: unknown): boolean {
    return other === this || sameEntries(this, other, (a, b) => this.$sameValue(a as V, b as V));
  }

  hashCode(): number {
    let sum = 0;
    for (const [key, value] of this)
      sum = (sum + (this.$hashKey(key) ^ this.$hashValue(value))) | 0;
    return sum;
  }

  /** The entries as `{a=1, b=2}`. O(n). */
  override toString(): string {
    return mapToString(this);
  }

  /** An array of pairs, which the constructors read back. O(n). */
  toJSON(): [K, V][] {
    return [...this];
  }

  /** The `[key, value]` pairs, fail-fast where `entrySet()` is. O(log n), and O(n) to finish. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return forOf(this.$iterator(pickPair));
  }

  /** @internal */
  get '@@evermap'(): Family {
    return 'map';
  }

  // The hooks. `AbstractMap` points them at the public methods that a user may override, and
  // `StoredMap` at a store. The `$` keeps them clear of a subclass's own names.

  /** @internal Looks a key up. That does not count as an access. */
  abstract $find(key: K): Maybe<V>;
  /** @internal */
  abstract $put(key: K, value: V): V | null;
  /** @internal */
  abstract $remove(key: K): Maybe<V>;
  /** @internal `remove` with one argument. */
  abstract $take(key: K): V | null;
  /** @internal */
  abstract $iterator<T>(pick: Pick<K, V, T>): JavaIterator<T>;

  /** @internal Notes that a present key was used, and returns its value. */
  $accessed(_key: K, value: V): V {
    return value;
  }

  /** @internal A number that must not have moved when `point` is reached. */
  $stamp(_point: Checkpoint): number {
    return 0;
  }

  /** @internal Replaces the value of an entry that an iterator gave. */
  $setValue(entry: Entry<K, V>, value: V): void {
    entry.setValue(value);
  }

  /** @internal */
  $checkValue(_value: V): void {}

  /** @internal Refuses a write, even one that would turn out to change nothing. */
  $checkWrite(_key: K, value: V): void {
    this.$checkValue(value);
  }

  /** @internal */
  $sameValue(a: V, b: V): boolean {
    return equals(a, b);
  }

  /** @internal */
  $hashKey(key: K): number {
    return hashCode(key);
  }

  /** @internal */
  $hashValue(value: V): number {
    return hashCode(value);
  }

  /** @internal Whether `key` is present and has `value`. */
  $holds(key: K, value: V): boolean {
    const found = this.$find(key);
    return found !== ABSENT && this.$sameValue(value, found);
  }

  /** @internal Stores what a callback gave for `key`, if the callback left the map alone. */
  $settle(key: K, value: OrNull<V>, stamp: number, nullRemoves = true): V | null {
    checkStamp(this.$stamp('afterCompute'), stamp);
    if (!isNull(value)) this.$put(key, value);
    else if (nullRemoves) this.$remove(key);
    return value ?? null;
  }
}

export function orNull<V>(value: Maybe<V>): V | null {
  return value === ABSENT ? null : value;
}
