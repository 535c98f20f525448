import { equals } from '../../keys/equals.js';
import { ABSENT, type Maybe } from '../../persistent/builder.js';
import type { Pick } from '../../persistent/iterators.js';
import type { Entry } from '../entry.js';
import type { JavaIterator, JavaSet } from '../interfaces/collections.js';
import type { Store } from '../stores/store.js';
import { EntrySet, LiveEntry } from '../views/entry-set.js';
import { StoreIterator } from '../stores/store-iterator.js';
import { BaseMap, orNull } from '../skeleton/base-map.js';
import type { Checkpoint, Traits } from './traits.js';

/** The base of this library's Java maps and their views: a whole map from a store and traits. */
export abstract class StoredMap<K, V> extends BaseMap<K, V> {
  /** @internal */
  readonly $store: Store<K, V>;
  /** @internal */
  readonly $traits: Traits;

  /** @internal */
  constructor(store: Store<K, V>, traits: Traits) {
    super();
    this.$store = store;
    this.$traits = traits;
  }

  size(): number {
    return this.$store.size;
  }

  containsKey(key: K): boolean {
    return this.$find(key) !== ABSENT;
  }

  get(key: K): V | null {
    const value = this.$find(key);
    return value === ABSENT ? null : this.$accessed(key, value);
  }

  put(key: K, value: V): V | null {
    return this.$put(key, value);
  }

  clear(): void {
    this.$store.clear();
  }

  entrySet(): JavaSet<Entry<K, V>> {
    return new EntrySet(this);
  }

  /** @internal */
  $find(key: K): Maybe<V> {
    this.$checkKey(key);
    return this.$store.lookup(key);
  }

  /** @internal */
  $put(key: K, value: V): V | null {
    this.$checkWrite(key, value);
    this.$checkKey(key);
    return orNull(this.$store.put(key, value));
  }

  /** @internal */
  $remove(key: K): Maybe<V> {
    this.$checkKey(key);
    return this.$store.remove(key);
  }

  /** @internal */
  $take(key: K): V | null {
    return orNull(this.$remove(key));
  }

  /** @internal */
  $iterator<T>(pick: Pick<K, V, T>): JavaIterator<T> {
    return new StoreIterator(this.$store, this.$traits, pick);
  }

  /** @internal */
  override $stamp(point: Checkpoint): number {
    return this.$traits.checks[point] ? this.$store.stamp : 0;
  }

  /** @internal A concurrent map's entries are copies, and their key may have gone since. */
  override $setValue(entry: Entry<K, V>, value: V): void {
    if (this.$traits.failFast) entry.setValue(value);
    else this.replace(entry.getKey(), value);
  }

  /** @internal */
  override $checkValue(value: V): void {
    this.$traits.nullGuard?.check(value, 'value');
  }

  /** @internal */
  $checkKey(key: K): void {
    this.$traits.nullGuard?.check(key, 'key');
  }

  /** @internal The entry that an iterator gives. */
  $entry(key: K, value: V): Entry<K, V> {
    return new LiveEntry(this, key, value);
  }

  /** @internal Whether `other` is the key that an entry of this map has. */
  $sameKey(key: K, other: K): boolean {
    return equals(key, other);
  }
}
