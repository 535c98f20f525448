import type { MapSource } from '../../persistent/index.js';
import type { Pick } from '../../persistent/structure.js';
import { AbstractSequencedMap } from '../bases/sequenced-map.js';
import type { Entry } from '../entry.js';
import type { JavaIterator } from '../interfaces/collections.js';
import type { OrNull, SequencedMap } from '../interfaces/maps.js';
import type { LinkedHashMap } from '../maps/linked-hash-map.js';
import { StoreIterator } from '../stores/store-iterator.js';
import { removeIfEqual } from './overloads.js';

/**
 * A `LinkedHashMap` with its ends swapped. As in Java, everything except iteration is delegated to
 * that map.
 */
export class ReversedLinkedMap<K, V> extends AbstractSequencedMap<K, V> {
  /** `isHidden` if it only stands behind a reversed key set, values or entry set. */
  constructor(
    private readonly forward: LinkedHashMap<K, V>,
    private readonly isHidden: boolean,
  ) {
    super(forward.$store, forward.$traits);
  }

  override size(): number {
    return this.forward.size();
  }

  override isEmpty(): boolean {
    return this.forward.isEmpty();
  }

  override containsKey(key: K): boolean {
    return this.forward.containsKey(key);
  }

  override containsValue(value: V): boolean {
    return this.forward.containsValue(value);
  }

  override get(key: K): V | null {
    return this.forward.get(key);
  }

  override getOrDefault<D = V>(key: K, fallback: D): V | D {
    return this.forward.getOrDefault(key, fallback);
  }

  override put(key: K, value: V): V | null {
    return this.forward.put(key, value);
  }

  override putAll<S = never>(source: MapSource<K, V, S>): void {
    this.forward.putAll<S>(source);
  }

  override putIfAbsent(key: K, value: V): V | null {
    return this.forward.putIfAbsent(key, value);
  }

  override putFirst(key: K, value: V): V | null {
    return this.forward.putLast(key, value);
  }

  override putLast(key: K, value: V): V | null {
    return this.forward.putFirst(key, value);
  }

  override remove(key: K, ...expected: V[]): never {
    if (expected.length === 0) return this.forward.remove(key) as never;
    return removeIfEqual(this.forward, key, expected[0]!) as never;
  }

  override replace(key: K, ...values: V[]): never {
    return this.forward.replace(key, ...(values as [V])) as never;
  }

  override compute(key: K, change: (key: K, value: V | null) => OrNull<V>): V | null {
    return this.forward.compute(key, change);
  }

  override computeIfAbsent(key: K, create: (key: K) => OrNull<V>): V {
    return this.forward.computeIfAbsent(key, create)!;
  }

  override computeIfPresent(key: K, change: (key: K, value: V) => OrNull<V>): V | null {
    return this.forward.computeIfPresent(key, change);
  }

  override merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null {
    return this.forward.merge(key, value, combine);
  }

  override clear(): void {
    this.forward.clear();
  }

  override firstEntry(): Entry<K, V> | null {
    return this.forward.lastEntry();
  }

  override lastEntry(): Entry<K, V> | null {
    return this.forward.firstEntry();
  }

  override pollFirstEntry(): Entry<K, V> | null {
    return this.forward.pollLastEntry();
  }

  override pollLastEntry(): Entry<K, V> | null {
    return this.forward.pollFirstEntry();
  }

  override equals(other: unknown): boolean {
    return other === this || this.forward.equals(other);
  }

  override hashCode(): number {
    return this.forward.hashCode();
  }

  reversed(): SequencedMap<K, V> {
    return this.forward;
  }

  get [Symbol.toStringTag](): string {
    return 'ReversedMapView';
  }

  $flipped(): AbstractSequencedMap<K, V> {
    return this.forward;
  }

  $outermost(last: boolean): [K, V] | undefined {
    return this.forward.$outermost(!last);
  }

  override $end(last: boolean, remove: boolean): Entry<K, V> | null {
    return this.isHidden ? this.forward.$end(!last, remove) : super.$end(last, remove);
  }

  override $hashKey(key: K): number {
    return this.forward.$hashKey(key);
  }

  override $iterator<T>(pick: Pick<K, V, T>): JavaIterator<T> {
    const store = this.forward.$store;
    return new StoreIterator(store, this.$traits, pick, store, store.build().cursor(true));
  }
}
