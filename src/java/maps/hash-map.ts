import { isNull } from '../../keys/kinds.js';
import type { MapSource, PersistentHashMap } from '../../persistent/index.js';
import type { NamedFields, Pair } from '../../persistent/structure.js';
import { HashedMap } from '../bases/hashed-map.js';
import { editWith } from '../bases/snapshots.js';
import { checkStamp } from '../checks.js';
import type { OrNull } from '../interfaces/maps.js';
import { orNull } from '../skeleton/base-map.js';
import { sourceFrom } from '../sources.js';
import { HASH_MAP } from '../traits.js';

/**
 * Java's `HashMap`, with snapshots. It allows null keys and values.
 *
 * @example
 * new HashMap([['a', 1]]).merge('a', 1, (old, one) => old + one); // 2
 */
export class HashMap<K, V> extends HashedMap<K, V> {
  /**
   * A map of the entries of `source`. O(n), or O(1) from a hash map, whose equivalence it keeps.
   */
  constructor(source: Iterable<Pair<K, V>>);
  /**
   * An empty map. As in Java, the sizing arguments are validated. They have no other effect. O(1).
   */
  constructor(capacity?: number, loadFactor?: number);
  /** A map of the entries of any source, such as a plain object. O(n). */
  constructor(source: MapSource<K, V>);
  /** The same, also from a plain object whose type is an interface. O(n). */
  constructor(source: MapSource<K, V> | NamedFields<K, V>);
  constructor(first?: MapSource<K, V> | number, loadFactor?: number) {
    super(sourceFrom(first, loadFactor), HASH_MAP);
  }

  /** Runs Java-style code on a persistent map, and returns the new version. O(1), plus the edits. */
  static edit<K, V>(
    this: void,
    map: PersistentHashMap<K, V>,
    edit: (map: HashMap<K, V>) => void,
  ): PersistentHashMap<K, V> {
    return editWith(new HashMap(map), edit);
  }

  override get [Symbol.toStringTag](): string {
    return 'HashMap';
  }

  /** @internal This class's traits make the hooks unnecessary, and counting is faster without them. */
  override $merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null {
    const store = this.$store;
    const { stamp } = store;
    const spot = store.seek(key);
    const old = orNull(spot.value);
    const merged = isNull(old) ? value : combine(old, value);
    checkStamp(store.stamp, stamp);
    if (isNull(merged)) store.remove(key);
    else store.putAt(spot, key, merged);
    return merged ?? null;
  }
}
