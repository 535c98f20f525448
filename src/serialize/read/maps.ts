import { type Fields, isObject } from '../../keys/kinds.js';
import {
  ABSENT,
  type Columns,
  isLinked,
  loadAtPositions,
  ofThisCopy,
  restorePositions,
  withOriginOf,
} from '../../persistent/structure.js';
import { isPersistentMap } from '../collections.js';
import { applyDelta, type PlacedRun } from '../delta.js';
import { malformed } from '../error.js';
import type { SerializeOptions } from '../options.js';
import type { AnyPersistentMap } from '../records.js';
import { checkSize, emptyMap } from '../rules.js';
import { isCount } from './patches.js';

export function readWholeMap(
  kind: string,
  cells: unknown[],
  options: SerializeOptions,
): AnyPersistentMap {
  const { keys, values, positions } = readEntries(cells, 1);
  const size = keys.length;
  const empty = emptyMap(kind, cells[0], options);
  if (!positions) return size === 0 ? empty : checkSize(empty.load(keys, values), size);
  const map = isLinked(empty) ? loadAtPositions(empty, keys, values, positions) : undefined;
  return checkSize(map ?? malformed('a linked map has broken positions'), size);
}

export function readDelta(cells: unknown[]): AnyPersistentMap {
  const [base, size, removals, moveCells] = cells;
  if (!isPersistentMap(base) || !isCount(removals) || !isCount(moveCells))
    malformed('a delta is broken');
  const movesStart = 4 + removals;
  const { keys, values, positions } = readEntries(cells, movesStart + moveCells);
  const removed = cells.slice(4, movesStart);
  const moves = readMoves(cells.slice(movesStart, movesStart + moveCells));
  const map = checkSize(applyDelta(ofThisCopy(base), { removed, keys, values, moves }), size);
  // The order is right without them. They may not fit a base that a format without positions gave.
  const restored = positions && isLinked(map) ? restorePositions(map, positions) : undefined;
  return restored ?? (map as AnyPersistentMap);
}

/** A linked map as a version of `relative`, if that is one too. */
export function related(map: AnyPersistentMap, relative: unknown): AnyPersistentMap {
  const other = isPersistentMap(relative) && ofThisCopy(relative);
  return other && isLinked(map) && isLinked(other) ? withOriginOf(map, other) : map;
}

/** Pairs of a count and a key. A last count without a key is for the end of the map. */
function readMoves(cells: unknown[]): PlacedRun[] {
  const moves: PlacedRun[] = [];
  for (let i = 0; i < cells.length; i += 2) {
    const count = cells[i];
    if (!isCount(count)) malformed('a linked map has a broken order');
    moves.push({ count, next: i + 1 < cells.length ? cells[i + 1] : ABSENT });
  }
  return moves;
}

/** At `start` may be the count of the cells that hold a linked map's positions. The entries follow. */
function readEntries(cells: unknown[], start: number): Columns & { positions?: unknown[] } {
  const count = cells[start];
  if (!isCount(count)) return readColumns(cells, start);
  const end = start + 1 + count;
  // A journal that has written a map of another copy of the package has that very map under its number.
  const positions = cells
    .slice(start + 1, end)
    .map((cell) => (isPersistentMap(cell) ? ofThisCopy(cell) : cell));
  return { ...readColumns(cells, end), positions };
}

/** At `start` is the name of the field that holds each value's key, or `null` and then the keys. */
function readColumns(cells: unknown[], start: number): Columns {
  const field = cells[start];
  const rest = cells.slice(start + 1);
  if (typeof field === 'string') {
    const keyOf = (row: unknown): unknown =>
      isObject(row) && Object.hasOwn(row, field)
        ? (row as Fields)[field]
        : malformed('a row lacks its key');
    return { keys: rest.map(keyOf), values: rest };
  }
  if (field !== null || rest.length % 2 !== 0)
    malformed('a map has more or fewer keys than values');
  return { keys: rest.slice(0, rest.length / 2), values: rest.slice(rest.length / 2) };
}
