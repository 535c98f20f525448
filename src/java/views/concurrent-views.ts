import { isNull } from '../../keys/kinds.js';
import { checkNotNull } from '../checks.js';
import { type Entry, isEntry, SimpleEntry } from '../entry.js';
import type { StoredMap } from '../bases/stored-map.js';
import { EntrySet } from './entry-set.js';

/** The entries of a concurrent hash map, where looking for a null key is no error. */
export class ConcurrentEntrySet<K, V> extends EntrySet<K, V> {
  override contains(entry: Entry<K, V>): boolean {
    return isEntry<K, V>(entry) && !isNull(entry.getKey()) && super.contains(entry);
  }
}

/** The entries of a `ConcurrentHashMap`, the one map whose entry set Java lets one add to. */
export class GrowableEntrySet<K, V> extends ConcurrentEntrySet<K, V> {
  override add(entry: Entry<K, V>): boolean {
    checkNotNull(entry, 'entry');
    return this.map.put(entry.getKey(), entry.getValue()) === null;
  }
}

/** A copy of an entry, whose `setValue` also puts. So it brings back a key that was removed. */
export class DetachedEntry<K, V> extends SimpleEntry<K, V> {
  constructor(
    private readonly map: StoredMap<K, V>,
    key: K,
    value: V,
  ) {
    super(key, value);
  }

  override setValue(value: V): V {
    this.map.put(this.$key, value);
    return super.setValue(value);
  }
}
