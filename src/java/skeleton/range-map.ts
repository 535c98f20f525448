import { type Comparator, reverseOrder } from '../../keys/comparator.js';
import { compare } from '../../keys/compare.js';
import { noSuchElement } from '../checks.js';
import { type Entry, entryOf, keyOrNull, SimpleImmutableEntry } from '../entry.js';
import type { NavigableSet } from '../interfaces.js';
import type { NavigableMap } from '../map-interfaces.js';
import type { Bound, RangeStore } from '../stores/range-store.js';
import { NavigableKeySet } from '../views/navigable-key-set.js';
import { AbstractSequencedMap } from './sequenced-map.js';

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
    return this.$view(this.$store.narrowed(null, this.$bound(to, inclusive)));
  }

  tailMap(from: K, inclusive = true): NavigableMap<K, V> {
    return this.$view(this.$store.narrowed(this.$bound(from, inclusive), null));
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
    const range = this.$store.narrowed(
      this.$bound(from, fromInclusive),
      this.$bound(to, toInclusive),
    );
    return this.$view(range);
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
  private $view(range: RangeStore<K, V>): RangeMap<K, V> {
    return new RangeMap(range, this.$traits);
  }
}

export type RangeArguments<K> = [K, K] | [K, boolean, K, boolean];
