// A history as persistent maps and plain data, so that saving can write only what changed in it.
import { refuse } from '../errors.js';
import { nameOfOrder } from '../keys/compare.js';
import { isMap } from '../persistent/brand.js';
import { PersistentTreeMap } from '../persistent/tree-map.js';
import type { Timeline } from './timeline.js';

/** All of a history but its open group. */
export interface HistoryParts<T> extends Timeline<T> {
  /** How many states come before the present. */
  readonly index: number;
  readonly limit: number;
}

/** The parts of a history of any copy of the package. An older one has no seams. O(1). */
export function partsOf<T>(history: HistoryParts<T>): HistoryParts<T> {
  const { states, seams = PersistentTreeMap.empty(), index, limit } = history;
  return { states, seams, index, limit };
}

/** Checks the invariants of a timeline at its ends and at the present. O(log n). */
export function checkParts({ states, seams, index, limit }: HistoryParts<unknown>): void {
  checkLimit(limit);
  const [first, last] = endsOf(states, 'states');
  if (last - first + 1 !== states.size || states.size - 1 > limit) {
    throw new RangeError('The states of a history must be numbered in a row, and fit its limit.');
  }
  if (!isWhole(index) || index < 0 || index >= states.size) {
    refuse('index of the present', `from 0 to ${states.size - 1}`, index, RangeError);
  }
  const [lowest, highest] = endsOf(seams, 'seams');
  if (lowest < first || highest > last || seams.has(first + index)) {
    throw new RangeError('A seam of a history must belong to a past or a future state.');
  }
}

export function checkLimit(limit: number): void {
  if (!isWhole(limit) || limit < 0) refuse('limit', 'a whole number, 0 or more', limit, RangeError);
}

/** The infinities count as whole. */
export function isWhole(value: unknown): boolean {
  return typeof value === 'number' && Math.floor(value) === value;
}

/** The least and the greatest key. An empty map gives a range that holds nothing. */
function endsOf(map: PersistentTreeMap<number, unknown>, part: string): [number, number] {
  const isTree = isMap(map) && map[Symbol.toStringTag] === 'PersistentTreeMap';
  if (!isTree || nameOfOrder(map.comparator) !== 'natural') {
    refuse(`${part} of a history`, 'a tree map in natural order', map);
  }
  if (map.size === 0) return [Infinity, -Infinity];
  const ends: [number, number] = [map.first()![0], map.last()![0]];
  for (const key of ends) {
    if (!Number.isSafeInteger(key)) refuse(`keys of the ${part}`, 'whole numbers', key);
  }
  return ends;
}
