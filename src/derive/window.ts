/**
 * The part of a ranking that has been sorted so far: its first entries, in a tree. A page needs only
 * these, and selecting them takes a small fraction of the time of a whole sort.
 *
 * Invariants:
 * 1. No entry outside the window comes before its last entry.
 * 2. The window holds each key at most once, with its current value, whatever the comparator says.
 *    So membership is decided by key, and a failed search by sort key falls back on a scan.
 * 3. Growing only appends, so what a ranking has shown stays as it is.
 */
import { type PersistentMap, PersistentTreeMap } from '../persistent/index.js';
import { ABSENT, type Cursor } from '../persistent/structure.js';
import type { Difference } from './incremental.js';
import { orderOfEntries, type RankedEntry, type Sorting } from './order.js';
import type { MapOrSelection } from './selected.js';
import { firstEntries } from './sort.js';
import { FIRST_CAPACITY, GROWTH } from './window-capacity.js';

type WindowTree<K, V> = PersistentTreeMap<RankedEntry<K, V>, null>;

/**
 * The comparator of a tree at rest, under which it loads entries in the order given. The real order
 * breaks ties by one version of the map, which the tree must not keep alive.
 */
const asGiven = (): number => -1;

export class Window<K, V> {
  private constructor(
    private readonly tree: WindowTree<K, V>,
    /** The keys in the tree. A window without them is complete: it holds every entry. */
    private readonly keys: PersistentMap<K, null> | undefined,
    /** How many entries it held after the last scan. */
    private readonly capacity: number,
  ) {}

  static empty<K, V>(source: PersistentMap<K, V>): Window<K, V> {
    return new Window<K, V>(PersistentTreeMap.empty({ comparator: asGiven }), noKeysOf(source), 0);
  }

  get size(): number {
    return this.tree.size;
  }

  /** For a key that the ranking has. */
  has(key: K): boolean {
    return !this.keys || this.keys.has(key);
  }

  at(index: number): RankedEntry<K, V> | undefined {
    return this.tree.pairAt(index)?.[0];
  }

  cursor(start?: number, end?: number): Cursor<RankedEntry<K, V>, null> {
    return this.tree.cursor(start, end);
  }

  /** For an entry that the window has. */
  indexOf(value: V, key: K, sorting: Sorting<K, V>, source: PersistentMap<K, V>): number {
    const tree = this.tree.withComparator(orderOfEntries(sorting, source));
    const index = tree.indexOf(entryOf(value, key, sorting));
    return index >= 0 && Object.is(this.at(index)?.key, key)
      ? index
      : [...tree.keys()].findIndex((entry) => Object.is(entry.key, key));
  }

  /** An incomplete window, extended to at least `count` entries. O(n log count). */
  grown(count: number, sorting: Sorting<K, V>, entries: MapOrSelection<K, V>): Window<K, V> {
    const keys = this.keys!;
    const capacity = Math.max(FIRST_CAPACITY, 2 * count, GROWTH * this.capacity);
    const isComplete = 4 * capacity >= entries.size;
    const added = firstEntries(
      entries,
      sorting,
      isComplete ? Infinity : capacity - this.size,
      keys,
    );
    const all = [...this.tree.keys()].concat(added);
    const nulls = all.map(() => null);
    const allKeys = isComplete ? undefined : keys.load(all.map(keyOf), nulls);
    return new Window(this.tree.load(all, nulls), allKeys, capacity);
  }

  /** The window after `changes`, which lead from one version of a map to another. O(d log n). */
  updated(
    changes: Difference<K, V>[],
    sorting: Sorting<K, V>,
    from: PersistentMap<K, V>,
    to: PersistentMap<K, V>,
  ): Window<K, V> {
    if (changes.length === 0 || this.keys?.size === 0) return this;
    const leaving: RankedEntry<K, V>[] = [];
    const arriving: RankedEntry<K, V>[] = [];
    for (const { key, before, after } of changes) {
      if (before !== ABSENT && this.has(key)) leaving.push(entryOf(before, key, sorting));
      if (after !== ABSENT) arriving.push(entryOf(after, key, sorting));
    }
    return this.without(leaving, sorting, from).with(arriving, sorting, to);
  }

  private without(
    leaving: RankedEntry<K, V>[],
    sorting: Sorting<K, V>,
    source: PersistentMap<K, V>,
  ): Window<K, V> {
    if (leaving.length === 0) return this;
    const builder = this.tree.withComparator(orderOfEntries(sorting, source)).toBuilder();
    const missed = leaving.filter((entry) => !builder.delete(entry));
    let tree = builder.build().withComparator(asGiven);
    // The comparator is inconsistent, or a value was changed in place.
    if (missed.length > 0) {
      const missedKeys = noKeysOf(source).setAll(missed.map(({ key }) => [key, null] as const));
      tree = tree.filter((_, { key }) => !missedKeys.has(key));
    }
    return new Window(tree, this.keys?.deleteAll(leaving.map(keyOf)), this.capacity);
  }

  private with(
    arriving: RankedEntry<K, V>[],
    sorting: Sorting<K, V>,
    source: PersistentMap<K, V>,
  ): Window<K, V> {
    const order = orderOfEntries(sorting, source);
    const last = this.keys && this.at(this.size - 1);
    const inside = this.keys
      ? arriving.filter((entry) => last && order(entry, last) < 0)
      : arriving;
    if (inside.length === 0) return this;
    const tree = this.tree.withComparator(order).withMutations((builder) => {
      for (const entry of inside) builder.set(entry, null);
    });
    const keys = this.keys?.withMutations((builder) => {
      for (const { key } of inside) builder.set(key, null);
    });
    return new Window(tree.withComparator(asGiven), keys, this.capacity);
  }
}

function entryOf<K, V>(value: V, key: K, sorting: Sorting<K, V>): RankedEntry<K, V> {
  return { sortKey: sorting.sortKeyOf(value, key), key, value };
}

function keyOf<K>({ key }: RankedEntry<K, unknown>): K {
  return key;
}

/** An empty map with the key rules of `map`. */
function noKeysOf<K>(map: PersistentMap<K, unknown>): PersistentMap<K, null> {
  return map.clear() as PersistentMap<K, null>;
}
