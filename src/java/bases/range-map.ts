import { type Comparator, reverseOrder } from '../../keys/comparator.js';
import { compare } from '../../keys/compare.js';
import { type Entry, entryOf } from '../entry.js';
import type { NavigableSet } from '../interfaces/collections.js';
import type { NavigableMap } from '../interfaces/maps.js';
import type { Bound, RangeStore } from '../stores/range-store.js';
import { cannotPlace, NavigableKeySet, PlainKeySet } from '../views/navigable-key-set.js';
import { orNoSuchElement } from '../views/sequenced-views.js';
import { AbstractSequencedMap } from './sequenced-map.js';

/** A sorted map over a range of a tree. A `TreeMap` is one without bounds; its views have some. */
export abstract class RangeMap<K, V>
  extends AbstractSequencedMap<K, V>
  implements NavigableMap<K, V>
{
  /** @internal */
  declare readonly $store: RangeStore<K, V>;
  /** @internal The map whose `reversed()` this is. */
  declare private $opposite?: RangeMap<K, V>;

  comparator(): Comparator<K> | null {
    const { comparator } = this.$store.builder.draft;
    if (this.$store.descending) return reverseOrder(comparator);
    return comparator === compare ? null : comparator;
  }

  firstKey(): K {
    return orNoSuchElement(this.$outermost(false))[0];
  }

  lastKey(): K {
    return orNoSuchElement(this.$outermost(true))[0];
  }

  lowerEntry(key: K): Entry<K, V> | null {
    return entryOf(this.$store.nearest(this.$bound(key, false), false));
  }

  floorEntry(key: K): Entry<K, V> | null {
    return entryOf(this.$store.nearest(this.$bound(key, true), false));
  }

  ceilingEntry(key: K): Entry<K, V> | null {
    return entryOf(this.$store.nearest(this.$bound(key, true), true));
  }

  higherEntry(key: K): Entry<K, V> | null {
    return entryOf(this.$store.nearest(this.$bound(key, false), true));
  }

  lowerKey(key: K): K | null {
    return keyOf(this.$store.nearest(this.$bound(key, false), false));
  }

  floorKey(key: K): K | null {
    return keyOf(this.$store.nearest(this.$bound(key, true), false));
  }

  ceilingKey(key: K): K | null {
    return keyOf(this.$store.nearest(this.$bound(key, true), true));
  }

  higherKey(key: K): K | null {
    return keyOf(this.$store.nearest(this.$bound(key, false), true));
  }

  putFirst(_key: K, _value: V): V | null {
    return cannotPlace();
  }

  putLast(_key: K, _value: V): V | null {
    return cannotPlace();
  }

  subMap(from: K, to: K): NavigableMap<K, V>;
  subMap(from: K, fromInclusive: boolean, to: K, toInclusive: boolean): NavigableMap<K, V>;
  subMap(...ends: RangeArguments<K>): NavigableMap<K, V> {
    const [from, fromInclusive, to, toInclusive] =
      ends.length === 2 ? [ends[0], true, ends[1], false] : ends;
    return this.$narrowed(this.$bound(from, fromInclusive), this.$bound(to, toInclusive));
  }

  headMap(to: K, inclusive = false): NavigableMap<K, V> {
    return this.$narrowed(null, this.$bound(to, inclusive));
  }

  tailMap(from: K, inclusive = true): NavigableMap<K, V> {
    return this.$narrowed(this.$bound(from, inclusive), null);
  }

  descendingMap(): NavigableMap<K, V> {
    return this.$flipped();
  }

  reversed(): NavigableMap<K, V> {
    return this.$opposite ?? Object.assign(this.descendingMap(), { $opposite: this });
  }

  override keySet(): NavigableSet<K> {
    // Java declares a skip list's key set navigable, and a tree's a plain `Set`.
    return this.$traits.failFast ? new PlainKeySet(this) : new NavigableKeySet(this);
  }

  navigableKeySet(): NavigableSet<K> {
    return new NavigableKeySet(this);
  }

  descendingKeySet(): NavigableSet<K> {
    return this.descendingMap().navigableKeySet();
  }

  /** @internal A view of another range of the same tree. */
  abstract $view(range: RangeStore<K, V>): RangeMap<K, V>;

  /** @internal */
  $flipped(): RangeMap<K, V> {
    return this.$view(this.$store.reversed());
  }

  /** @internal */
  $outermost(last: boolean): [K, V] | undefined {
    return this.$store.outermost(last);
  }

  /** @internal Java checks a key against the natural order even when there is no other key. */
  override $checkKey(key: K): void {
    super.$checkKey(key);
    const { size, comparator } = this.$store.builder.draft;
    if (size === 0 && comparator === compare) compare(key, key);
  }

  /** @internal */
  private $bound(key: K, inclusive: boolean): Bound<K> {
    super.$checkKey(key);
    return { key, inclusive };
  }

  /** @internal */
  private $narrowed(from: Bound<K> | null, to: Bound<K> | null): RangeMap<K, V> {
    return this.$view(this.$store.narrowed(from, to, !this.$traits.failFast));
  }
}

function keyOf<K>(pair: [K, unknown] | undefined): K | null {
  return pair ? pair[0] : null;
}

export type RangeArguments<K> = [K, K] | [K, boolean, K, boolean];
