// The order of a linked map in terms of its keys, so that no caller needs to know of positions.
import { ABSENT, type Maybe } from '../../core/edit.js';
import type { MapBuilder } from '../builder.js';
import { PersistentLinkedMap } from './map.js';
import { forEachDisplaced } from './pairs.js';
import { keyAtPosition, type Linked, placeBeside, positionBeside, type Side } from './placing.js';
import { longestAscending } from '../longest-ascending.js';
import type { PersistentMap } from '../map.js';

/** Keys that follow one another, each of which is new or has moved. */
export interface Placement<K> {
  readonly keys: K[];
  /** The key that they go before, which has kept its place. `ABSENT` at the end. */
  readonly next: Maybe<K>;
}

export function isLinked<K, V>(map: PersistentMap<K, V>): map is PersistentLinkedMap<K, V> {
  return map instanceof PersistentLinkedMap;
}

/** The key next to `key`, which must be present, or `ABSENT` at the end. O(log n). */
export function neighbourOf<K>(map: Linked<K>, key: Maybe<K>, side: Side): Maybe<K> {
  const position = key === ABSENT ? -side * Infinity : map.positionOf(key)!;
  return keyAtPosition(map, positionBeside(map, position, side));
}

/**
 * The keys that were added or moved between two alike maps, first to last. Between versions of one
 * map, those are the keys that writes have placed, and finding d of them takes O(d log n). A map that
 * was built anew is aligned by the most keys that kept their order, in O(n log n).
 */
export function placementsBetween<K>(before: Linked<K>, after: Linked<K>): Placement<K>[] {
  if (before.extent.sharesNumbering(after.extent)) return placementsByPosition(before, after);
  const keys = [...after.keys()];
  return align(
    keys,
    keys.map((key) => before.positionOf(key)),
    ABSENT,
  );
}

/**
 * Takes each key with one position in both maps as unmoved. Another may only have been renumbered.
 * Then it is still between the same two unmoved keys, and in the same order as the others there.
 */
function placementsByPosition<K>(before: Linked<K>, after: Linked<K>): Placement<K>[] {
  return changedRuns(before, after).flatMap(({ keys, was, low, high }) => {
    const inGap = was.map((old) =>
      old !== undefined && low < old && old < high ? old : undefined,
    );
    return align(keys, inGap, keyAtPosition(after, high));
  });
}

/** Neighbouring keys that are new or have another position, between the positions `low` and `high`. */
interface Run<K> {
  readonly keys: K[];
  readonly was: (number | undefined)[];
  readonly low: number;
  high: number;
}

function changedRuns<K>(before: Linked<K>, after: Linked<K>): Run<K>[] {
  const runs: Run<K>[] = [];
  forEachDisplaced(after, before, (key, position, was) => {
    let run = runs.at(-1);
    if (run?.high !== position) {
      run = { keys: [], was: [], low: positionBeside(after, position, -1), high: position };
      runs.push(run);
    }
    run.keys.push(key);
    run.was.push(was);
    run.high = positionBeside(after, position, 1);
  });
  return runs;
}

/** Places all of `keys` but the most whose old ranks ascend. A key without a rank is always placed. */
export function align<K>(
  keys: readonly K[],
  ranks: readonly (number | undefined)[],
  end: Maybe<K>,
): Placement<K>[] {
  const placements: Placement<K>[] = [];
  let start = 0;
  for (const index of longestAscending(ranks)) {
    if (index > start) placements.push({ keys: keys.slice(start, index), next: keys[index]! });
    start = index + 1;
  }
  if (start < keys.length) placements.push({ keys: keys.slice(start), next: end });
  return placements;
}

/** Adds or moves the keys of each placement in turn. Every `next` must be present by then. */
export function placeAll<K, V>(
  map: PersistentLinkedMap<K, V>,
  placements: readonly Placement<K>[],
  valueOf: (key: K) => V,
): PersistentLinkedMap<K, V> {
  return map.withMutations((builder) => {
    for (const { keys, next } of placements) {
      for (const key of keys) placeBeside(builder, key, valueOf(key), next, -1);
    }
  });
}

/** Puts `key` in the place of `old`, which is by default the equal key that a map of any kind holds. */
export function replaceKey<K, V>(builder: MapBuilder<K, V>, key: K, value: V, old = key): void {
  const { draft } = builder;
  const position = isLinked(draft) ? draft.positionOf(old) : undefined;
  builder.remove(old);
  builder.write(key, value, position);
}

/** Gives a test for whether a key that both maps have was moved between them. */
export function movedBetween<K>(before: Linked<K>, after: Linked<K>): (key: K) => boolean {
  if (before.extent.sharesNumbering(after.extent)) return movedByPosition(before, after);
  const isPlaced = lazyTest(after, () => placementsBetween(before, after));
  return (key) => !hasSameNeighbours(key, before, after) && isPlaced(key);
}

export function movedByPosition<K>(before: Linked<K>, after: Linked<K>): (key: K) => boolean {
  const isPlaced = lazyTest(after, () => placementsByPosition(before, after));
  return (key) => before.positionOf(key) !== after.positionOf(key) && isPlaced(key);
}

/** Tests whether a key of `map` is in the placements, which are found on the first call. */
function lazyTest<K>(map: Linked<K>, find: () => Placement<K>[]): (key: K) => boolean {
  let placed: Set<number | undefined> | undefined;
  return (key) => {
    placed ??= new Set(find().flatMap(({ keys }) => keys.map((each) => map.positionOf(each))));
    return placed.has(map.positionOf(key));
  };
}

function hasSameNeighbours<K>(key: K, before: Linked<K>, after: Linked<K>): boolean {
  return ([-1, 1] as const).every((side) =>
    Object.is(neighbourOf(before, key, side), neighbourOf(after, key, side)),
  );
}

/**
 * Whether two alike maps have the same keys in the same order. O(n), or O(log n) for each of
 * `suspects` if that is known of all other keys.
 */
export function hasSameKeysInOrder<K>(a: Linked<K>, b: Linked<K>, suspects?: K[]): boolean {
  if (a.size !== b.size) return false;
  if (a.index === b.index) return true;
  if (suspects) {
    return suspects.every((key) =>
      a.has(key) ? b.has(key) && hasSameNeighbours(key, a, b) : !b.has(key),
    );
  }
  const others = b.cursor();
  return a.every((_, key) => others.advance() && Object.is(key, others.key));
}
