import { ABSENT, type MapBuilder, type Maybe } from '../../persistent/builder.js';
import type { Pick } from '../../persistent/iterators.js';
import { PersistentLinkedMap } from '../../persistent/linked-map.js';
import type { MapSource } from '../../persistent/source.js';
import type { Entry } from '../entry.js';
import type { JavaIterator } from '../interfaces/collections.js';
import type { SequencedMap } from '../interfaces/maps.js';
import { orNull } from '../skeleton/base-map.js';
import { AbstractSequencedMap } from '../bases/sequenced-map.js';
import { HASHED } from '../bases/traits.js';
import { cloneWith, editWith, restoreSnapshot, type Versioned } from '../bases/snapshots.js';
import { StoreIterator } from '../stores/store-iterator.js';
import { optionsFrom, sourceFrom } from '../bases/hashed-map.js';

/**
 * Java's `LinkedHashMap`, with snapshots. It iterates in insertion order or, if made so, from the
 * least to the most recently used key. Override `removeEldestEntry` to make it a cache.
 */
export class LinkedHashMap<K, V>
  extends AbstractSequencedMap<K, V>
  implements Versioned<PersistentLinkedMap<K, V>>
{
  /** @internal */
  declare readonly $store: MapBuilder<K, V, PersistentLinkedMap<K, V>>;
  /** @internal */
  readonly $accessOrder: boolean;

  /** An empty map. The two numbers are checked, and have no other effect. O(1). */
  constructor(capacity?: number, loadFactor?: number, accessOrder?: boolean);
  /** A map of the entries of `source`. O(n), or O(1) from a linked map, whose options it takes. */
  constructor(source: MapSource<K, V>);
  constructor(first?: MapSource<K, V> | number, loadFactor?: number, accessOrder = false) {
    const source = sourceFrom(first, loadFactor);
    super(PersistentLinkedMap.from<K, V>(source, optionsFrom(source)).toBuilder(), HASHED);
    this.$accessOrder = Boolean(accessOrder);
  }

  /** Runs Java-style code on a persistent map, and returns the new version. O(1), plus the edits. */
  static edit<K, V>(
    this: void,
    map: PersistentLinkedMap<K, V>,
    edit: (map: LinkedHashMap<K, V>) => void,
  ): PersistentLinkedMap<K, V> {
    return editWith(new LinkedHashMap(map), edit);
  }

  /** Is asked after each new key whether the first entry should go. It says no. O(1). */
  protected removeEldestEntry(_eldest: Entry<K, V>): boolean {
    return false;
  }

  reversed(): SequencedMap<K, V> {
    return new ReversedLinkedMap(this);
  }

  snapshot(): PersistentLinkedMap<K, V> {
    return this.$store.build();
  }

  restore(snapshot: PersistentLinkedMap<K, V>): void {
    restoreSnapshot(this.$store, this.$traits, snapshot);
  }

  clone(): this {
    return cloneWith(this, { $store: this.$store.build().toBuilder() });
  }

  override get [Symbol.toStringTag](): string {
    return 'LinkedHashMap';
  }

  /** @internal */
  $outermost(last: boolean): [K, V] | undefined {
    return last ? this.$store.draft.last() : this.$store.draft.first();
  }

  /** @internal */
  override $put(key: K, value: V): V | null {
    if (this.$accessOrder) return this.$putOutermost(true, key, value);
    return this.$afterPut(this.$store.put(key, value));
  }

  /** @internal */
  override $putOutermost(last: boolean, key: K, value: V): V | null {
    return this.$afterPut(this.$store.write(key, value, last ? 'last' : 'first'));
  }

  /** @internal */
  override $accessed(key: K, value: V): V {
    if (this.$accessOrder) this.$putOutermost(true, key, value);
    return value;
  }

  /** @internal */
  override $hashKey(key: K): number {
    return this.$store.draft.hashOfKey(key);
  }

  /** @internal */
  private $afterPut(previous: Maybe<V>): V | null {
    if (previous === ABSENT) {
      const [key, value] = this.$outermost(false)!;
      if (this.removeEldestEntry(this.$entry(key, value))) this.$store.remove(key);
    }
    return orNull(previous);
  }
}

/** The same store, with the two ends swapped. */
class ReversedLinkedMap<K, V> extends AbstractSequencedMap<K, V> {
  constructor(private readonly forward: LinkedHashMap<K, V>) {
    super(forward.$store, forward.$traits);
  }

  reversed(): SequencedMap<K, V> {
    return this.forward;
  }

  get [Symbol.toStringTag](): string {
    return 'ReversedMapView';
  }

  $outermost(last: boolean): [K, V] | undefined {
    return this.forward.$outermost(!last);
  }

  override $put(key: K, value: V): V | null {
    return this.forward.$put(key, value);
  }

  override $putOutermost(last: boolean, key: K, value: V): V | null {
    return this.forward.$putOutermost(!last, key, value);
  }

  override $accessed(key: K, value: V): V {
    return this.forward.$accessed(key, value);
  }

  override $hashKey(key: K): number {
    return this.forward.$hashKey(key);
  }

  override $iterator<T>(pick: Pick<K, V, T>): JavaIterator<T> {
    const cursor = this.forward.$store.build().cursor(true);
    return new StoreIterator(this.$store, this.$traits, pick, cursor);
  }
}
