import type { Comparator } from '../../keys/comparator.js';
import type { RangeArguments, RangeMap } from '../bases/range-map.js';
import { noSuchElement, unsupported } from '../checks.js';
import { keyOrNull } from '../entry.js';
import type { JavaIterator, NavigableSet } from '../interfaces/collections.js';
import type { NavigableMap } from '../interfaces/maps.js';
import { KeySet } from './map-views.js';

/** The keys of a sorted map. It is also the base of `TreeSet`. */
export class NavigableKeySet<K, V> extends KeySet<K, V> implements NavigableSet<K> {
  /** @internal */
  declare readonly $map: RangeMap<K, V>;
  /** @internal The set whose `reversed()` this is. */
  declare private $opposite?: NavigableSet<K>;

  comparator(): Comparator<K> | null {
    return this.$map.comparator();
  }

  first(): K {
    return this.$map.firstKey();
  }

  last(): K {
    return this.$map.lastKey();
  }

  getFirst(): K {
    return this.first();
  }

  getLast(): K {
    return this.last();
  }

  removeFirst(): K {
    return this.isEmpty() ? noSuchElement('isEmpty') : this.pollFirst()!;
  }

  removeLast(): K {
    return this.isEmpty() ? noSuchElement('isEmpty') : this.pollLast()!;
  }

  addFirst(_key: K): void {
    cannotPlace();
  }

  addLast(_key: K): void {
    cannotPlace();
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
    return this.$keysOf(this.$map.subMap(...(ends as [K, K])));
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
    return this.$keysOf(this.$map.$flipped()).iterator();
  }

  reversed(): NavigableSet<K> {
    return this.$opposite ?? Object.assign(this.descendingSet(), { $opposite: this });
  }

  /** @internal */
  private $keysOf(view: NavigableMap<K, V>): NavigableSet<K> {
    return new NavigableKeySet(view as RangeMap<K, V>, this.$present);
  }
}

/** The `keySet()` of a `TreeMap`. Java declares that a plain `Set`, so `new TreeSet` drops its order. */
export class PlainKeySet<K, V> extends NavigableKeySet<K, V> {
  get $hidesOrder(): boolean {
    return true;
  }
}

export function cannotPlace(): never {
  return unsupported(
    'The comparator decides the order of a sorted collection. Use put() or add().',
  );
}
