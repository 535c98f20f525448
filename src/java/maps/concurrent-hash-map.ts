import { IllegalArgumentException, refuse } from '../../errors.js';
import type { MapSource } from '../../persistent/source.js';
import { checkNotNull } from '../checks.js';
import type { Entry } from '../entry.js';
import type { JavaSet } from '../interfaces/collections.js';
import { CONCURRENT } from '../bases/traits.js';
import { GrowableEntrySet } from '../views/concurrent-views.js';
import { KeySet } from '../views/map-views.js';
import { sourceFrom } from '../bases/hashed-map.js';
import { EnumerableMap } from './hashtable.js';

/**
 * Java's `ConcurrentHashMap`: it refuses null, and its iterators never throw, so they may live across
 * an `await`. They skip keys that were removed, and do not see keys added after they began.
 */
export class ConcurrentHashMap<K, V> extends EnumerableMap<K, V> {
  /** An empty map. The three numbers are checked, and have no other effect. O(1). */
  constructor(capacity?: number, loadFactor?: number, concurrencyLevel?: number);
  /** A map of the entries of `source`. O(n), or O(1) from a snapshot of this class. */
  constructor(source: MapSource<K, V>);
  constructor(first?: MapSource<K, V> | number, loadFactor?: number, concurrencyLevel = 1) {
    super(sourceFrom(first, loadFactor), CONCURRENT);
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

  /** A live view of the entries, which can also add. Its entries are copies that can write. O(1). */
  override entrySet(): JavaSet<Entry<K, V>> {
    return new GrowableEntrySet(this);
  }

  /** The same as `size()`. O(1). */
  mappingCount(): number {
    return this.size();
  }

  override get [Symbol.toStringTag](): string {
    return 'ConcurrentHashMap';
  }
}
