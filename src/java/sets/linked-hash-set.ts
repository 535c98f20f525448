import { PersistentLinkedSet } from '../../persistent/index.js';
import { pickKey } from '../../persistent/structure.js';
import { cloneWith, type Versioned } from '../bases/snapshots.js';
import { LinkedHashMap } from '../maps/linked-hash-map.js';
import { forOf } from '../skeleton/iterator.js';
import { contentOf, fillsByAddAll, NOTHING, optionsFrom, sourceFrom } from '../sources.js';
import { SequencedKeySet } from '../views/sequenced-key-set.js';
import { SetSnapshots } from './set-snapshots.js';

/** Java's `LinkedHashSet`, with snapshots. It iterates in insertion order. */
export class LinkedHashSet<T>
  extends SequencedKeySet<T, true>
  implements Versioned<PersistentLinkedSet<T>>
{
  /** @internal */
  readonly $snapshots: SetSnapshots<T, PersistentLinkedSet<T>>;

  /** An empty set, or one of the given elements. O(n), or O(1) from a linked set. */
  constructor(itemsOrCapacity?: Iterable<T> | number, loadFactor?: number) {
    const items = sourceFrom(itemsOrCapacity, loadFactor);
    const isWatched = fillsByAddAll(new.target, LinkedHashSet, items);
    const initial = PersistentLinkedSet.from<T>(
      isWatched ? NOTHING : contentOf(items),
      optionsFrom(items),
    );
    const map = new LinkedHashMap(initial.map);
    super(map, true);
    this.$snapshots = new SetSnapshots(map, initial);
    if (isWatched) this.addAll(items);
  }

  override toArray(): T[] {
    return [...forOf(this.$map.$walk(pickKey, 'direct'))];
  }

  snapshot(): PersistentLinkedSet<T> {
    return this.$snapshots.snapshot();
  }

  restore(snapshot: PersistentLinkedSet<T>): void {
    this.$snapshots.restore(snapshot);
  }

  clone(): this {
    return cloneWith(this, this.$snapshots.cloneFields());
  }

  override get [Symbol.toStringTag](): string {
    return 'LinkedHashSet';
  }
}
