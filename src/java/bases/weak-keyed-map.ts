import type { Equivalence } from '../../keys/equivalence.js';
import type { MapSource } from '../../persistent/index.js';
import { NOTHING } from '../sources.js';
import { WeakStore } from '../stores/weak-store.js';
import { WEAK_MAP } from '../traits.js';
import { cloneWith } from './snapshots.js';
import { StoredMap } from './stored-map.js';

/** The base of the maps that hold their keys weakly. */
export abstract class WeakKeyedMap<K, V> extends StoredMap<K, V> {
  /** @internal */
  declare readonly $store: WeakStore<K, V>;

  /** @internal */
  constructor(source: MapSource<K, V>, rules: Equivalence<K>) {
    super(new WeakStore(rules), WEAK_MAP);
    if (source !== NOTHING) this.putAll(source);
  }

  /** An independent copy of the same class. Fields of a subclass are copied shallowly. O(n). */
  clone(): this {
    return cloneWith(this, { $store: this.$store.copy() });
  }

  /** @internal */
  override $removeKey(key: K): boolean {
    const isPresent = this.containsKey(key);
    if (isPresent) this.remove(key);
    return isPresent;
  }
}
