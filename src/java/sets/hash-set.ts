import { PersistentHashSet } from '../../persistent/hash-set.js';
import { HashMap } from '../maps/hash-map.js';
import { optionsFrom, sourceFrom } from '../bases/hashed-map.js';
import { cloneWith, type Versioned } from '../bases/snapshots.js';
import { KeySet } from '../views/map-views.js';
import { SetVersions } from './set-versions.js';

/** Java's `HashSet`, with snapshots. */
export class HashSet<T> extends KeySet<T, true> implements Versioned<PersistentHashSet<T>> {
  /** @internal */
  readonly $versions: SetVersions<T, PersistentHashSet<T>>;

  /** An empty set, or one of the given elements. O(n), or O(1) from a hash set. */
  constructor(itemsOrCapacity?: Iterable<T> | number, loadFactor?: number) {
    const items = sourceFrom(itemsOrCapacity, loadFactor);
    const initial = PersistentHashSet.from<T>(items, optionsFrom(items));
    const map = new HashMap(initial.map);
    super(map, true);
    this.$versions = new SetVersions(map, initial);
  }

  snapshot(): PersistentHashSet<T> {
    return this.$versions.snapshot();
  }

  restore(snapshot: PersistentHashSet<T>): void {
    this.$versions.restore(snapshot);
  }

  clone(): this {
    return cloneWith(this, this.$versions.cloneFields());
  }

  override get [Symbol.toStringTag](): string {
    return 'HashSet';
  }
}
