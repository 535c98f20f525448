import type { PersistentMap, PersistentSet } from '../../persistent/index.js';
import { entriesOf } from '../../persistent/structure.js';
import type { Versioned } from '../bases/snapshots.js';
import { checkItems } from '../checks.js';

/** Turns the snapshots of a set's map into persistent sets, the same set for the same snapshot. */
export class SetSnapshots<T, S extends PersistentSet<T>> {
  /** Weak, so that the last snapshot does not keep removed elements alive. */
  private readonly sets = new WeakMap<object, S>();
  private readonly empty: S;

  constructor(
    private readonly map: Versioned<PersistentMap<T, true>>,
    initial: S,
  ) {
    this.empty = initial.clear();
    this.sets.set(initial.map, initial);
  }

  snapshot(): S {
    const map = this.map.snapshot();
    const set = this.sets.get(map) ?? this.empty.withMap(map);
    this.sets.set(map, set);
    return set;
  }

  restore(snapshot: S): void {
    checkItems(snapshot);
    const map = this.empty.map.adopt(entriesOf(snapshot));
    if (map === snapshot.map) this.sets.set(map, snapshot);
    this.map.restore(map);
  }

  /** The fields that a clone must not share with its original. */
  cloneFields(): { $map: unknown; $snapshots: SetSnapshots<T, S> } {
    const map = this.map.clone();
    return { $map: map, $snapshots: new SetSnapshots(map, this.snapshot()) };
  }
}
