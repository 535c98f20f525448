import { type Comparator, reverseOrder } from '../../keys/comparator.js';
import { compare } from '../../keys/compare.js';
import { isNull } from '../../keys/kinds.js';
import { noSuchElement } from '../checks.js';
import { type Entry, entryOf, keyOrNull, SimpleImmutableEntry } from '../entry.js';
import type { NavigableSet } from '../interfaces/collections.js';
import type { NavigableMap, OrNull } from '../interfaces/maps.js';
import type { Bound, RangeStore } from '../stores/range-store.js';
import { NavigableKeySet } from './navigable-key-set.js';
import { AbstractSequencedMap } from '../bases/sequenced-map.js';
import type { Checkpoint } from '../bases/traits.js';

/** A sorted map over a range of a tree. A `TreeMap` is one without bounds; its views have some. */
export class RangeMap<K, V> extends AbstractSequencedMap<K, V> implements NavigableMap<K, V> {
  /** @internal */
  declare readonly $store: RangeStore<K, V>;

  comparator(): Comparator<K> | null {
    const { comparator } = this.$store.builder.draft;
    if (this.$store.descending) return reverseOrder(comparator);
    return comparator === compare ? null : comparator;
  }

  firstKey(): K {
    return (this.$outermost(false) ?? noSuchElement('isEmpty'))[0];
  }

  lastKey(): K {
    return (this.$outermost(true) ?? noSuchElement('isEmpty'))[0];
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
    return keyOrNull(this.lowerEntry(key));
  }

  floorKey(key: K): K | null {
    return keyOrNull(this.floorEntry(key));
  }

  ceilingKey(key: K): K | null {
    return keyOrNull(this.ceilingEntry(key));
  }

  higherKey(key: K): K | null {
    return keyOrNull(this.higherEntry(key));
  }

  subMap(from: K, to: K): NavigableMap<K, V>;
  subMap(from: K, fromInclusive: boolean, to: K, toInclusive: boolean): NavigableMap<K, V>;
  subMap(...ends: RangeArguments<K>): NavigableMap<K, V> {
    return this.$between(ends);
  }

  headMap(to: K, inclusive = false): NavigableMap<K, V> {
    return this.$narrowed(null, this.$bound(to, inclusive));
  }

  tailMap(from: K, inclusive = true): NavigableMap<K, V> {
    return this.$narrowed(this.$bound(from, inclusive), null);
  }

  descendingMap(): NavigableMap<K, V> {
    return this.$view(this.$store.reversed());
  }

  reversed(): NavigableMap<K, V> {
    return this.descendingMap();
  }

  override keySet(): NavigableSet<K> {
    return new NavigableKeySet(this);
  }

  navigableKeySet(): NavigableSet<K> {
    return this.keySet();
  }

  descendingKeySet(): NavigableSet<K> {
    return this.descendingMap().keySet();
  }

  override get [Symbol.toStringTag](): string {
    return 'SortedMapView';
  }

  /** @internal */
  $outermost(last: boolean): [K, V] | undefined {
    return this.$store.outermost(last);
  }

  /** @internal */
  $between(ends: RangeArguments<K>): RangeMap<K, V> {
    const [from, fromInclusive, to, toInclusive] =
      ends.length === 2 ? [ends[0], true, ends[1], false] : ends;
    return this.$narrowed(this.$bound(from, fromInclusive), this.$bound(to, toInclusive));
  }

  /** @internal Java checks a key against the natural order even when there is no other key. */
  override $checkKey(key: K): void {
    super.$checkKey(key);
    const { size, comparator } = this.$store.builder.draft;
    if (size === 0 && comparator === compare) compare(key, key);
  }

  /** @internal The iterators of a `ConcurrentSkipListMap` give copies. */
  override $entry(key: K, value: V): Entry<K, V> {
    return this.$traits.failFast ? super.$entry(key, value) : new SimpleImmutableEntry(key, value);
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

  /** @internal */
  private $view(range: RangeStore<K, V>): RangeMap<K, V> {
    return new (this.$traits.failFast ? SubMap : ConcurrentSubMap)(range, this.$traits);
  }
}

/** A view of a `TreeMap`. Java's deal with a key out of range before they check anything else. */
class SubMap<K, V> extends RangeMap<K, V> {
  override computeIfPresent(key: K, change: (key: K, value: V) => OrNull<V>): V | null {
    return this.$store.contains(key) ? super.computeIfPresent(key, change) : null;
  }

  override merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null {
    this.$store.checkWithin(key);
    return super.merge(key, value, combine);
  }

  override $settle(key: K, value: OrNull<V>, stamp: number, nullRemoves?: boolean): V | null {
    if (this.$store.contains(key)) return super.$settle(key, value, stamp, nullRemoves);
    if (!isNull(value)) this.$store.checkWithin(key);
    return null;
  }

  /** Java walks a view with its iterator, which does not look back after the last entry. */
  override $stamp(point: Checkpoint): number {
    return point === 'afterWalk' ? 0 : super.$stamp(point);
  }
}

/** A view of a `ConcurrentSkipListMap`, where even `replace` refuses a key out of range. */
class ConcurrentSubMap<K, V> extends RangeMap<K, V> {
  override $checkWrite(key: K, value: V): void {
    this.$checkKey(key);
    this.$store.checkWithin(key);
    this.$checkValue(value);
  }
}

export type RangeArguments<K> = [K, K] | [K, boolean, K, boolean];
