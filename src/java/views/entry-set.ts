import { ABSENT } from '../../persistent/builder.js';
import { type Entry, isEntry, SimpleEntry } from '../entry.js';
import type { JavaIterator } from '../interfaces/collections.js';
import { AbstractSet } from '../skeleton/abstract-set.js';
import type { StoredMap } from '../bases/stored-map.js';
import { forEachInView } from './map-views.js';

/** The entries of a map as a live set. */
export class EntrySet<K, V> extends AbstractSet<Entry<K, V>> {
  constructor(protected readonly map: StoredMap<K, V>) {
    super();
  }

  size(): number {
    return this.map.size();
  }

  iterator(): JavaIterator<Entry<K, V>> {
    return this.map.$iterator((key, value) => this.map.$entry(key, value));
  }

  override contains(entry: Entry<K, V>): boolean {
    return isEntry<K, V>(entry) && this.map.$holds(entry.getKey(), entry.getValue());
  }

  override forEach(action: (entry: Entry<K, V>) => void): void {
    forEachInView(this.map, () => super.forEach(action));
  }

  override remove(entry: Entry<K, V>): boolean {
    return this.contains(entry) && this.map.$remove(entry.getKey()) !== ABSENT;
  }

  override clear(): void {
    this.map.clear();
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
      isEntry<K, V>(other) &&
      this.map.$sameKey(this.$key, other.getKey()) &&
      this.map.$sameValue(this.getValue(), other.getValue())
    );
  }

  override hashCode(): number {
    return this.map.$hashKey(this.$key) ^ this.map.$hashValue(this.getValue());
  }
}
