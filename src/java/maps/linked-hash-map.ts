import { type MapBuilder, type MapSource, PersistentLinkedMap } from '../../persistent/index.js';
import { ABSENT, type NamedFields, type Pair } from '../../persistent/structure.js';
import { AbstractSequencedMap } from '../bases/sequenced-map.js';
import { cloneWith, editWith, restoreSnapshot, type Versioned } from '../bases/snapshots.js';
import { type Entry, SimpleImmutableEntry } from '../entry.js';
import type { SequencedMap } from '../interfaces/maps.js';
import { orNull } from '../skeleton/base-map.js';
import { removeThrough } from '../skeleton/iterator.js';
import { contentOf, optionsFrom, sourceFrom } from '../sources.js';
import { HASH_MAP } from '../traits.js';
import { ReversedLinkedMap } from '../views/reversed-linked-map.js';

type End = 'first' | 'last';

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
  /** @internal Where `put` puts, while `putFirst` or `putLast` is calling it. */
  private $place: End | undefined = undefined;

  /**
   * A map of the entries of `source`. O(n), or O(1) from a linked map, whose equivalence it keeps.
   */
  constructor(source: Iterable<Pair<K, V>>);
  /**
   * An empty map. As in Java, the sizing arguments are validated. They have no other effect. O(1).
   */
  constructor(capacity?: number, loadFactor?: number, accessOrder?: boolean);
  /** A map of the entries of any source, such as a plain object. O(n). */
  constructor(source: MapSource<K, V>);
  /** The same, also from a plain object whose type is an interface. O(n). */
  constructor(source: MapSource<K, V> | NamedFields<K, V>);
  constructor(first?: MapSource<K, V> | number, loadFactor?: number, accessOrder = false) {
    const source = sourceFrom(first, loadFactor);
    const map = PersistentLinkedMap.from<K, V>(contentOf(source), optionsFrom(source));
    super(map.toBuilder(), HASH_MAP);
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

  /**
   * Called after each new key is added. Return true to remove the first entry. The default is
   * false. O(1).
   */
  protected removeEldestEntry(_eldest: Entry<K, V>): boolean {
    return false;
  }

  override get(key: K): V | null {
    return orNull(this.$accessOrder ? this.$store.touch(key) : this.$store.lookup(key));
  }

  putFirst(key: K, value: V): V | null {
    return this.$putAt('first', key, value);
  }

  putLast(key: K, value: V): V | null {
    return this.$putAt('last', key, value);
  }

  override firstEntry(): Entry<K, V> | null {
    return this.$overridesContent ? this.$firstOfEntrySet(false) : super.firstEntry();
  }

  override pollFirstEntry(): Entry<K, V> | null {
    return this.$overridesContent ? this.$firstOfEntrySet(true) : super.pollFirstEntry();
  }

  reversed(): SequencedMap<K, V> {
    return new ReversedLinkedMap(this, false);
  }

  snapshot(): PersistentLinkedMap<K, V> {
    return this.$store.build();
  }

  restore(snapshot: PersistentLinkedMap<K, V>): void {
    restoreSnapshot(this.$store, this.$traits, snapshot);
  }

  clone(): this {
    return cloneWith(this, { $store: this.$store.build().toBuilder(), $place: undefined });
  }

  override get [Symbol.toStringTag](): string {
    return 'LinkedHashMap';
  }

  /** @internal */
  $outermost(last: boolean): [K, V] | undefined {
    return last ? this.$store.draft.last() : this.$store.draft.first();
  }

  /** @internal */
  $flipped(): AbstractSequencedMap<K, V> {
    return new ReversedLinkedMap(this, true);
  }

  /** @internal Unlike other maps', its sequenced entry set gives live entries at its ends. */
  override $end(last: boolean, remove: boolean): Entry<K, V> | null {
    const pair = remove ? this.$poll(last) : this.$outermost(last);
    return pair ? this.$entry(pair[0], pair[1]) : null;
  }

  /** @internal */
  override $put(key: K, value: V): V | null {
    const end = this.$place ?? (this.$accessOrder ? 'last' : undefined);
    const previous = this.$store.write(key, value, end);
    if (previous === ABSENT) this.$evict();
    return orNull(previous);
  }

  /** @internal */
  override $accessed(key: K, value: V): V {
    if (this.$accessOrder) this.$store.touch(key);
    return value;
  }

  /** @internal */
  override $builder(): MapBuilder<K, V> | undefined {
    return this.$accessOrder ? undefined : this.$store;
  }

  /** @internal */
  override $hashKey(key: K): number {
    return this.$store.draft.hashOfKey(key);
  }

  /** @internal As in Java, it goes through `put`, which a subclass may have replaced. */
  private $putAt(end: End, key: K, value: V): V | null {
    this.$place = end;
    try {
      return this.put(key, value);
    } finally {
      this.$place = undefined;
    }
  }

  /** @internal */
  private $evict(): void {
    if (this.removeEldestEntry === LinkedHashMap.prototype.removeEldestEntry) return;
    const eldest = this.$store.draft.first()!;
    if (this.removeEldestEntry(this.$entry(eldest[0], eldest[1]))) this.$store.remove(eldest[0]);
  }

  /** @internal */
  private $firstOfEntrySet(remove: boolean): Entry<K, V> | null {
    const entries = this.entrySet().iterator();
    if (!entries.hasNext()) return null;
    const first = new SimpleImmutableEntry(entries.next());
    if (remove) removeThrough(entries);
    return first;
  }
}
