// The difference between two versions of a persistent map. For a linked map it says which keys go
// before which. The positions that this does not bring about are saved beside it.
import { nameOfOrder } from '../keys/compare.js';
import { type PersistentMap, PersistentTreeMap } from '../persistent/index.js';
import {
  ABSENT,
  forEachDifference,
  isLinked,
  type LinkedBuilder,
  type Maybe,
  placeBeside,
  type Placement,
  placementsBetween,
  unlessRefused,
} from '../persistent/structure.js';
import { malformed } from './error.js';

type AnyMap = PersistentMap<unknown, unknown>;

/** So many consecutive keys go before `next`, or at the end if that is `ABSENT`. */
export interface PlacedRun {
  readonly count: number;
  readonly next: Maybe<unknown>;
}

export interface Delta {
  readonly removed: unknown[];
  /** The entries to set. Those that `moves` places come first. */
  readonly keys: unknown[];
  readonly values: unknown[];
  readonly moves: PlacedRun[];
}

export function lengthOf({ removed, keys }: Delta): number {
  return removed.length + keys.length;
}

/** What turns `base` into `map`, if the two are alike and that is fewer than `limit` changes. */
export function deltaWithin(limit: number, base: unknown, map: AnyMap): Delta | undefined {
  if (!map.isAlike(base) || Math.abs(base.size - map.size) >= limit) return undefined;
  const changes: Delta = { removed: [], keys: [], values: [], moves: [] };
  const note = (key: unknown, old: Maybe<unknown>, value: Maybe<unknown>): boolean => {
    if (value === ABSENT) {
      changes.removed.push(key);
    } else if (!Object.is(old, value)) {
      changes.keys.push(key);
      changes.values.push(value);
    }
    return lengthOf(changes) >= limit;
  };
  if (!unlessRefused(() => !forEachDifference(base, map, 'positions', note))) return undefined;
  if (differInSignOfZero(base, map)) return undefined;
  if (!isLinked(map)) return changes;

  // A key that an equal key has replaced is removed and added, so it needs its place again.
  const isReplacing = changes.removed.length > 0 && changes.keys.length > 0;
  const before = (isReplacing ? base.deleteAll(changes.removed) : base) as typeof map;
  const delta = withPlacements(changes, placementsBetween(before, map), map);
  return lengthOf(delta) < limit ? delta : undefined;
}

function withPlacements(changes: Delta, placements: Placement<unknown>[], map: AnyMap): Delta {
  if (placements.length === 0) return changes;
  const keys = [
    ...new Set([...placements.flatMap((placement) => placement.keys), ...changes.keys]),
  ];
  return {
    removed: changes.removed,
    // A native set turns -0 into 0.
    keys: keys.map((key) => (key === 0 ? storedZero(map) : key)),
    values: keys.map((key) => map.get(key)),
    moves: placements.map((placement) => ({ count: placement.keys.length, next: placement.next })),
  };
}

/** A map keeps -0 as a key, but no comparison of two maps tells it from 0. */
function differInSignOfZero(a: AnyMap, b: AnyMap): boolean {
  const zero = storedZero(a);
  return zero !== undefined && Object.is(-zero, storedZero(b));
}

/** The key of `map` that is 0 or -0, if it has one. */
function storedZero(map: AnyMap): number | undefined {
  let zero: number | undefined;
  try {
    if (hasOnlyStringKeys(map) || !map.has(0)) return undefined;
    forEachDifference(map.delete(0), map, 'positions', (key) => void (key === 0 && (zero = key)));
  } catch {
    // The user's key rules need not accept a number.
  }
  return zero;
}

/** The natural order would refuse to compare a number with them, and an exception is slow. */
function hasOnlyStringKeys(map: AnyMap): boolean {
  return (
    map instanceof PersistentTreeMap &&
    nameOfOrder(map.comparator) !== undefined &&
    typeof map.first()?.[0] === 'string'
  );
}

/** Nothing in `delta` is trusted. */
export function applyDelta(base: AnyMap, { removed, keys, values, moves }: Delta): AnyMap {
  if (moves.length > 0 && !isLinked(base)) malformed('a map without an order has a moved key');
  return base.withMutations((builder) => {
    for (const key of removed) builder.remove(key);
    let i = 0;
    for (const { count, next } of moves) {
      const fits = i + count <= keys.length && (next === ABSENT || builder.has(next));
      if (!fits) malformed('a linked map has a broken order');
      for (const end = i + count; i < end; i++) {
        placeBeside(builder as LinkedBuilder<unknown, unknown>, keys[i], values[i], next, -1);
      }
    }
    for (; i < keys.length; i++) builder.put(keys[i], values[i]);
  });
}
