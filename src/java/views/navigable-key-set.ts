import type { Comparator } from '../../keys/comparator.js';
import { keyOrNull } from '../entry.js';
import type { JavaIterator, NavigableSet } from '../interfaces/collections.js';
import type { NavigableMap } from '../interfaces/maps.js';
import type { RangeArguments, RangeMap } from './range-map.js';
import { SequencedKeySet } from './sequenced-views.js';

/** The keys of a sorted map. It is also the base of `TreeSet`. */
export class NavigableKeySet<K, V> extends SequencedKeySet<K, V> implements NavigableSet<K> {
  /** @internal */
  declare readonly $map: RangeMap<K, V>;

  comparator(): Comparator<K> | null {
    return this.$map.comparator();
  }

  first(): K {
    return this.getFirst();
  }

  last(): K {
    return this.getLast();
  }

  lower(key: K): K | null {
    return this.$map.lowerKey(key);
  }

  floor(key: K): K | null {
    return this.$map.floorKey(key);
  }

  ceiling(key: K): K | null {
    return this.$map.ceilingKey(key);
  }

  higher(key: K): K | null {
    return this.$map.higherKey(key);
  }

  pollFirst(): K | null {
    return keyOrNull(this.$map.pollFirstEntry());
  }

  pollLast(): K | null {
    return keyOrNull(this.$map.pollLastEntry());
  }

  subSet(from: K, to: K): NavigableSet<K>;
  subSet(from: K, fromInclusive: boolean, to: K, toInclusive: boolean): NavigableSet<K>;
  subSet(...ends: RangeArguments<K>): NavigableSet<K> {
    return this.$keysOf(this.$map.$between(ends));
  }

  headSet(to: K, inclusive?: boolean): NavigableSet<K> {
    return this.$keysOf(this.$map.headMap(to, inclusive));
  }

  tailSet(from: K, inclusive?: boolean): NavigableSet<K> {
    return this.$keysOf(this.$map.tailMap(from, inclusive));
  }

  descendingSet(): NavigableSet<K> {
    return this.$keysOf(this.$map.descendingMap());
  }

  descendingIterator(): JavaIterator<K> {
    return this.descendingSet().iterator();
  }

  override reversed(): NavigableSet<K> {
    return this.descendingSet();
  }

  /** @internal */
  private $keysOf(view: NavigableMap<K, V>): NavigableSet<K> {
    return new NavigableKeySet(view as RangeMap<K, V>, this.$present);
  }
}
