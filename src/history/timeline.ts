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
 * 1. The states have consecutive numbers.
 * 2. A seam has the number of a state, and never that of the present.
 * 3. A state without a seam is exactly what a step to it from the present's side gives.
 */
import { type Held, holdBoth } from '../changes/held.js';
import { merge } from '../changes/merge.js';
import type { PersistentTreeMap } from '../persistent/tree-map.js';

/** What it takes to reach a state from a neighbour that was changed from outside. */
export interface Seam<T> {
  /** The neighbour as it was. */
  readonly from: T;
  /** The places that nearer steps found changed from outside. */
  readonly held?: Held;
}

/** Both are trees, so that either end can be cut, and the next seam found, in O(log n). */
export interface Timeline<T> {
  readonly states: PersistentTreeMap<number, T>;
  readonly seams: PersistentTreeMap<number, Seam<T>>;
}

type Direction = -1 | 1;

/** Makes an outside change to the present, which has the number `now`. */
export function absorbAt<T>(timeline: Timeline<T>, now: number, next: T): Timeline<T> {
  const { states } = timeline;
  const from = states.get(now) as T;
  let { seams } = timeline;
  for (const number of [now - 1, now + 1]) {
    if (!seams.has(number) && states.has(number)) seams = seams.set(number, { from });
  }
  return { states: states.set(now, next), seams };
}

/** Carries outside changes over one step, from the state `number` to its neighbour. */
export function rebaseStep<T>(
  timeline: Timeline<T>,
  number: number,
  direction: Direction,
): Timeline<T> {
  const { states } = timeline;
  const [target, beyond] = [number + direction, number + 2 * direction];
  const seam = timeline.seams.get(target);
  if (!seam) return timeline;

  const old = states.get(target) as T;
  const replayed = merge(
    seam.from,
    old,
    states.get(number) as T,
    { deep: true, winner: 'onto' },
    seam.held,
  );
  let seams = timeline.seams.delete(target);
  if (states.has(beyond) && (replayed.held || !Object.is(replayed.value, old))) {
    const next = seams.get(beyond) ?? { from: old };
    const held = holdBoth(next.held, replayed.held);
    seams = seams.set(beyond, held ? { ...next, held } : next);
  }
  return { states: states.set(target, replayed.value), seams };
}

/** Mends each seam within `steps` of the present, the nearest first. */
export function travel<T>(timeline: Timeline<T>, now: number, steps: number): Timeline<T> {
  const direction = steps < 0 ? -1 : 1;
  for (let reached = now; ;) {
    const [number] = timeline.seams[steps < 0 ? 'lower' : 'higher'](reached) ?? [];
    if (number === undefined || Math.abs(number - now) > Math.abs(steps)) return timeline;
    timeline = rebaseStep(timeline, number - direction, direction);
    reached = number;
  }
}

/** Keeps the states from the number `from` up to, but not including, `to`. */
export function cut<T>({ states, seams }: Timeline<T>, from: number, to: number): Timeline<T> {
  const range = { from, to };
  return { states: states.range(range), seams: seams.size === 0 ? seams : seams.range(range) };
}
