/**
 * The order of a linked map after a merge. There is one rule, whether others edited the map or built
 * it anew: a row that the change adds or moves goes directly after the nearest row before it in `to`
 * that is still there and that others have not moved. If there is none, it goes directly before the
 * nearest such row after it. No other row changes its place.
 *
 *     from  a c d      to  a b c d      onto  c d x a      result  b c d x a
 *
 * Where `to` wins, the row first tries the place that `deepPatch` gives it: before its follower.
 */
import { movedBetween, neighbourOf, placementsBetween } from '../persistent/linked/order.js';
import { type Linked, placeBeside, type Side } from '../persistent/linked/placing.js';
import { ABSENT } from '../persistent/structure.js';
import type { MergeRules } from './merge.js';

/** The three versions, and `onto` with the right entries but not yet their order. */
type Versions = Readonly<Record<'from' | 'to' | 'onto' | 'merged', Linked<unknown>>>;

/** Next to `ABSENT` is the start or the end. */
type Spot = [anchor: unknown, side: Side];

/** The rows that others are known to have moved. */
interface HeldPlaces {
  isHeld(key: unknown): boolean;
  hold(key: unknown, isConflict: boolean): void;
}

export function mergeOrder(
  { from, to, onto, merged }: Versions,
  winner: MergeRules['winner'],
  places: HeldPlaces,
): Linked<unknown> {
  const placements = placementsBetween(from, to);
  if (placements.length === 0) return merged;
  const placed = new Set(placements.flatMap(({ keys }) => keys));
  const othersMoved = movedBetween(from, onto);
  const isLandmark = (key: unknown): boolean =>
    !placed.has(key) && merged.has(key) && !othersMoved(key);

  /** The nearest landmark on one side of a key of `to`, short of `end`. */
  function findLandmark(start: unknown, side: Side, end: unknown): unknown {
    for (let key = start; !Object.is((key = neighbourOf(to, key, side)), end);) {
      if (isLandmark(key)) return key;
    }
    return ABSENT;
  }

  function mayPlace(key: unknown): boolean {
    if (!merged.has(key)) return false;
    if (!onto.has(key)) return true;
    // A row that both sides added stays where it is.
    if (!from.has(key)) return false;
    if (winner === 'to' || !(places.isHeld(key) || othersMoved(key))) return true;
    places.hold(key, !Object.is(neighbourOf(to, key, -1), neighbourOf(onto, key, -1)));
    return false;
  }

  /** The last row that was placed, and how far the search for landmarks has come. */
  let previous: unknown = ABSENT;
  let searched: unknown = ABSENT;

  function spotFor(keys: unknown[]): Spot {
    const landmark = findLandmark(keys[0], -1, searched);
    if (landmark !== ABSENT) return [landmark, 1];
    if (previous !== ABSENT) return [previous, 1];
    const follower = findLandmark(keys.at(-1), 1, ABSENT);
    // If nothing is left of the old order, the row goes first: others mostly add at the end.
    return [follower, follower === ABSENT ? 1 : -1];
  }

  const result = merged.toBuilder();
  for (const { keys, next } of placements) {
    const movers = keys.filter(mayPlace);
    if (movers.length === 0) continue;
    const isFollowerThere = winner === 'to' && (next === ABSENT || isLandmark(next));
    let [anchor, side]: Spot = isFollowerThere ? [next, -1] : spotFor(keys);
    searched = keys.at(-1);
    for (const key of movers) {
      placeBeside(result, key, merged.get(key), anchor, side, to);
      [previous, anchor, side] = [key, key, 1];
    }
  }
  return result.build();
}
