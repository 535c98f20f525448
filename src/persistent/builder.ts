import {
  ABSENT,
  type Edit,
  type Maybe,
  newEdit,
  newSpot,
  NOBODY,
  overwrite,
  type Owner,
  type Spot,
} from '../core/edit.js';
import type { Cursor } from '../core/visit.js';
import { checkFunction, ConcurrentModificationException } from '../errors.js';
import { Inspectable } from './inspect.js';
import type { PersistentMap } from './map.js';
import { type MapSource, readSource } from './source.js';

/** Passed in place of a value, it makes a linked map move an existing key and keep its value. */
export const SAME_VALUE: unique symbol = /*#__PURE__*/ Symbol('same value');

/** Where a linked map puts a key. By default a new key goes last, and an old one stays. */
export type Place = 'first' | 'last' | number;

/**
 * A mutable draft of a persistent map, for many writes in a row. It edits in place the nodes that
 * it made itself, and never changes a map that it came from or has built.
 */
export class MapBuilder<
  K,
  V,
  M extends PersistentMap<K, V> = PersistentMap<K, V>,
> extends Inspectable {
  /** @internal The present content. Writes change it in place, so do not keep a reference to it. */
  draft: M;
  /** @internal Increases when a key is added, removed or reordered. */
  stamp = 0;
  /** @internal Increases when the value of a key is replaced. */
  overwrites = 0;
  /** @internal */
  private readonly edit: Edit;
  /** @internal */
  private writing = false;
  /** @internal Whether user code that a search has called may be running. */
  private searching = false;

  /** @internal */
  constructor(map: M) {
    super();
    this.draft = map;
    this.edit = newEdit({});
  }

  /** The number of entries. O(1). */
  get size(): number {
    return this.draft.size;
  }

  /** The value of `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined {
    const value = this.lookup(key);
    return value === ABSENT ? undefined : value;
  }

  /** Whether `key` is present. O(log n). */
  has(key: K): boolean {
    return this.lookup(key) !== ABSENT;
  }

  /** Sets the value of `key`, and returns the builder. O(log n). */
  set(key: K, value: V): this {
    this.put(key, value);
    return this;
  }

  /** Removes `key`, and tells whether it was present, as a native `Map` does. O(log n). */
  delete(key: K): boolean {
    return this.remove(key) !== ABSENT;
  }

  /** Sets `key` to the result of `change`, as the map's `update` does. O(log n). */
  update(key: K, change: (value: V | undefined, key: K) => V): this {
    checkFunction(change);
    const old = this.get(key);
    const value = change(old, key);
    return old === undefined && value === undefined ? this : this.set(key, value);
  }

  /** Sets every entry of `source`. O(m log n) for m entries. */
  setAll<S = never>(source: MapSource<K, V, S>): this {
    if (this.size > 0) {
      const { keys, values } = readSource<K, V, S>(source);
      this.putEach(keys, values);
      return this;
    }
    const loaded = this.build().setAll(source);
    // Reading the source ran user code, which may have written to this builder.
    if (this.size > 0) return this.setAll(loaded);
    if (loaded.size > 0) this.reset(loaded);
    return this;
  }

  /** Removes all entries, and returns the builder. O(1). */
  clear(): this {
    this.reset(this.draft.clear());
    return this;
  }

  /** The content as an immutable map. The builder stays usable. O(1). */
  build(): M {
    this.edit.owner = {};
    this.edit.draft = null;
    return this.draft;
  }

  /** The keys as they are now. Later writes are not visible. O(1), and O(n) to iterate. */
  keys(): IterableIterator<K> {
    return this.build().keys();
  }

  /** The values as they are now. Later writes are not visible. O(1), and O(n) to iterate. */
  values(): IterableIterator<V> {
    return this.build().values();
  }

  /** The pairs as they are now. Later writes are not visible. O(1), and O(n) to iterate. */
  entries(): IterableIterator<[K, V]> {
    return this.build().entries();
  }

  /** Calls `visit` for each current entry. Writes made meanwhile are not visited. O(n). */
  forEach(visit: (value: V, key: K) => void): void {
    this.build().forEach(visit);
  }

  /** The same as {@link entries}. O(1), and O(n) to iterate. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  /** The entries as pairs, as for a map. O(n). */
  toJSON(): [K, V][] {
    return [...this];
  }

  /** The name of the class, which also keeps Vue from proxying it. O(1). */
  get [Symbol.toStringTag](): string {
    return 'MapBuilder';
  }

  /** @internal */
  lookup(key: K, spot?: Spot): Maybe<V> {
    const outer = this.startSearch();
    return this.endSearch(outer, this.draft.lookup(key, spot));
  }

  /**
   * @internal A search of the draft calls user code, which may write to this builder. Until
   * `endSearch`, a write first freezes the nodes, so the search goes on in the version it began in.
   */
  startSearch(): boolean {
    const outer = this.searching;
    this.searching = true;
    return outer;
  }

  /** @internal If a throw skips this, the next write only copies more than it had to. */
  endSearch<T>(outer: boolean, found: T): T {
    this.searching = outer;
    return found;
  }

  /** @internal */
  cursor(): Cursor<K, V> {
    return this.build().cursor();
  }

  /** @internal Sets a key, or removes it if `value` is `ABSENT`. Returns what the key had. */
  write(key: K, value: Maybe<V>, place?: Place, hash?: number): Maybe<V> {
    const { edit } = this;
    this.checkIdle();
    if (this.searching) this.endSearch(false, this.build());
    this.writing = true;
    try {
      const draft = this.draft.write(key, value, edit, place, hash);
      if (draft !== this.draft) this.draft = edit.draft = draft;
      if (edit.growth !== 0 || edit.reshaped) this.stamp++;
      if (edit.growth === 0) this.overwrites++;
      return edit.previous as Maybe<V>;
    } finally {
      this.writing = false;
      edit.previous = ABSENT; // A replaced value must not be kept alive.
    }
  }

  /** @internal */
  put(key: K, value: V): Maybe<V> {
    return this.write(key, value);
  }

  /** @internal The token under which the draft may be changed in place now, or else `NOBODY`. */
  draftOwner(): Owner {
    const { edit } = this;
    return edit.draft === this.draft && !this.writing && !this.searching ? edit.owner : NOBODY;
  }

  /** @internal */
  putEach(keys: readonly K[], values: readonly V[]): void {
    keys.forEach((key, i) => this.put(key, values[i]!));
  }

  /** @internal Looks a key up, for a `putAt` that may follow. The value is in the spot. */
  seek(key: K): Spot<V> {
    const spot = newSpot<V>(this.stamp + this.overwrites);
    spot.value = this.lookup(key, spot);
    return spot;
  }

  /** @internal Like `put`, but mostly without a second search or hash. Anything may have run since `seek`. */
  putAt(spot: Spot<V>, key: K, value: V): void {
    const isFresh = spot.writes === this.stamp + this.overwrites && !this.writing;
    if (!isFresh) this.put(key, value);
    else if (spot.value !== ABSENT && overwrite(spot, value, this.edit.owner)) this.overwrites++;
    else this.write(key, value, undefined, spot.hash);
  }

  /** @internal Moves a linked map's key to the end, if it is there, and returns its value. */
  touch(key: K): Maybe<V> {
    return this.write(key, SAME_VALUE as V, 'last');
  }

  /** @internal */
  remove(key: K): Maybe<V> {
    return this.write(key, ABSENT);
  }

  /** @internal Continues from `map`. */
  reset(map: M): void {
    this.checkIdle();
    this.build();
    this.draft = map;
    this.stamp++;
  }

  /** @internal */
  private checkIdle(): void {
    if (!this.writing) return;
    throw new ConcurrentModificationException(
      'A comparator, hashCode or equals must not write to its own map.',
    );
  }
}
