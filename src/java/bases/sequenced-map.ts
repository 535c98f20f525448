import { unsupported } from '../checks.js';
import { type Entry, entryOf } from '../entry.js';
import type { SequencedCollection, SequencedSet } from '../interfaces/collections.js';
import type { SequencedMap } from '../interfaces/maps.js';
import { SequencedKeySet, SequencedSetView, SequencedView } from '../views/sequenced-views.js';
import { StoredMap } from './stored-map.js';

/** The base of the maps that have a first and a last entry. */
export abstract class AbstractSequencedMap<K, V>
  extends StoredMap<K, V>
  implements SequencedMap<K, V>
{
  abstract reversed(): SequencedMap<K, V>;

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

  putFirst(key: K, value: V): V | null {
    return this.$putOutermost(false, key, value);
  }

  putLast(key: K, value: V): V | null {
    return this.$putOutermost(true, key, value);
  }

  sequencedKeySet(): SequencedSet<K> {
    return new SequencedKeySet(this);
  }

  sequencedValues(): SequencedCollection<V> {
    return new SequencedView(this.values(), () => this.reversed().sequencedValues());
  }

  sequencedEntrySet(): SequencedSet<Entry<K, V>> {
    return new SequencedSetView(this.entrySet(), () => this.reversed().sequencedEntrySet());
  }

  /** @internal */
  abstract $outermost(last: boolean): [K, V] | undefined;

  /** @internal */
  $putOutermost(_last: boolean, _key: K, _value: V): V | null {
    return unsupported(
      'The comparator decides the order of a sorted collection. Use put() or add().',
    );
  }

  /** @internal */
  $poll(last: boolean): [K, V] | undefined {
    const pair = this.$outermost(last);
    if (pair) this.$store.remove(pair[0]);
    return pair;
  }
}
