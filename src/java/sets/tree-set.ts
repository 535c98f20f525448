import type { Comparator } from '../../keys/comparator.js';
import { PersistentTreeSet } from '../../persistent/tree-set.js';
import { TreeMap } from '../maps/tree-map.js';
import { cloneWith, type Versioned } from '../bases/snapshots.js';
import { NavigableKeySet } from '../views/navigable-key-set.js';
import { SetVersions } from './set-versions.js';

/** Java's `TreeSet`, with snapshots. The `size()` of its range views is O(log n). */
export class TreeSet<T>
  extends NavigableKeySet<T, true>
  implements Versioned<PersistentTreeSet<T>>
{
  /** @internal */
  readonly $versions: SetVersions<T, PersistentTreeSet<T>>;

  /**
   * An empty set with a comparator or the natural order, or a set of the given elements, whose order
   * it takes if they are a sorted set. O(n log n), or O(1) from a tree set.
   */
  constructor(itemsOrComparator?: Iterable<T> | Comparator<T> | null) {
    const initial =
      typeof itemsOrComparator === 'function'
        ? PersistentTreeSet.empty({ comparator: itemsOrComparator })
        : PersistentTreeSet.from(itemsOrComparator ?? []);
    const map = new TreeMap(initial.map);
    super(map, true);
    this.$versions = new SetVersions(map, initial);
  }

  snapshot(): PersistentTreeSet<T> {
    return this.$versions.snapshot();
  }

  restore(snapshot: PersistentTreeSet<T>): void {
    this.$versions.restore(snapshot);
  }

  clone(): this {
    return cloneWith(this, this.$versions.cloneFields());
  }

  override get [Symbol.toStringTag](): string {
    return 'TreeSet';
  }
}
