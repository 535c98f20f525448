import { type Equivalence, natural } from '../../keys/equivalence.js';
import { unwrap } from '../../persistent/brand.js';
import type { MapBuilder } from '../../persistent/builder.js';
import { PersistentHashMap } from '../../persistent/hash-map.js';
import { equivalenceOf, hashOfKey, type HashOptions } from '../../persistent/options.js';
import type { MapSource } from '../../persistent/source.js';
import { checkNotNull, checkSizing } from '../checks.js';
import { StoredMap } from './stored-map.js';
import type { Traits } from './traits.js';
import {
  admit,
  cloneWith,
  restoreSnapshot,
  takeSnapshot,
  type Versioned,
} from './snapshots.js';

/** The base of the maps over a hash trie. */
export abstract class HashedMap<K, V>
  extends StoredMap<K, V>
  implements Versioned<PersistentHashMap<K, V>>
{
  /** @internal */
  declare readonly $store: MapBuilder<K, V, PersistentHashMap<K, V>>;

  /** @internal */
  constructor(source: MapSource<K, V>, traits: Traits, options = optionsFrom<K>(source)) {
    super(admit(PersistentHashMap.from(source, options), traits).toBuilder(), traits);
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
  override $hashKey(key: K): number {
    return hashOfKey(this.$store.draft.equivalence, key);
  }
}

/** Reads the arguments of Java's constructors: nothing, a capacity and load factor, or a source. */
export function sourceFrom<S>(first: S | number | undefined, loadFactor?: number): S | [] {
  if (first === undefined) return [];
  checkNotNull(first, 'source');
  if (typeof first !== 'number') return first;
  checkSizing(first, loadFactor);
  return [];
}

/** A source passes its equivalence on, except that Java's identity maps keep theirs to themselves. */
export function optionsFrom<K>(source: unknown): HashOptions<K> {
  const snapshot = unwrap(source);
  const equivalence = equivalenceOf<K>({}, snapshot);
  const isJavaIdentityMap = snapshot !== source && equivalence.builtIn === 'identity';
  return { equivalence: isJavaIdentityMap ? (natural as Equivalence<K>) : equivalence };
}
