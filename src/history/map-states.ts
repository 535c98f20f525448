// Changes every state of a history, so that the results share structure as the states did.
import { deepDiff } from '../changes/deep-diff.js';
import { type Held, heldAt, holdBoth } from '../changes/held.js';
import { merge } from '../changes/merge.js';
import { type Mapped, NOTHING_MAPPED, shareResult } from '../changes/share-result.js';
import { DIRECTIONS, edited, numberBeside, OTHERS_WIN, type Timeline } from './timeline.js';

/** A `Map` takes -0 for 0, and a history does not. */
const NEGATIVE_ZERO = {};

/** A step asks again for this many of the last states. What `change` gave for older ones is let go. */
const RECENT = 4;

/**
 * Gives a function that calls `change` once for each state. A new result reuses the parts of the
 * one before it, so related states should be asked for in a row. That also keeps a `derive` stage
 * cheap, since it is then given small differences.
 */
export function stateMapper<T, U>(change: (state: T) => U): (state: T) => U {
  const results = new Map<unknown, U>();
  let recent: Mapped[] = [];
  return (state) => {
    const key = Object.is(state, -0) ? NEGATIVE_ZERO : state;
    let mapped = recent.find((known) => Object.is(known.state, state));
    if (!mapped) {
      const isNew = !results.has(key);
      const fresh = isNew ? change(state) : (results.get(key) as U);
      const kept = isNew ? shareResult(recent[0] ?? NOTHING_MAPPED, state, fresh) : fresh;
      results.set(key, kept);
      mapped = { state, fresh, kept };
    }
    recent = [mapped, ...recent.filter((known) => known !== mapped)].slice(0, RECENT);
    return mapped.kept as U;
  };
}

/** Maps the states from the present outwards. Gives `undefined` if none of them changes. */
export function mapTimeline<T, U>(
  timeline: Timeline<T>,
  now: number,
  mapState: (state: T) => U,
): Timeline<U> | undefined {
  const states = (timeline as Timeline<unknown> as Timeline<U>).states.toBuilder();
  const seams = (timeline as Timeline<unknown> as Timeline<U>).seams.toBuilder();
  let isChanged = false;
  const map = (state: T): U => {
    const result = mapState(state);
    isChanged ||= !Object.is(result, state);
    return result;
  };

  for (const direction of DIRECTIONS) {
    let [near, known]: [T, Held | undefined] = [timeline.states.get(now) as T, undefined];
    let number: number | undefined = now;
    for (; number !== undefined; number = numberBeside(timeline.states, number, direction)) {
      const [state, seam] = [timeline.states.get(number) as T, timeline.seams.get(number)];
      const { held: own, from, ...rest } = seam ?? { from: near };
      const mappedFrom = map(from);
      states.set(number, map(state));
      known = holdBoth(known, own);
      const held = known && mapHeld(known, from, state, map);
      if (seam || held) seams.set(number, { ...rest, from: mappedFrom, ...(held && { held }) });
      near = state;
    }
  }
  if (!isChanged) return undefined;
  return edited(timeline as Timeline<never>, { states: states.build(), seams: seams.build() });
}

/**
 * The held places of one step, under the names that `map` gives them. They are where the step differs
 * from what it would be without them.
 */
export function mapHeld<T, U>(held: Held, from: T, to: T, map: (state: T) => U): Held | undefined {
  const [free, whole] = [map(merge(from, to, from, OTHERS_WIN, held).value), map(to)];
  return deepDiff(free, whole).reduce<Held | undefined>(
    (places, change) => holdBoth(places, heldAt(whole, change)),
    undefined,
  );
}
