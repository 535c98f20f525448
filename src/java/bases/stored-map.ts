import { equals } from '../../keys/equals.js';
import { ABSENT, type Maybe, type Pick } from '../../persistent/structure.js';
import type { Entry } from '../entry.js';
import type { JavaIterator, JavaSet } from '../interfaces/collections.js';
import { BaseMap, orNull } from '../skeleton/base-map.js';
import { NOTHING } from '../sources.js';
import type { Store } from '../stores/store.js';
import { StoreIterator } from '../stores/store-iterator.js';
import type { Checkpoint, Route, Traits } from '../traits.js';
import { EntrySet, LiveEntry } from '../views/entry-set.js';

/** The base of this library's Java maps and their views: a map made of a store and traits. */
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
    return this.$lookup(key) !== ABSENT;
  }

  get(key: K): V | null {
    return orNull(this.$lookup(key));
  }

  put(key: K, value: V): V | null {
    return this.$put(key, value);
  }

  clear(): void {
    this.$store.clear();
  }

  entrySet(): JavaSet<Entry<K, V>> {
    return this.$entrySet();
  }

  // The store's side of each job.

  /** @internal A lookup that does not count as an access in an LRU order. */
  $lookup(key: K): Maybe<V> {
    this.$checkKey(key);
    return this.$store.lookup(key);
  }

  /** @internal */
  $put(key: K, value: V): V | null {
    this.$checkValue(value);
    this.$checkKey(key);
    return orNull(this.$store.put(key, value));
  }

  /** @internal */
  $remove(key: K): V | null {
    this.$checkKey(key);
    return orNull(this.$store.remove(key));
  }

  /** @internal */
  $iterator<T>(pick: Pick<K, V, T>): JavaIterator<T> {
    const remover = this.$traits.via.iteratorRemoval ? this : this.$store;
    return new StoreIterator(this.$store, this.$traits, pick, remover);
  }

  /** @internal */
  $entrySet(): JavaSet<Entry<K, V>> {
    return new EntrySet(this);
  }

  /** @internal The entry that an iterator gives. */
  $entry(key: K, value: V): Entry<K, V> {
    return new LiveEntry(this, key, value);
  }

  /** @internal Whether `other` is the key that an entry of this map has. */
  $sameKey(key: K, other: K): boolean {
    return equals(key, other);
  }

  /** @internal */
  override $stamp(point: Checkpoint): number {
    return this.$traits.checks[point] ? this.$store.stamp : 0;
  }

  // The choice between the store and the public methods.

  /** @internal */
  get $overridesContent(): boolean {
    return this.entrySet !== StoredMap.prototype.entrySet;
  }

  /** @internal */
  $size(route: Route): number {
    return this.$traits.via[route] ? this.size() : this.$store.size;
  }

  /** @internal */
  $get(key: K, route: Route): V | null {
    return this.$traits.via[route] ? this.get(key) : orNull(this.$lookup(key));
  }

  /** @internal */
  $has(key: K, route: Route): boolean {
    return this.$traits.via[route] ? this.containsKey(key) : this.$lookup(key) !== ABSENT;
  }

  /** @internal */
  override $find(key: K, route: Route): Maybe<V> {
    return this.$traits.via[route] ? super.$find(key, route) : this.$lookup(key);
  }

  /** @internal */
  $set(key: K, value: V, route: Route): V | null {
    return this.$traits.via[route] ? this.put(key, value) : this.$put(key, value);
  }

  /** @internal */
  $delete(key: K, route: Route): void {
    if (this.$traits.via[route]) this.remove(key);
    else this.$remove(key);
  }

  /** @internal A null from `remove` may have been the key's value, so the stamp tells. */
  $removeKey(key: K): boolean {
    const { stamp } = this.$store;
    this.$delete(key, 'keyRemoval');
    return this.$store.stamp !== stamp;
  }

  /** @internal */
  $clear(route: Route): void {
    if (this.$traits.via[route]) this.clear();
    else this.$store.clear();
  }

  /** @internal */
  $entries(route: Route): JavaSet<Entry<K, V>> {
    return this.$traits.via[route] ? this.entrySet() : this.$entrySet();
  }

  /** @internal Our own entry set would only add an entry object to each step. */
  override $walk<T>(pick: Pick<K, V, T>, route: Route): JavaIterator<T> {
    const isSeen = this.$traits.via[route] && this.$overridesContent;
    return isSeen ? super.$walk(pick, route) : this.$iterator(pick);
  }
}

/** Whether a constructor must hand `source` to `putAll`, because a subclass would notice. */
export function fillsByPutAll(
  { prototype }: { prototype: BaseMap<unknown, unknown> },
  traits: Traits,
  source: unknown,
): boolean {
  const own = StoredMap.prototype;
  const isWatched = prototype.put !== own.put || prototype.putAll !== own.putAll;
  return isWatched && source !== NOTHING && traits.via.filling === true;
}
