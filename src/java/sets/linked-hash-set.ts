import { PersistentLinkedSet } from '../../persistent/linked-set.js';
import { LinkedHashMap } from '../maps/linked-hash-map.js';
import { optionsFrom, sourceFrom } from '../bases/hashed-map.js';
import { cloneWith, type Versioned } from '../bases/snapshots.js';
import { SequencedKeySet } from '../views/sequenced-views.js';
import { SetVersions } from './set-versions.js';

/** Java's `LinkedHashSet`, with snapshots. It iterates in insertion order. */
export class LinkedHashSet<T>
  extends SequencedKeySet<T, true>
  implements Versioned<PersistentLinkedSet<T>>
{
  /** @internal */
  readonly $versions: SetVersions<T, PersistentLinkedSet<T>>;

  /** An empty set, or one of the given elements. O(n), or O(1) from a linked set. */
  constructor(itemsOrCapacity?: Iterable<T> | number, loadFactor?: number) {
    const items = sourceFrom(itemsOrCapacity, loadFactor);
    const initial = PersistentLinkedSet.from<T>(items, optionsFrom(items));
    const map = new LinkedHashMap(initial.map);
    super(map, true);
    this.$versions = new SetVersions(map, initial);
  }

  snapshot(): PersistentLinkedSet<T> {
    return this.$versions.snapshot();
  }

  restore(snapshot: PersistentLinkedSet<T>): void {
    this.$versions.restore(snapshot);
  }

  clone(): this {
    return cloneWith(this, this.$versions.cloneFields());
  }

  override get [Symbol.toStringTag](): string {
    return 'LinkedHashSet';
  }
}
