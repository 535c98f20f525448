/**
 * A merge learns which rows have moved from their positions, and from whether two maps grew from one.
 * So a copy of a linked map merges as the original does only if it has the same positions and extent.
 *
 * Saved, they are a list of cells that says how a map differs from what a reader would build without
 * them: a relative or `null`, the two ends of the extent, three numbers for each run of entries at
 * consecutive positions, and the two of a streak if there is one. docs/formats.md has the details.
 */
import { newEdit } from '../../core/edit.js';
import { Extent, extentOf } from '../../core/sequence/extent.js';
import { forEachBetween, indexAt } from '../../core/sequence/indexes.js';
import { beside, outermost } from '../../core/sequence/read.js';
import { isPosition } from '../../core/sequence/room.js';
import { add, remove } from '../../core/sequence/write.js';
import { identical } from '../../keys/equals.js';
import { columnsOf } from '../columns.js';
import { PersistentLinkedMap } from './map.js';
import { forEachDisplaced } from './pairs.js';
import { pairAtPosition } from './placing.js';

type Linked = PersistentLinkedMap<unknown, unknown>;

/** Some of a map's entries by ascending index, and the position that each is to have. */
interface Targets {
  readonly indexes: number[];
  readonly positions: number[];
}

const FIRST_RUN = 3;

/** A token that the versions of one map have in common. */
export function originOf(map: Linked): object | undefined {
  return map.extent.origin();
}

/**
 * What a reader lacks of `map`, which is no cell if it lacks nothing. O(d log n) if `rebuilt` is a
 * version of the map, and else O(n).
 *
 * @param rebuilt The same entries as the reader builds them, or `undefined` if it loads them anew.
 * @param relative A map that the reader has, with the origin of `map`.
 */
export function savePositions(map: Linked, rebuilt?: Linked, relative?: Linked): unknown[] {
  const runs = new RunWriter();
  if (rebuilt) {
    let [index, last] = [0, NaN];
    forEachDisplaced(map, rebuilt, (_, position) => {
      const isNext = runs.cells.length > 0 && beside(map.order!, last, 1) === position;
      index = isNext ? index + 1 : indexAt(map.order, position);
      runs.add(index, (last = position));
    });
  } else if (map.order !== null) {
    let index = 0;
    forEachBetween(map.order, 0, map.size, (_value, _key, position) => {
      if (position !== index) runs.add(index, position);
      index++;
    });
  }
  const extent = numbersOf(map.extent);
  const built = numbersOf(rebuilt?.extent ?? extentOf(0, map.size - 1));
  const isRelated = rebuilt ? rebuilt.extent.sharesNumbering(map.extent) : !relative;
  const isSame = isRelated && extent.every((number, i) => identical(number, built[i]));
  if (isSame && runs.cells.length === 0) return [];
  const streak = extent[2] === 0 && extent[3] === 0 ? [] : extent.slice(2);
  return ([relative ?? null] as unknown[]).concat(extent.slice(0, 2), runs.cells, streak);
}

function numbersOf(extent: Extent): number[] {
  const { position, length } = extent.origin() ? extent.streak() : { position: 0, length: 0 };
  return [extent.beyond(false) + 1, extent.beyond(true) - 1, position, length];
}

/** Writes how many entries a run skips, its first position and its length. */
class RunWriter {
  readonly cells: number[] = [];
  private nextIndex = 0;
  private nextWhole = 0;
  private last = NaN;

  add(index: number, position: number): void {
    const isWhole = Number.isInteger(position);
    if (isWhole && index === this.nextIndex && position === this.last + 1) {
      this.cells[this.cells.length - 1]!++;
    } else {
      this.cells.push(index - this.nextIndex, isWhole ? position - this.nextWhole : position, 1);
    }
    this.nextIndex = index + 1;
    this.last = position;
    if (isWhole) this.nextWhole = position + 1;
  }
}

/** Reads what `savePositions` wrote for a map of this size. Gives `undefined` if it is broken. */
function readCells(cells: unknown[], size: number): [Extent, Targets] | undefined {
  const [relative] = cells;
  const numbers = cells as number[];
  const runsEnd = cells.length - (cells.length % 3);
  const isComplete = runsEnd >= FIRST_RUN && cells.length !== runsEnd + 1;
  if (!isComplete || !cells.every((cell, i) => i === 0 || typeof cell === 'number')) return;
  if (relative !== null && !(relative instanceof PersistentLinkedMap)) return;
  const [low, high] = [numbers[1]!, numbers[2]!];
  const [position = 0, length = 0] = numbers.slice(runsEnd);
  if (![low, high, length].every((whole) => Number.isInteger(whole) && isPosition(whole))) return;
  if (low > high) return;

  const targets: Targets = { indexes: [], positions: [] };
  for (let i = FIRST_RUN, index = 0, nextWhole = 0; i < runsEnd; i += 3) {
    const [skipped, first, count] = [numbers[i]!, numbers[i + 1]!, numbers[i + 2]!];
    const start = Number.isInteger(first) ? nextWhole + first : first;
    const areCounts = [skipped, count].every((whole) => Number.isInteger(whole) && whole >= 0);
    if (!areCounts || (index += skipped) + count > size || !isPosition(start)) return;
    for (let step = 0; step < count; step++) {
      targets.indexes.push(index++);
      targets.positions.push(start + step);
    }
    if (Number.isInteger(first)) nextWhole = start + count;
  }
  const origin = (relative && originOf(relative as Linked)) ?? {};
  return [new Extent(low, high, { origin, position, length }), targets];
}

/** Loads entries at their saved positions. Gives `undefined` if those are broken. O(n). */
export function loadAtPositions(
  empty: Linked,
  keys: unknown[],
  values: unknown[],
  cells: unknown[],
): Linked | undefined {
  const [extent, targets] = readCells(cells, keys.length) ?? [];
  const dense = keys.map((_, i) => i);
  const positions = targets && ascendingWith(dense, targets);
  return positions && withExtent(empty.load(keys, values, positions), extent!);
}

/** Gives `undefined` if the saved positions are broken, or do not fit `rebuilt`. O(d log n). */
export function restorePositions(rebuilt: Linked, cells: unknown[]): Linked | undefined {
  const [extent, targets] = readCells(cells, rebuilt.size) ?? [];
  const map = targets && renumbered(rebuilt, targets);
  return map && withExtent(map, extent!);
}

/**
 * The entries of `map` at the positions of `model`, which must have the same keys. O(n), or O(log n)
 * for each of `suspects` if no other key can have another position there.
 */
export function withPositionsOf(map: Linked, model: Linked, suspects?: unknown[]): Linked {
  const moves = new Map<number, number>();
  if (suspects) {
    for (const key of suspects) {
      const [from, to] = [map.positionOf(key), model.positionOf(key)];
      if (from !== to) moves.set(from!, to!);
    }
  } else {
    forEachDisplaced(map, model, (_, from, to) => moves.set(from, to!));
  }
  const pairs = Array.from(moves.keys(), (from) => pairAtPosition(map, from));
  const edit = newEdit({});
  let { order } = map;
  // One entry may take the position that another gives up, so all leave first.
  for (const from of moves.keys()) order = remove(order!, from, edit);
  [...moves.values()].forEach((to, i) => (order = add(order, to, ...pairs[i]!, edit.owner)));
  return map.withParts(model.index, order, model.extent);
}

/** Whether `map` is known to have the keys of `model` at the same positions. O(1). */
export function hasPositionsOf(map: Linked, model: Linked): boolean {
  return map.index === model.index;
}

/** Whether most keys of `map` have the same position in `other`, as they do in a version. O(n). */
export function isNumberedLike(map: Linked, other: Linked): boolean {
  let displaced = 0;
  forEachDisplaced(map, other, () => displaced++);
  return 4 * displaced <= map.size;
}

/** The same map, as one that grew from where `relative` did. O(1). */
export function withOriginOf(map: Linked, relative: Linked): Linked {
  const origin = originOf(relative);
  if (!origin || !originOf(map)) return map;
  return map.withParts(map.index, map.order, map.extent.withStreak(map.extent.streak(), origin));
}

/** Gives `undefined` if the new positions would change the order. */
function renumbered(map: Linked, targets: Targets): Linked | undefined {
  const { indexes, positions } = targets;
  if (indexes.length === 0) return map;
  if (4 * indexes.length > map.size) {
    const { keys, values } = columnsOf(map);
    const all = ascendingWith(map.positions(), targets);
    return all && map.load(keys, values, all);
  }
  const pairs = indexes.map((index) => map.at(index)!);
  const builder = map.toBuilder();
  // One entry may take the position that another gives up, so all leave first.
  for (const [key] of pairs) builder.remove(key);
  for (const [i, [key, value]] of pairs.entries()) {
    if (builder.draft.isTaken(positions[i]!)) return undefined;
    builder.write(key, value, positions[i]);
  }
  const result = builder.build();
  return positions.every((at, i) => indexAt(result.order, at) === indexes[i]) ? result : undefined;
}

/** Puts the targets into `all`, the positions by index. Gives `undefined` unless they then ascend. */
function ascendingWith(all: number[], { indexes, positions }: Targets): number[] | undefined {
  indexes.forEach((index, i) => (all[index] = positions[i]!));
  return all.every((position, i) => i === 0 || position > all[i - 1]!) ? all : undefined;
}

/** Gives `undefined` unless the extent covers the map's positions. */
function withExtent(map: Linked, extent: Extent): Linked | undefined {
  const covers = (last: boolean): boolean =>
    map.order === null || extent.including(outermost(map.order, last)) === extent;
  return covers(false) && covers(true) ? map.withParts(map.index, map.order, extent) : undefined;
}
