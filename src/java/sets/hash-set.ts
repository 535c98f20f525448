import { PersistentHashSet } from '../../persistent/index.js';
import { pickKey } from '../../persistent/structure.js';
import { cloneWith, type Versioned } from '../bases/snapshots.js';
import { HashMap } from '../maps/hash-map.js';
import { forOf } from '../skeleton/iterator.js';
import { contentOf, fillsByAddAll, NOTHING, optionsFrom, sourceFrom } from '../sources.js';
import { KeySet } from '../views/map-views.js';
import { SetSnapshots } from './set-snapshots.js';

/** Java's `HashSet`, with snapshots. */
export class HashSet<T> extends KeySet<T, true> implements Versioned<PersistentHashSet<T>> {
  /** @internal */
  readonly $snapshots: SetSnapshots<T, PersistentHashSet<T>>;

  /** An empty set, or one of the given elements. O(n), or O(1) from a hash set. */
  constructor(itemsOrCapacity?: Iterable<T> | number, loadFactor?: number) {
    const items = sourceFrom(itemsOrCapacity, loadFactor);
    const isWatched = fillsByAddAll(new.target, HashSet, items);
    const initial = PersistentHashSet.from<T>(
      isWatched ? NOTHING : contentOf(items),
      optionsFrom(items),
    );
    const map = new HashMap(initial.map);
    super(map, true);
    this.$snapshots = new SetSnapshots(map, initial);
    if (isWatched) this.addAll(items);
  }

  override toArray(): T[] {
    return [...forOf(this.$map.$walk(pickKey, 'direct'))];
  }

  snapshot(): PersistentHashSet<T> {
    return this.$snapshots.snapshot();
  }

  restore(snapshot: PersistentHashSet<T>): void {
    this.$snapshots.restore(snapshot);
  }

  clone(): this {
    return cloneWith(this, this.$snapshots.cloneFields());
  }

  override get [Symbol.toStringTag](): string {
    return 'HashSet';
  }
}
