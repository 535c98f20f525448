// The differences of two maps of one kind and the same key rules, both from this copy of the package.
import { ABSENT, type Maybe } from '../core/edit.js';
import { isLinked, movedByPosition } from './linked/order.js';
import type { Linked } from './linked/placing.js';
import type { PersistentMap } from './map.js';

/**
 * What counts as a difference.
 *
 * - `'values'`: what `diff` lists.
 * - `'positions'`: also a key that an equal key has replaced, as a removal and an addition in either
 *   order, and a linked map's key that has another position, with both values, perhaps the same.
 * - `'moves'`: the same, but a key that was only renumbered is no difference, and `moved` is given.
 *   The keys that have not moved keep their order.
 */
type Detail = 'values' | 'positions' | 'moves';

/** Returns `true` to stop. */
type Report<K, V> = (key: K, old: Maybe<V>, value: Maybe<V>, moved?: boolean) => boolean | void;

/** Tells whether `report` stopped it. O(d log n) for related versions. */
export function forEachDifference<K, V>(
  before: PersistentMap<K, V>,
  after: PersistentMap<K, V>,
  detail: Detail,
  report: Report<K, V>,
): boolean {
  if (detail !== 'moves') return before.compareWith(after, report, detail === 'positions');
  const mayMove = isLinked(before) && before.index !== (after as Linked<K>).index;
  const hasMoved = mayMove ? movedByPosition(before, after as Linked<K>) : undefined;
  const visit: Report<K, V> = (key, old, value) => {
    const moved = old !== ABSENT && value !== ABSENT && hasMoved !== undefined && hasMoved(key);
    return (moved || !Object.is(old, value)) && report(key, old, value, moved);
  };
  return before.compareWith(after, visit, true);
}

/** The same as a list, which keeps the stack of a recursion short. */
export function listDifferences<K, V>(
  before: PersistentMap<K, V>,
  after: PersistentMap<K, V>,
  detail: Detail = 'values',
): [key: K, old: Maybe<V>, value: Maybe<V>][] {
  const differences: [K, Maybe<V>, Maybe<V>][] = [];
  forEachDifference(
    before,
    after,
    detail,
    (key, old, value) => void differences.push([key, old, value]),
  );
  return differences;
}
