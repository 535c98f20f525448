/**
 * Where an entry belongs in a linked map that others have changed. Its old position alone does not
 * tell: an entry that was added since may have taken it, and a map that was built anew is numbered
 * anew. So an entry goes beside a landmark, a key that still stands where it stood.
 */
import { ABSENT } from '../persistent/structure.js';
import { type Gap, gapAt, insertAll, type Linked, positionBeside, type Side } from './positions.js';

const SIDES: readonly Side[] = [-1, 1];

/** The three versions of a linked map in a replay. */
export interface Orders {
  readonly from: Linked;
  readonly to: Linked;
  readonly present: Linked;
}

/** Whether others have moved `key`. One that has kept a neighbour was only renumbered. */
export function wasMoved(key: unknown, { from, present }: Orders): boolean {
  const [was, is] = [from.positionOf(key)!, present.positionOf(key)!];
  const keptNeighbour = (side: Side): boolean => {
    const old = from.keyBeside(was, side);
    return old !== ABSENT && present.positionOf(old) === positionBeside(present, is, side);
  };
  return was !== is && !SIDES.some(keptNeighbour);
}

/** Moves `keys` of `map` to the places that they have in `to`. */
export function putInPlace(map: Linked, keys: unknown[], to: Linked): Linked {
  const rest = map.deleteAll(keys);
  const gaps = new Map<number, Gap>();
  let gap: Gap | undefined;
  for (const run of runsOf(keys, to)) {
    const found = gapByLandmark(run, rest, to) ?? gapBySurvivor(run, rest, to, gap);
    gap = gaps.get(found.below) ?? found;
    gaps.set(gap.below, gap);
    for (const position of run) {
      const key = to.keyBeside(position - 1, 1);
      gap.entries.push({ key, value: map.get(key), position });
    }
  }
  return insertAll(rest, [...gaps.values()]);
}

/** The positions of `keys` in ascending runs, each of keys that follow one another in `map`. */
function runsOf(keys: unknown[], map: Linked): number[][] {
  const runs: number[][] = [];
  for (const position of keys.map((key) => map.positionOf(key)!).sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && positionBeside(map, position, -1) === run.at(-1)) run.push(position);
    else runs.push([position]);
  }
  return runs;
}

/** The gap in `rest` for a run of positions of `to`, if there is a landmark next to it. */
function gapByLandmark(run: number[], rest: Linked, to: Linked): Gap | undefined {
  const isLandmark = (key: unknown): boolean =>
    key !== ABSENT && rest.has(key) && rest.positionOf(key) === to.positionOf(key);
  const first = run[0]!;
  const [before, after] = [to.keyBeside(first, -1), to.keyBeside(run.at(-1)!, 1)];
  if (isLandmark(before)) return gapAt(rest, rest.positionOf(before)! + 1);
  if (isLandmark(after)) return gapAt(rest, rest.positionOf(after)!);
  // The neighbours are gone or have moved. If the numbering holds here, it still tells the place.
  const holds = isLandmark(rest.keyBeside(first, -1)) || isLandmark(rest.keyBeside(first - 1, 1));
  return holds ? gapAt(rest, first) : undefined;
}

/**
 * The gap beside the nearest key of `to` that is left in `rest`, wherever that now stands. The search
 * ends at the run before, which went to the gap `previous`, so no key is looked at twice.
 */
function gapBySurvivor(run: number[], rest: Linked, to: Linked, previous: Gap | undefined): Gap {
  const floor = previous?.entries.at(-1)!.position ?? -Infinity;
  const survivor = (at: number, side: Side): number | undefined => {
    while ((at = positionBeside(to, at, side)) > floor && at < Infinity) {
      const position = rest.positionOf(to.keyBeside(at - 1, 1));
      if (position !== undefined) return position;
    }
    return undefined;
  };
  const before = survivor(run[0]!, -1);
  if (before !== undefined) return gapAt(rest, before + 1);
  // If nothing is left of the old order, others will have added their entries at the end.
  return previous ?? gapAt(rest, survivor(run.at(-1)!, 1) ?? -Infinity);
}
