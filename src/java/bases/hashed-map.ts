import { type MapBuilder, type MapSource, PersistentHashMap } from '../../persistent/index.js';
import { hashOfKey, hashPut } from '../../persistent/structure.js';
import { orNull } from '../skeleton/base-map.js';
import { contentOf, NOTHING, optionsFrom } from '../sources.js';
import type { Traits } from '../traits.js';
import { admit, cloneWith, restoreSnapshot, takeSnapshot, type Versioned } from './snapshots.js';
import { fillsByPutAll, StoredMap } from './stored-map.js';

/** The base of the maps over a hash trie. */
export abstract class HashedMap<K, V>
  extends StoredMap<K, V>
  implements Versioned<PersistentHashMap<K, V>>
{
  /** @internal */
  declare readonly $store: MapBuilder<K, V, PersistentHashMap<K, V>>;

  /** @internal */
  constructor(source: MapSource<K, V>, traits: Traits, options = optionsFrom<K>(source)) {
    const isWatched = fillsByPutAll(new.target, traits, source);
    const map = PersistentHashMap.from<K, V>(isWatched ? NOTHING : contentOf(source), options);
    super(admit(map, traits).toBuilder(), traits);
    if (isWatched) this.putAll(source);
  }

  snapshot(): PersistentHashMap<K, V> {
    return takeSnapshot(this.$store, this.$traits);
  }

  restore(snapshot: PersistentHashMap<K, V>): void {
    restoreSnapshot(this.$store, this.$traits, snapshot);
  }

  clone(): this {
    return cloneWith(this, { $store: this.$store.build().toBuilder() });
  }

  /** @internal */
  override $put(key: K, value: V): V | null {
    this.$checkValue(value);
    this.$checkKey(key);
    return orNull(hashPut(this.$store, key, value));
  }

  /** @internal */
  override $builder(): MapBuilder<K, V> | undefined {
    return this.$traits.via.defaults ? undefined : this.$store;
  }

  /** @internal */
  override $hashKey(key: K): number {
    return hashOfKey(this.$store.draft.equivalence, key);
  }
}
