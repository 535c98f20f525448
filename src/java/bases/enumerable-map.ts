import { pickKey, pickValue } from '../../persistent/structure.js';
import type { Entry } from '../entry.js';
import { DetachedEntry, replaceIfPresent } from '../views/concurrent-views.js';
import { enumerate, type Enumeration } from '../views/enumeration.js';
import { HashedMap } from './hashed-map.js';

/** The base of the hash maps that refuse null and have the methods of Java 1.0. */
export abstract class EnumerableMap<K, V> extends HashedMap<K, V> {
  /** An enumeration of the keys, which is not fail-fast. O(1). */
  keys(): Enumeration<K> {
    return enumerate(this.$store, pickKey);
  }

  /** An enumeration of the values, which is not fail-fast. O(1). */
  elements(): Enumeration<V> {
    return enumerate(this.$store, pickValue);
  }

  /** @internal The iterators of a `ConcurrentHashMap` and of `Properties` give copies. */
  override $entry(key: K, value: V): Entry<K, V> {
    return this.$traits.failFast ? super.$entry(key, value) : new DetachedEntry(this, key, value);
  }

  /** @internal */
  override $setValue(entry: Entry<K, V>, value: V): void {
    if (this.$traits.failFast) entry.setValue(value);
    else replaceIfPresent(this, entry.getKey(), value);
  }
}
