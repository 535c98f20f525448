import { unwrap } from '../../persistent/brand.js';
import { ABSENT, type Maybe } from '../../persistent/builder.js';
import type { MapSource } from '../../persistent/source.js';
import { PersistentTreeMap } from '../../persistent/tree-map.js';
import { StoredMap } from '../bases/stored-map.js';
import { TOLERANT } from '../bases/traits.js';
import { cloneWith, restoreSnapshot, type Versioned } from '../bases/snapshots.js';
import { RangeStore } from '../stores/range-store.js';
import { type EnumLike, type EnumOrder, enumOrder, isEnumOrder } from '../stores/enum-order.js';

/**
 * Java's `EnumMap`: its keys are the constants of one enum, in the order of their declaration. As in
 * Java, its iterators never throw.
 *
 * @example
 * new EnumMap(['low', 'high'], { high: 2, low: 1 }).toString(); // '{low=1, high=2}'
 */
export class EnumMap<K, V> extends StoredMap<K, V> implements Versioned<PersistentTreeMap<K, V>> {
  /** @internal */
  declare readonly $store: RangeStore<K, V>;

  /** A map for the constants of `type`, with the entries of `source`. O(constants). */
  constructor(type: EnumLike<K>, source?: MapSource<K, V>);
  /** A copy of another `EnumMap`, or of a snapshot of one. O(1). */
  constructor(source: EnumMap<K, V> | PersistentTreeMap<K, V>);
  constructor(first: EnumLike<K> | MapSource<K, V>, source: MapSource<K, V> = []) {
    const inherited = (unwrap(first) as { comparator?: unknown } | null)?.comparator;
    const map = isEnumOrder<K>(inherited)
      ? PersistentTreeMap.from<K, V>(first as MapSource<K, V>)
      : PersistentTreeMap.from<K, V>(source, { comparator: enumOrder(first as EnumLike<K>) });
    super(new RangeStore(map.toBuilder()), TOLERANT);
  }

  snapshot(): PersistentTreeMap<K, V> {
    return this.$store.builder.build();
  }

  restore(snapshot: PersistentTreeMap<K, V>): void {
    restoreSnapshot(this.$store.builder, this.$traits, snapshot);
  }

  clone(): this {
    return cloneWith(this, { $store: new RangeStore(this.snapshot().toBuilder()) });
  }

  override get [Symbol.toStringTag](): string {
    return 'EnumMap';
  }

  /** @internal Only a write refuses a foreign key. */
  override $find(key: K): Maybe<V> {
    return this.$isConstant(key) ? super.$find(key) : ABSENT;
  }

  /** @internal */
  override $remove(key: K): Maybe<V> {
    return this.$isConstant(key) ? super.$remove(key) : ABSENT;
  }

  /** @internal */
  private $isConstant(key: K): boolean {
    return (this.$store.builder.draft.comparator as EnumOrder<K>).ordinals.has(key);
  }
}
