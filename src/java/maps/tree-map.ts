import type { Comparator } from '../../keys/comparator.js';
import { isNull } from '../../keys/kinds.js';
import type { MapSource } from '../../persistent/source.js';
import { PersistentTreeMap } from '../../persistent/tree-map.js';
import { RangeMap } from '../views/range-map.js';
import { CONCURRENT, SORTED, type Traits } from '../bases/traits.js';
import {
  admit,
  cloneWith,
  editWith,
  restoreSnapshot,
  takeSnapshot,
  type Versioned,
} from '../bases/snapshots.js';
import { RangeStore } from '../stores/range-store.js';

/** The base of the sorted maps that are not views. */
export abstract class WholeTreeMap<K, V>
  extends RangeMap<K, V>
  implements Versioned<PersistentTreeMap<K, V>>
{
  /** @internal */
  constructor(first: MapSource<K, V> | Comparator<K> | null | undefined, traits: Traits) {
    const map =
      isNull(first) || typeof first === 'function'
        ? PersistentTreeMap.empty<K, V>({ comparator: first ?? undefined })
        : PersistentTreeMap.from<K, V>(first);
    super(new RangeStore(admit(map, traits).toBuilder()), traits);
  }

  snapshot(): PersistentTreeMap<K, V> {
    return takeSnapshot(this.$store.builder, this.$traits);
  }

  restore(snapshot: PersistentTreeMap<K, V>): void {
    restoreSnapshot(this.$store.builder, this.$traits, snapshot);
  }

  clone(): this {
    return cloneWith(this, { $store: new RangeStore(this.$store.builder.build().toBuilder()) });
  }
}

/**
 * Java's `TreeMap`, with snapshots. The `size()` of its range views is O(log n).
 *
 * @example
 * new TreeMap([[10, 'a'], [20, 'b']]).floorKey(15); // 10
 */
export class TreeMap<K, V> extends WholeTreeMap<K, V> {
  /**
   * An empty map with a comparator or the natural order, or a map of the entries of a source, whose
   * order it takes if it is sorted. O(n log n), or O(1) from a tree map.
   */
  constructor(sourceOrComparator?: MapSource<K, V> | Comparator<K> | null) {
    super(sourceOrComparator, SORTED);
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
}

/**
 * Java's `ConcurrentSkipListMap`: a sorted map that refuses null, and whose iterators never throw,
 * so they may live across an `await`. They see keys that are added ahead of them.
 */
export class ConcurrentSkipListMap<K, V> extends WholeTreeMap<K, V> {
  /** Takes what a `TreeMap` takes. O(n log n), or O(1) from a snapshot of this class. */
  constructor(sourceOrComparator?: MapSource<K, V> | Comparator<K> | null) {
    super(sourceOrComparator, CONCURRENT);
  }

  override get [Symbol.toStringTag](): string {
    return 'ConcurrentSkipListMap';
  }
}
