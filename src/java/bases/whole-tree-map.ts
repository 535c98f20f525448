import type { Comparator } from '../../keys/comparator.js';
import { isNull } from '../../keys/kinds.js';
import { type MapBuilder, type MapSource, PersistentTreeMap } from '../../persistent/index.js';
import { contentOf, NOTHING, orderFrom, passesOrderOn } from '../sources.js';
import { RangeStore } from '../stores/range-store.js';
import type { Traits } from '../traits.js';
import { RangeMap } from './range-map.js';
import { admit, cloneWith, restoreSnapshot, takeSnapshot, type Versioned } from './snapshots.js';
import { fillsByPutAll } from './stored-map.js';

/** The base of the sorted maps that are not views. */
export abstract class WholeTreeMap<K, V>
  extends RangeMap<K, V>
  implements Versioned<PersistentTreeMap<K, V>>
{
  /** @internal */
  constructor(first: MapSource<K, V> | Comparator<K> | null | undefined, traits: Traits) {
    const source = isNull(first) || typeof first === 'function' ? NOTHING : first;
    const comparator = typeof first === 'function' ? first : orderFrom<K>(source);
    const isWatched = !passesOrderOn(source) && fillsByPutAll(new.target, traits, source);
    const map = PersistentTreeMap.from<K, V>(isWatched ? NOTHING : contentOf(source), {
      comparator,
    });
    super(new RangeStore(admit(map, traits).toBuilder()), traits);
    if (isWatched) this.putAll(source);
  }

  snapshot(): PersistentTreeMap<K, V> {
    return takeSnapshot(this.$store.builder, this.$traits);
  }

  restore(snapshot: PersistentTreeMap<K, V>): void {
    restoreSnapshot(this.$store.builder, this.$traits, snapshot);
  }

  clone(): this {
    return cloneWith(this, { $store: new RangeStore(this.$store.builder.build().toBuilder()) });
  }

  /** @internal */
  override $builder(): MapBuilder<K, V> {
    return this.$store.builder;
  }
}
