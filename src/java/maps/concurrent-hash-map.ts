import { IllegalArgumentException, refuse } from '../../errors.js';
import { isNull } from '../../keys/kinds.js';
import type { MapSource } from '../../persistent/index.js';
import type { NamedFields, Pair } from '../../persistent/structure.js';
import { EnumerableMap } from '../bases/enumerable-map.js';
import { checkNotNull } from '../checks.js';
import type { Entry } from '../entry.js';
import type { JavaSet } from '../interfaces/collections.js';
import { sourceFrom } from '../sources.js';
import { CONCURRENT_HASH_MAP } from '../traits.js';
import { GrowableEntrySet } from '../views/concurrent-views.js';
import { KeySet } from '../views/map-views.js';

/**
 * Java's `ConcurrentHashMap`: it throws on null, and its iterators never throw, so they may live
 * across an `await`. They skip keys that were removed, and do not see keys added after they began.
 */
export class ConcurrentHashMap<K, V> extends EnumerableMap<K, V> {
  /** A map of the entries of `source`. O(n), or O(1) from a snapshot of this class. */
  constructor(source: Iterable<Pair<K, V>>);
  /**
   * An empty map. As in Java, the sizing arguments are validated. They have no other effect. O(1).
   */
  constructor(capacity?: number, loadFactor?: number, concurrencyLevel?: number);
  /** A map of the entries of any source, such as a plain object. O(n). */
  constructor(source: MapSource<K, V>);
  /** The same, also from a plain object whose type is an interface. O(n). */
  constructor(source: MapSource<K, V> | NamedFields<K, V>);
  constructor(first?: MapSource<K, V> | number, loadFactor?: number, concurrencyLevel = 1) {
    super(sourceFrom(first, loadFactor), CONCURRENT_HASH_MAP);
    if (concurrencyLevel > 0) return;
    refuse('concurrency level', 'more than 0', concurrencyLevel, IllegalArgumentException);
  }

  /** A new set over a map of this class. O(1). */
  static newKeySet<K>(this: void, capacity?: number): JavaSet<K> {
    return new ConcurrentHashMap<K, boolean>(capacity).keySet(true);
  }

  /** A live view of the keys. Given a value, it can also add keys, which get that value. O(1). */
  override keySet(...mappedValue: [V?]): JavaSet<K> {
    if (mappedValue.length > 0) checkNotNull(mappedValue[0], 'value');
    return new KeySet(this, mappedValue[0]);
  }

  override containsKey(key: K): boolean {
    return !isNull(this.get(key));
  }

  /** The same as `containsValue`. O(n). */
  contains(value: V): boolean {
    return this.containsValue(value);
  }

  /** The same as `size()`. O(1). */
  mappingCount(): number {
    return this.$store.size;
  }

  override get [Symbol.toStringTag](): string {
    return 'ConcurrentHashMap';
  }

  /** @internal */
  override $entrySet(): JavaSet<Entry<K, V>> {
    return new GrowableEntrySet(this);
  }
}
