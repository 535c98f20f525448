import { familyOf } from '../../keys/classify.js';
import { type MapSource, PersistentTreeMap } from '../../persistent/index.js';
import {
  ABSENT,
  type Maybe,
  type NamedFields,
  type Pair,
  unwrap,
} from '../../persistent/structure.js';
import { cloneWith, restoreSnapshot, type Versioned } from '../bases/snapshots.js';
import { StoredMap } from '../bases/stored-map.js';
import { contentOf } from '../sources.js';
import { type EnumLike, type EnumOrder, enumOrder, isEnumOrder } from '../stores/enum-order.js';
import { RangeStore } from '../stores/range-store.js';
import { ENUM_MAP } from '../traits.js';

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
  constructor(type: EnumLike<K>, source?: Iterable<Pair<K, V>>);
  /** The same, from any source, such as a plain object. O(constants). */
  constructor(type: EnumLike<K>, source?: MapSource<K, V>);
  /** The same, from a plain object whose type is an interface. O(constants). */
  constructor(type: EnumLike<K>, source: NamedFields<K, V>);
  /** A copy of another `EnumMap`, or of a snapshot of one. O(1). */
  constructor(source: EnumMap<K, V> | PersistentTreeMap<K, V>);
  constructor(first: EnumLike<K> | MapSource<K, V>, source: MapSource<K, V> = []) {
    const inherited = (unwrap(first) as { comparator?: unknown } | null)?.comparator;
    const map = isEnumOrder<K>(inherited)
      ? PersistentTreeMap.from<K, V>(first as MapSource<K, V>)
      : PersistentTreeMap.from<K, V>(contentOf(source), {
          comparator: enumOrder(first as EnumLike<K>),
        });
    super(new RangeStore(map.toBuilder()), ENUM_MAP);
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
  override $lookup(key: K): Maybe<V> {
    return this.$isConstant(key) ? super.$lookup(key) : ABSENT;
  }

  /** @internal */
  override $remove(key: K): V | null {
    return this.$isConstant(key) ? super.$remove(key) : null;
  }

  /** @internal */
  override $copiesInBulk(source: unknown): boolean {
    return familyOf(source) === 'map' && (source as this)[Symbol.toStringTag] === 'EnumMap';
  }

  /** @internal */
  override $label(key: K): unknown {
    return this.$order().names.get(key) ?? key;
  }

  /** @internal */
  private $isConstant(key: K): boolean {
    return this.$order().ordinals.has(key);
  }

  /** @internal */
  private $order(): EnumOrder<K> {
    return this.$store.builder.draft.comparator as EnumOrder<K>;
  }
}
