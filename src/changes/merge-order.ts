/**
 * The order of a linked map after a merge. There is one rule, whether others edited the map or built
 * it anew: a row that the change adds or moves goes directly after the nearest row before it in `to`
 * that is still there and that others have not moved. If there is none, it goes directly before the
 * nearest such row after it. No other row changes its place.
 *
 *     from  a c d      to  a b c d      onto  c d x a      result  b c d x a
 *
 * Where `to` wins, the row first tries the place that `deepPatch` gives it: before its follower.
 * A move that others have already brought about, by moving the rows that it passed, is not made again.
 */
import {
  ABSENT,
  type Linked,
  movedBetween,
  neighbourOf,
  placeBeside,
  type Placement,
  placementsBetween,
  type Side,
} from '../persistent/structure.js';

/** Whose value stays at a place that both changed. */
export type Winner = 'to' | 'onto';

/** The three versions, and `onto` with the right entries but not yet their order. */
type Versions = Readonly<Record<'from' | 'to' | 'onto' | 'merged', Linked<unknown>>>;

/** Next to `ABSENT` is the start or the end. */
type Destination = [anchor: unknown, side: Side];

/** The rows that others are known to have moved. */
interface HeldPlaces {
  isHeld(key: unknown): boolean;
  hold(key: unknown, isConflict: boolean): void;
}

export function mergeOrder(
  { from, to, onto, merged }: Versions,
  winner: Winner,
  places: HeldPlaces,
): Linked<unknown> {
  let placements = placementsBetween(from, to);
  if (placements.length === 0) return merged;
  // A row that both sides added stays where it is.
  const isAddedByBoth = (key: unknown): boolean => !from.has(key) && onto.has(key);
  if (winner === 'to') placements = placements.flatMap((run) => splitAt(run, isAddedByBoth));
  const placed = new Set(placements.flatMap(({ keys }) => keys));
  const othersMoved = movedBetween(from, onto);
  const isLandmark = (key: unknown): boolean =>
    !placed.has(key) && merged.has(key) && !othersMoved(key);

  /** The nearest landmark on one side of a key of `map`, short of `end`. */
  function findLandmark(start: unknown, side: Side, end: unknown, map = to): unknown {
    for (let key = start; !Object.is((key = neighbourOf(map, key, side)), end);) {
      if (isLandmark(key)) return key;
    }
    return ABSENT;
  }

  function mayPlace(key: unknown): boolean {
    if (!merged.has(key)) return false;
    if (!onto.has(key)) return true;
    if (isAddedByBoth(key)) return false;
    if (winner === 'to' || !(places.isHeld(key) || othersMoved(key))) return true;
    places.hold(key, !Object.is(neighbourOf(to, key, -1), neighbourOf(onto, key, -1)));
    return false;
  }

  /** Whether `onto` has the rows in a row, where `to` wants them. */
  function isMade({ keys, next }: Placement<unknown>): boolean {
    const follows = (key: unknown, i: number): boolean =>
      onto.has(key) &&
      Object.is(neighbourOf(onto, key, 1), i + 1 < keys.length ? keys[i + 1] : next);
    if (winner === 'to' && keys.every(follows)) return true;
    if (!keys.every((key) => from.has(key) && onto.has(key))) return false;
    const neighbours = [neighbourOf(to, keys[0], -1), ...keys, next].filter(
      (key) => key !== ABSENT,
    );
    const indexes = neighbours.map((key) => onto.indexOf(key));
    const isBetween = indexes.every((index, i) => index > (indexes[i - 1] ?? -1));
    return (
      isBetween &&
      Object.is(findLandmark(keys[0], -1, ABSENT), findLandmark(keys[0], -1, ABSENT, from))
    );
  }

  /** The last row that was placed, and how far the search for landmarks has come. */
  let previous: unknown = ABSENT;
  let searched: unknown = ABSENT;

  function destinationOf(keys: unknown[]): Destination {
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
    if (movers.length === 0 || isMade({ keys, next })) continue;
    const isFollowerThere = winner === 'to' && (next === ABSENT || isLandmark(next));
    let [anchor, side]: Destination = isFollowerThere ? [next, -1] : destinationOf(keys);
    searched = keys.at(-1);
    for (const key of movers) {
      placeBeside(result, key, merged.get(key), anchor, side, to);
      [previous, anchor, side] = [key, key, 1];
    }
  }
  return result.build();
}

/** The parts of a run between the rows that stay. */
function splitAt(
  { keys, next }: Placement<unknown>,
  stays: (key: unknown) => boolean,
): Placement<unknown>[] {
  const runs: Placement<unknown>[] = [];
  let start = 0;
  for (const [i, key] of [...keys, next].entries()) {
    if (i < keys.length && !stays(key)) continue;
    if (i > start) runs.push({ keys: keys.slice(start, i), next: key });
    start = i + 1;
  }
  return runs;
}
