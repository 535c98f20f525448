/**
 * The states of a history, and where outside changes have yet to be carried to.
 *
 * An outside change is made to the present alone. Each neighbour gets a seam, which remembers the
 * state that the step between them really started from:
 *
 *     states   0: A ─── 1: B ╌╌╌ 2: C' ╌╌╌ 3: D          C' is the present: C, changed from outside
 *     seams             1: from C          3: from C
 *
 * To undo is to replay the change from C to B on C'. That gives B', an outside change to B in its
 * turn, so the seam moves on to state 0, and the step between B' and C' is an ordinary one again.
 *
 * 1. The states have ascending numbers, and a step has the number of the later of its two states.
 * 2. A seam has the number of a state, and never that of the present.
 * 3. A state without a seam is exactly what a step to it from the present's side gives.
 */
import type { ChangePath } from '../changes/deep-diff.js';
import { type Held, holdBoth } from '../changes/held.js';
import { merge, type MergeRules } from '../changes/merge.js';
import { Equivalence } from '../keys/equivalence.js';
import { PersistentLinkedSet, type PersistentTreeMap } from '../persistent/index.js';
import type { StepInfo } from './step-info.js';

/** What it takes to reach a state from a neighbour that was changed from outside. */
export interface Seam<T> {
  /** The neighbour as it was. */
  readonly from: T;
  /** The places that nearer steps found changed from outside. */
  readonly held?: Held;
  /** The parts of the step that were found blocked before it was crossed, and are no longer in it. */
  readonly conflicts?: ChangePath[];
}

/** All are trees, so that either end can be cut, and the next seam found, in O(log n). */
export interface Timeline<T> {
  readonly states: PersistentTreeMap<number, T>;
  readonly seams: PersistentTreeMap<number, Seam<T>>;
  /** Only the steps about which there is something to say. */
  readonly steps: PersistentTreeMap<number, StepInfo>;
  /** Whether undoing an addition removes the row even if it was changed from outside. */
  readonly ownsRows: boolean;
  /** A token that all versions of one history share. It is not saved. */
  readonly lineage: object;
}

export type Direction = -1 | 1;

export const DIRECTIONS: readonly Direction[] = [-1, 1];
export const OTHERS_WIN: MergeRules = { deep: true, winner: 'onto' };
export const OTHERS_WIN_BUT_ROWS_GO: MergeRules = {
  deep: true,
  winner: 'onto',
  removesChangedRows: true,
};

/** `timeline` may be a whole history, of which this takes no other field. */
export function edited<T>(timeline: Timeline<T>, parts: Partial<Timeline<T>>): Timeline<T> {
  const { states = timeline.states, seams = timeline.seams, steps = timeline.steps } = parts;
  return { states, seams, steps, ownsRows: timeline.ownsRows, lineage: timeline.lineage };
}

/** The next number in `map` after `number`, or before it. */
export function numberBeside(
  map: PersistentTreeMap<number, unknown>,
  number: number,
  direction: Direction,
): number | undefined {
  return (direction < 0 ? map.lower(number) : map.higher(number))?.[0];
}

/** Makes an outside change to the present, which has the number `now`. */
export function absorbAt<T>(timeline: Timeline<T>, now: number, next: T): Timeline<T> {
  const { states } = timeline;
  const from = states.get(now) as T;
  let { seams } = timeline;
  for (const direction of DIRECTIONS) {
    const number = numberBeside(states, now, direction);
    if (number !== undefined && !seams.has(number)) seams = seams.set(number, { from });
  }
  return edited(timeline, { states: states.set(now, next), seams });
}

/**
 * Gives the state `number` another value, and no seam. The step beyond it, away from the present,
 * stays the change that it was, but for the places that are `held`.
 */
function replaceState<T>(
  timeline: Timeline<T>,
  number: number,
  direction: Direction,
  value: T,
  held?: Held,
): Timeline<T> {
  const { states } = timeline;
  const old = states.get(number) as T;
  const beyond = numberBeside(states, number, direction);
  let seams = timeline.seams.delete(number);
  if (beyond !== undefined && (held || !Object.is(value, old))) {
    const seam = seams.get(beyond) ?? { from: old };
    seams = seams.set(beyond, held ? { ...seam, held: holdBoth(seam.held, held) } : seam);
  }
  return edited(timeline, { states: states.set(number, value), seams });
}

export interface Rebased<T> {
  readonly timeline: Timeline<T>;
  readonly conflicts: readonly ChangePath[];
}

/** Replays on `onto` the step that leads to the state `target`, which must have a seam. */
function rebaseStep<T>(
  timeline: Timeline<T>,
  target: number,
  direction: Direction,
  onto: T,
): Rebased<T> {
  const { states, seams, steps, ownsRows } = timeline;
  const seam = seams.get(target)!;
  const rules = ownsRows && direction < 0 ? OTHERS_WIN_BUT_ROWS_GO : OTHERS_WIN;
  const merged = merge(seam.from, states.get(target) as T, onto, rules, seam.held);
  const conflicts = [...(seam.conflicts ?? []), ...merged.conflicts];
  const isBlocked =
    conflicts.length > 0 && steps.get(direction < 0 ? states.higher(target)![0] : target)?.atomic;
  const value = isBlocked ? onto : merged.value;
  return { timeline: replaceState(timeline, target, direction, value, merged.held), conflicts };
}

/**
 * Readies the step next to the present for a change to `next` that is to become part of that step.
 * Outside changes are carried over it first, so that they stay outside.
 */
export function extendStep<T>(
  timeline: Timeline<T>,
  now: number,
  direction: Direction,
  next: T,
): Timeline<T> {
  const { states, seams } = timeline;
  const target = seams.size === 0 ? undefined : numberBeside(states, now, direction);
  if (target === undefined || !seams.has(target)) return timeline;
  const rebased = rebaseStep(timeline, target, direction, states.get(now) as T);
  if (rebased.conflicts.length === 0) return rebased.timeline;
  // A seam keeps the conflicts until the step is crossed.
  const seam = { from: next, conflicts: [...distinct(rebased.conflicts)] };
  return edited(rebased.timeline, { seams: rebased.timeline.seams.set(target, seam) });
}

/** Rebases each step between the states `now` and `end` that has a seam, the nearest first. */
export function travel<T>(timeline: Timeline<T>, now: number, end: number): Rebased<T> {
  const direction = end < now ? -1 : 1;
  const conflicts: (readonly ChangePath[])[] = [];
  let target = numberBeside(timeline.seams, now, direction);
  while (target !== undefined && (end - target) * direction >= 0) {
    const [, onto] = timeline.states[direction < 0 ? 'higher' : 'lower'](target)!;
    const rebased = rebaseStep(timeline, target, direction, onto);
    ({ timeline } = rebased);
    conflicts.push(rebased.conflicts);
    target = numberBeside(timeline.seams, target, direction);
  }
  return { timeline, conflicts: distinct(conflicts.flat()) };
}

export function distinct(paths: readonly ChangePath[]): readonly ChangePath[] {
  if (paths.length < 2) return paths;
  return [...PersistentLinkedSet.from(paths, { equivalence: Equivalence.structural })];
}

/** Keeps the states from the index `start` up to, but not including, `end`. */
export function cut<T>(timeline: Timeline<T>, start: number, end: number): Timeline<T> {
  let { states, seams, steps } = timeline;
  if (start <= 0 && end >= states.size) return timeline;
  if (end < states.size) states = states.without(end, states.size);
  if (start > 0) states = states.without(0, start);
  if (seams.size > 0 || steps.size > 0) {
    const range = { from: states.first()![0], to: states.last()![0], toInclusive: true };
    seams = seams.range(range);
    steps = steps.range({ ...range, fromInclusive: false });
  }
  return edited(timeline, { states, seams, steps });
}
