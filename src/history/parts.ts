// A history as persistent maps and plain data, so that saving can write only what changed in it.
import type { ChangePath } from '../changes/deep-diff.js';
import { refuse } from '../errors.js';
import { nameOfOrder } from '../keys/compare.js';
import { PersistentTreeMap } from '../persistent/index.js';
import { isMap } from '../persistent/structure.js';
import type { Timeline } from './timeline.js';

/** All of a history but its open group. A part that is not in use is left out. */
export interface HistoryParts<T> extends Partial<Timeline<T>> {
  readonly states: Timeline<T>['states'];
  readonly seams: Timeline<T>['seams'];
  /** How many states come before the present. */
  readonly index: number;
  readonly limit: number;
  readonly conflicts?: readonly ChangePath[];
}

/** The parts of a history of any copy of the package. An older one has no seams. O(1). */
export function partsOf<T>(history: HistoryParts<T>): HistoryParts<T> {
  const { states, seams = PersistentTreeMap.empty(), index, limit } = history;
  const { steps, ownsRows, conflicts } = history;
  return {
    states,
    seams,
    index,
    limit,
    ...(steps?.size ? { steps } : undefined),
    ...(ownsRows && { ownsRows }),
    ...(conflicts?.length ? { conflicts } : undefined),
  };
}

/** Checks the invariants of a timeline at its ends and at the present. O(log n). */
export function checkParts(parts: HistoryParts<unknown>): void {
  const { states, seams, steps, index, limit, conflicts = [] } = parts;
  checkLimit(limit);
  const [first, last] = keyRangeOf(states, 'states');
  if (states.size === 0 || states.size - 1 > limit) {
    throw new RangeError('The states of a history must be one or more, and fit its limit.');
  }
  if (!isWhole(index) || index < 0 || index >= states.size) {
    refuse('index of the present', `from 0 to ${states.size - 1}`, index, RangeError);
  }
  const [lowest, highest] = keyRangeOf(seams, 'seams');
  if (lowest < first || highest > last || seams.has(states.at(index)![0])) {
    throw new RangeError('A seam of a history must belong to a past or a future state.');
  }
  const [firstStep, lastStep] = steps === undefined ? [Infinity, last] : keyRangeOf(steps, 'steps');
  if (firstStep <= first || lastStep > last) {
    throw new RangeError('A step of a history must lead from one of its states to another.');
  }
  if (!Array.isArray(conflicts)) refuse('conflicts of a history', 'an array of paths', conflicts);
}

export function checkLimit(limit: number): void {
  if (!isWhole(limit) || limit < 0) refuse('limit', 'a whole number, 0 or more', limit, RangeError);
}

export function checkSteps(steps: number): void {
  if (!isWhole(steps)) refuse('steps', 'a whole number', steps, RangeError);
}

/** The infinities count as whole. */
function isWhole(value: unknown): boolean {
  return typeof value === 'number' && Math.floor(value) === value;
}

/** The least and the greatest key. An empty map gives a range that holds nothing. */
function keyRangeOf(map: PersistentTreeMap<number, unknown>, part: string): [number, number] {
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
