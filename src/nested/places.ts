/**
 * Where an entry belongs in a linked map that others have changed. Its old position alone does not
 * tell: an entry that was added since may have taken it, and a map that was built anew is numbered
 * anew. So an entry goes beside a landmark, a key that still stands where it stood.
 */
import { ABSENT } from '../persistent/structure.js';
import {
  type Gap,
  gapAt,
  insertAll,
  keyBeside,
  type Linked,
  positionBeside,
  type Side,
} from './positions.js';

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
    const old = keyBeside(from, was, side);
    return old !== ABSENT && present.positionOf(old) === positionBeside(present, is, side);
  };
  return was !== is && !SIDES.some(keptNeighbour);
}

/** Moves `keys` of `map` to the places that they have in `to`. */
export function putInPlace(map: Linked, keys: unknown[], to: Linked): Linked {
  const rest = map.deleteAll(keys);
  const gaps = new Map<number, Gap>();
  for (const run of runsOf(keys, to)) {
    const found = gapFor(run[0]!, run.at(-1)!, rest, to);
    const gap = gaps.get(found.below) ?? found;
    gaps.set(gap.below, gap);
    for (const position of run) {
      const key = keyBeside(to, position - 1, 1);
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

/** The gap in `rest` for the run that lies between the positions `first` and `last` in `to`. */
function gapFor(first: number, last: number, rest: Linked, to: Linked): Gap {
  const neighbour = (side: Side): unknown => keyBeside(to, side < 0 ? first : last, side);
  const gapBeside = (key: unknown, side: Side): Gap =>
    gapAt(rest, rest.positionOf(key)! + (side < 0 ? 1 : 0));
  const standsFirm = (key: unknown): boolean =>
    key !== ABSENT && rest.has(key) && rest.positionOf(key) === to.positionOf(key);

  for (const side of SIDES) {
    if (standsFirm(neighbour(side))) return gapBeside(neighbour(side), side);
  }
  // The neighbours are gone or have moved. If the numbering holds here, it still tells the place.
  if (standsFirm(keyBeside(rest, first, -1)) || standsFirm(keyBeside(rest, first - 1, 1))) {
    return gapAt(rest, first);
  }
  for (const side of SIDES) {
    for (
      let key = neighbour(side);
      key !== ABSENT;
      key = keyBeside(to, to.positionOf(key)!, side)
    ) {
      if (rest.has(key)) return gapBeside(key, side);
    }
  }
  // Nothing is left of the old order, and others will have added their entries at the end.
  return gapAt(rest, -Infinity);
}
