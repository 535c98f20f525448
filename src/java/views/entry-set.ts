import { ABSENT, isEntry, show } from '../../persistent/structure.js';
import type { StoredMap } from '../bases/stored-map.js';
import { type Entry, SimpleEntry } from '../entry.js';
import type { JavaIterator } from '../interfaces/collections.js';
import { MapSetView } from './map-views.js';

/** The entries of a map as a live set. */
export class EntrySet<K, V> extends MapSetView<K, V, Entry<K, V>> {
  declare readonly $map: StoredMap<K, V>;

  iterator(): JavaIterator<Entry<K, V>> {
    const map = this.$map;
    return map.$iterator((key, value) => map.$entry(key, value));
  }

  override contains(entry: Entry<K, V>): boolean {
    return this.$isEntry(entry) && this.$map.$holds(entry.getKey(), entry.getValue(), 'entries');
  }

  override remove(entry: Entry<K, V>): boolean {
    const isPresent = this.contains(entry);
    if (isPresent) this.$map.$store.remove(entry.getKey());
    return isPresent;
  }

  /** Whether `entry` is worth looking for. */
  $isEntry(entry: unknown): boolean {
    return isEntry(entry);
  }
}

/** An entry that reads and writes its map by key, and keeps its last value once the key is gone. */
export class LiveEntry<K, V> extends SimpleEntry<K, V> {
  private overwritesSeen: number;

  constructor(
    private readonly map: StoredMap<K, V>,
    key: K,
    value: V,
  ) {
    super(key, value);
    this.overwritesSeen = map.$store.overwrites;
  }

  override getValue(): V {
    const store = this.map.$store;
    if (store.overwrites !== this.overwritesSeen) {
      const value = store.lookup(this.$key);
      if (value !== ABSENT) this.$value = value;
      this.overwritesSeen = store.overwrites;
    }
    return this.$value;
  }

  override setValue(value: V): V {
    this.map.$checkValue(value);
    const store = this.map.$store;
    const current = store.lookup(this.$key);
    const old = current === ABSENT ? this.$value : (store.put(this.$key, value) as V);
    this.$value = value;
    this.overwritesSeen = store.overwrites;
    return old;
  }

  override equals(other: unknown): boolean {
    return (
      isEntry(other) &&
      this.map.$sameKey(this.$key, other.getKey() as K) &&
      this.map.$sameValue(this.getValue(), other.getValue() as V)
    );
  }

  override hashCode(): number {
    return this.map.$hashKey(this.$key) ^ this.map.$hashValue(this.getValue());
  }

  override toString(): string {
    return `${show(this.map.$label(this.$key))}=${show(this.getValue())}`;
  }
}
