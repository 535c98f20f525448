import { type Entry, entryOf } from '../entry.js';
import type {
  JavaCollection,
  SequencedCollection,
  SequencedSet,
} from '../interfaces/collections.js';
import type { SequencedMap } from '../interfaces/maps.js';
import {
  orNoSuchElement,
  type SequencedSource,
  SequencedSetView,
  SequencedView,
} from '../views/sequenced-views.js';
import { StoredMap } from './stored-map.js';

/** The base of the maps that have a first and a last entry. */
export abstract class AbstractSequencedMap<K, V>
  extends StoredMap<K, V>
  implements SequencedMap<K, V>
{
  abstract reversed(): SequencedMap<K, V>;
  abstract putFirst(key: K, value: V): V | null;
  abstract putLast(key: K, value: V): V | null;

  firstEntry(): Entry<K, V> | null {
    return entryOf(this.$outermost(false));
  }

  lastEntry(): Entry<K, V> | null {
    return entryOf(this.$outermost(true));
  }

  pollFirstEntry(): Entry<K, V> | null {
    return entryOf(this.$poll(false));
  }

  pollLastEntry(): Entry<K, V> | null {
    return entryOf(this.$poll(true));
  }

  sequencedKeySet(): SequencedSet<K> {
    return new SequencedSetView(this.$sequence('keySet', (entry) => entry.getKey()));
  }

  sequencedValues(): SequencedCollection<V> {
    return new SequencedView(this.$sequence('values', (entry) => entry.getValue()));
  }

  sequencedEntrySet(): SequencedSet<Entry<K, V>> {
    return new SequencedSetView(this.$sequence('entrySet', (entry) => entry));
  }

  /** @internal */
  abstract $outermost(last: boolean): [K, V] | undefined;

  /** @internal The opposite order, made without a call that a subclass could see. */
  abstract $flipped(): AbstractSequencedMap<K, V>;

  /** @internal The entry at an end of a sequenced view. */
  $end(last: boolean, remove: boolean): Entry<K, V> | null {
    if (remove) return last ? this.pollLastEntry() : this.pollFirstEntry();
    return last ? this.lastEntry() : this.firstEntry();
  }

  /** @internal */
  $poll(last: boolean): [K, V] | undefined {
    const pair = this.$outermost(last);
    if (pair) this.$store.remove(pair[0]);
    return pair;
  }

  /** @internal */
  private $sequence<T>(
    view: 'keySet' | 'values' | 'entrySet',
    pick: (entry: Entry<K, V>) => T,
  ): SequencedSource<T> {
    const items = (): unknown => (this.$traits.via.sequencedViews ? this[view]() : super[view]());
    return {
      items: items as () => JavaCollection<T>,
      end: (last, remove) => pick(orNoSuchElement(this.$end(last, remove))),
      reversed: () => this.$flipped().$sequence(view, pick),
    };
  }
}
