import type { PersistentMap } from '../../persistent/index.js';

/**
 * A cache about the entries of a map, which all versions of an `Optimistic` share. It is brought up
 * to date when it is asked, at the cost of the difference from the version that it last saw.
 */
export abstract class MapIndex<K, V> {
  private seen: PersistentMap<K, V> | undefined;

  /** Adds an entry, or takes it out again. */
  protected abstract count(key: K, value: V, by: 1 | -1): void;
  protected abstract reset(): void;

  /** Lets go of the last version. */
  forget(): void {
    if (this.seen) this.reset();
    this.seen = undefined;
  }

  protected catchUp(map: PersistentMap<K, V>): void {
    const { seen } = this;
    if (seen === map) return;
    // If user code throws, the next call starts again.
    if (!seen) this.reset();
    this.seen = undefined;
    for (const change of (seen ?? map.clear()).diff(map)) {
      if (change.type !== 'add') this.count(change.key, change.previous, -1);
      if (change.type !== 'remove') this.count(change.key, change.value, 1);
    }
    this.seen = map;
  }
}
