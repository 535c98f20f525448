import type { Comparator } from '../../keys/comparator.js';
import type { MapSource, PersistentTreeMap } from '../../persistent/index.js';
import type { NamedFields, Pair } from '../../persistent/structure.js';
import type { RangeMap } from '../bases/range-map.js';
import { editWith } from '../bases/snapshots.js';
import { WholeTreeMap } from '../bases/whole-tree-map.js';
import { type Entry, SimpleImmutableEntry } from '../entry.js';
import type { JavaSet } from '../interfaces/collections.js';
import { isSortedBy } from '../sources.js';
import type { RangeStore } from '../stores/range-store.js';
import { SKIP_LIST, TREE_MAP } from '../traits.js';
import { ConcurrentEntrySet, replaceIfPresent } from '../views/concurrent-views.js';
import { ConcurrentSubMap, SubMap } from '../views/sub-maps.js';

/**
 * Java's `TreeMap`, with snapshots. The `size()` of its range views is O(log n).
 *
 * @example
 * new TreeMap([[10, 'a'], [20, 'b']]).floorKey(15); // 10
 */
export class TreeMap<K, V> extends WholeTreeMap<K, V> {
  // TypeScript types a generic call, such as `Comparator.comparing(…)`, by the first overload alone.
  /** An empty map with a comparator, or a copy, in the source's order if it is sorted. O(n log n), or O(1) from a tree. */
  constructor(sourceOrComparator: Iterable<Pair<K, V>> | Comparator<K>);
  /** The same, or an empty map in natural order, or one of any source. O(n log n). */
  constructor(sourceOrComparator?: MapSource<K, V> | Comparator<K> | null);
  /** The same, also from a plain object whose type is an interface. O(n log n). */
  constructor(sourceOrComparator?: MapSource<K, V> | NamedFields<K, V> | Comparator<K> | null);
  constructor(sourceOrComparator?: MapSource<K, V> | Comparator<K> | null) {
    super(sourceOrComparator, TREE_MAP);
  }

  /** Runs Java-style code on a persistent map, and returns the new version. O(1), plus the edits. */
  static edit<K, V>(
    this: void,
    map: PersistentTreeMap<K, V>,
    edit: (map: TreeMap<K, V>) => void,
  ): PersistentTreeMap<K, V> {
    return editWith(new TreeMap(map), edit);
  }

  override get [Symbol.toStringTag](): string {
    return 'TreeMap';
  }

  /** @internal */
  $view(range: RangeStore<K, V>): RangeMap<K, V> {
    return new SubMap(this, range);
  }

  /** @internal */
  override $copiesInBulk(source: unknown): boolean {
    const { size, comparator } = this.$store.builder.draft;
    return size === 0 && isSortedBy(source, comparator);
  }
}

/**
 * Java's `ConcurrentSkipListMap`: a sorted map that throws on null, and whose iterators never
 * throw, so they may live across an `await`. They see keys that are added ahead of them.
 */
export class ConcurrentSkipListMap<K, V> extends WholeTreeMap<K, V> {
  /** Takes the same arguments as a `TreeMap`. O(n log n), or O(1) from a snapshot of this class. */
  constructor(sourceOrComparator: Iterable<Pair<K, V>> | Comparator<K>);
  /** The same, or an empty map in natural order, or one of any source. O(n log n). */
  constructor(sourceOrComparator?: MapSource<K, V> | Comparator<K> | null);
  /** The same, also from a plain object whose type is an interface. O(n log n). */
  constructor(sourceOrComparator?: MapSource<K, V> | NamedFields<K, V> | Comparator<K> | null);
  constructor(sourceOrComparator?: MapSource<K, V> | Comparator<K> | null) {
    super(sourceOrComparator, SKIP_LIST);
  }

  override get [Symbol.toStringTag](): string {
    return 'ConcurrentSkipListMap';
  }

  /** @internal */
  $view(range: RangeStore<K, V>): RangeMap<K, V> {
    return new ConcurrentSubMap(this, range);
  }

  /** @internal */
  override $entrySet(): JavaSet<Entry<K, V>> {
    return new ConcurrentEntrySet(this);
  }

  /** @internal Its iterators give copies. */
  override $entry(key: K, value: V): Entry<K, V> {
    return new SimpleImmutableEntry(key, value);
  }

  /** @internal */
  override $setValue(entry: Entry<K, V>, value: V): void {
    replaceIfPresent(this, entry.getKey(), value);
  }
}
