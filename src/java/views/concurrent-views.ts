import { isNull } from '../../keys/kinds.js';
import { isEntry } from '../../persistent/structure.js';
import type { StoredMap } from '../bases/stored-map.js';
import { checkNotNull } from '../checks.js';
import { type Entry, SimpleEntry } from '../entry.js';
import { EntrySet } from './entry-set.js';
import { removeIfEqual } from './overloads.js';

/** The entries of a concurrent map, which asks the map to remove one. */
export class ConcurrentEntrySet<K, V> extends EntrySet<K, V> {
  override remove(entry: Entry<K, V>): boolean {
    if (!this.$map.$traits.via.entries) return super.remove(entry);
    return this.$isEntry(entry) && removeIfEqual(this.$map, entry.getKey(), entry.getValue());
  }
}

/** The entries of a concurrent hash map, where looking for a null key is no error. */
export class LenientEntrySet<K, V> extends ConcurrentEntrySet<K, V> {
  override $isEntry(entry: unknown): boolean {
    return isEntry(entry) && !isNull(entry.getKey());
  }
}

/** The entries of a `ConcurrentHashMap`, the one map whose entry set Java lets one add to. */
export class GrowableEntrySet<K, V> extends LenientEntrySet<K, V> {
  override add(entry: Entry<K, V>): boolean {
    checkNotNull(entry, 'entry');
    return this.$map.$put(entry.getKey(), entry.getValue()) === null;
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
    this.map.$set(this.$key, value, 'entries');
    return super.setValue(value);
  }
}

/** For `replaceAll`. A concurrent map's entries are copies, and their key may have gone since. */
export function replaceIfPresent<K, V>(map: StoredMap<K, V>, key: K, value: V): void {
  map.$checkValue(value);
  if (map.$has(key, 'direct')) map.$put(key, value);
}
