// Snapshots, restoring and cloning, for every map that keeps its entries in a builder.
import { checkFunction } from '../../errors.js';
import type { MapBuilder, MapSource, PersistentMap } from '../../persistent/index.js';
import { checkNotNull } from '../checks.js';
import type { Traits } from '../traits.js';

/** A Java map or set that can save and restore its content as a persistent `S`. */
export interface Versioned<S> {
  /** The content as an immutable value: the same reference until something changes. O(1). */
  snapshot(): S;
  /**
   * Replaces the content, which is a structural change. O(1), unless the snapshot has other key
   * rules and is copied, or this map refuses null and has to check a snapshot for the first time.
   */
  restore(snapshot: S): void;
  /** An independent copy of the same class. Fields of a subclass are copied shallowly. O(1). */
  clone(): this;
}

export function takeSnapshot<K, V, M extends PersistentMap<K, V>>(
  builder: MapBuilder<K, V, M>,
  { nullGuard }: Traits,
): M {
  const snapshot = builder.build();
  nullGuard?.vouchFor(snapshot);
  return snapshot;
}

export function restoreSnapshot<K, V, M extends PersistentMap<K, V>>(
  builder: MapBuilder<K, V, M>,
  traits: Traits,
  snapshot: MapSource<K, V>,
): void {
  checkNotNull(snapshot, 'snapshot');
  builder.reset(admit(builder.draft.adopt(snapshot), traits));
}

/** Returns `map`, once it is known to suit the traits. */
export function admit<M extends PersistentMap<unknown, unknown>>(map: M, { nullGuard }: Traits): M {
  nullGuard?.checkAll(map);
  return map;
}

/** Copies an object as Java's `clone` does, without running a constructor. */
export function cloneWith<T extends object>(original: T, fields: object): T {
  const clone = Object.create(Object.getPrototypeOf(original) as object) as T;
  return Object.assign(clone, original, fields);
}

export function editWith<S, M extends Versioned<S>>(map: M, edit: (map: M) => void): S {
  checkFunction(edit);
  edit(map);
  return map.snapshot();
}
