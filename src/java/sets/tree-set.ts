import type { Comparator } from '../../keys/comparator.js';
import { PersistentTreeSet } from '../../persistent/index.js';
import { cloneWith, type Versioned } from '../bases/snapshots.js';
import { TreeMap } from '../maps/tree-map.js';
import { contentOf, fillsByAddAll, isSortedBy, NOTHING, orderFrom } from '../sources.js';
import { NavigableKeySet } from '../views/navigable-key-set.js';
import { SetSnapshots } from './set-snapshots.js';

/** Java's `TreeSet`, with snapshots. The `size()` of its range views is O(log n). */
export class TreeSet<T>
  extends NavigableKeySet<T, true>
  implements Versioned<PersistentTreeSet<T>>
{
  /** @internal */
  readonly $snapshots: SetSnapshots<T, PersistentTreeSet<T>>;

  /**
   * An empty set with a comparator or the natural order, or a set of the given elements, whose order
   * it takes if they are a sorted set. O(n log n), or O(1) from a tree set.
   */
  constructor(itemsOrComparator?: Iterable<T> | Comparator<T> | null) {
    const isOrder = typeof itemsOrComparator === 'function';
    const items = isOrder ? NOTHING : (itemsOrComparator ?? NOTHING);
    const comparator = isOrder ? itemsOrComparator : orderFrom<T>(items);
    const isWatched = fillsByAddAll(new.target, TreeSet, items);
    const initial = PersistentTreeSet.from<T>(isWatched ? NOTHING : contentOf(items), {
      comparator,
    });
    const map = new TreeMap(initial.map);
    super(map, true);
    this.$snapshots = new SetSnapshots(map, initial);
    if (isWatched) this.addAll(items);
  }

  /** As in Java, an empty set copies a set of the same order without calling `add`. O(m log n). */
  override addAll(items: Iterable<T>): boolean {
    const { size, comparator } = this.$map.$store.builder.draft;
    if (size > 0 || !isSortedBy(items, comparator)) return super.addAll(items);
    const all = PersistentTreeSet.from<T>(contentOf(items), { comparator });
    if (all.size > 0) this.$snapshots.restore(all);
    return all.size > 0;
  }

  snapshot(): PersistentTreeSet<T> {
    return this.$snapshots.snapshot();
  }

  restore(snapshot: PersistentTreeSet<T>): void {
    this.$snapshots.restore(snapshot);
  }

  clone(): this {
    return cloneWith(this, this.$snapshots.cloneFields());
  }

  override get [Symbol.toStringTag](): string {
    return 'TreeSet';
  }
}
