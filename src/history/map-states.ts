// Changes every state of a history, so that the results share structure as the states did.
import { reuse } from '../changes/reconcile.js';
import {
  type Direction,
  DIRECTIONS,
  edited,
  numberBeside,
  rebaseStep,
  type Seam,
  type Timeline,
  withSeam,
} from './timeline.js';

/** A `Map` takes -0 for 0, and a history does not. */
const NEGATIVE_ZERO = {};

/**
 * Gives a function that calls `change` once for each state. A new result reuses the parts of the
 * one before it, so related states should be asked for in a row. That also keeps a `derive` stage
 * cheap, since it is then given small differences.
 */
export function stateMapper<T, U>(change: (state: T) => U): (state: T) => U {
  const results = new Map<unknown, U>();
  let last: U | undefined;
  return (state) => {
    const key = Object.is(state, -0) ? NEGATIVE_ZERO : state;
    if (!results.has(key)) {
      const result = change(state);
      results.set(key, Object.is(result, state) ? result : reuse(last, result));
    }
    return (last = results.get(key) as U);
  };
}

/** Maps the states from the present outwards. Gives `undefined` if none of them changes. */
export function mapTimeline<T, U>(
  original: Timeline<T>,
  now: number,
  mapState: (state: T) => U,
): Timeline<U> | undefined {
  const timeline = DIRECTIONS.reduce((result, way) => releaseHeld(result, now, way), original);
  const states = (timeline as Timeline<unknown> as Timeline<U>).states.toBuilder();
  const seams = (timeline as Timeline<unknown> as Timeline<U>).seams.toBuilder();
  let isChanged = false;
  const map = (state: T): U => {
    const result = mapState(state);
    isChanged ||= !Object.is(result, state);
    return result;
  };

  for (const direction of DIRECTIONS) {
    let number: number | undefined = now;
    for (; number !== undefined; number = numberBeside(timeline.states, number, direction)) {
      const seam: Seam<T> | undefined = timeline.seams.get(number);
      if (seam) seams.set(number, { ...seam, from: map(seam.from) });
      states.set(number, map(timeline.states.get(number) as T));
    }
  }
  if (!isChanged) return undefined;
  return edited(timeline as Timeline<never>, { states: states.build(), seams: seams.build() });
}

/** Held places have names that the change may rename, so they are taken out of the steps first. */
function releaseHeld<T>(timeline: Timeline<T>, now: number, direction: Direction): Timeline<T> {
  let number = numberBeside(timeline.seams, now, direction);
  for (; number !== undefined; number = numberBeside(timeline.seams, number, direction)) {
    const { from, held } = timeline.seams.get(number)!;
    if (held) timeline = withSeam(rebaseStep(timeline, number, direction, from), number, from);
  }
  return timeline;
}
