// Changes every state of an `Optimistic`.
import { type Held, holdBoth } from '../../changes/held.js';
import { NONE } from '../cached.js';
import { mapHeld } from '../map-states.js';
import type { Effect } from './effect.js';
import type { OptimisticParts } from './parts.js';
import { replayQueue } from './present.js';
import { mapEdit } from './queue.js';
import { SIDES, type Stack } from './stacks.js';
import { joined, type Step } from './step.js';

/** Gives `undefined` if no state changes. `mapState` is a `stateMapper`. */
export function mapParts<T, U>(
  parts: OptimisticParts<T>,
  mapState: (state: T) => U,
): OptimisticParts<U> | undefined {
  let isChanged = false;
  const map = (state: T): U => {
    const result = mapState(state);
    isChanged ||= !Object.is(result, state);
    return result;
  };
  const mapEffect = (effect: Effect<T>): Effect<U> => ({
    ...effect,
    after: map(effect.after),
    before: map(effect.before),
  });
  const mapStep = (step: Step<T>, known = step.held): Step<U> => {
    const effects = [...step.effects].reverse().map(mapEffect).reverse();
    const { before, after } = joined(step.effects, parts.present);
    const held = known && mapHeld(known, after, before, map);
    return { ...step, effects, ...((held ?? step.held) && { held }) };
  };

  // From the present outwards.
  const [past, future] = SIDES.map((side) => {
    let held: Held | undefined;
    const stack = (parts[side] as Stack<unknown> as Stack<U>).toBuilder();
    map(parts.present);
    for (const [key, step] of parts[side].descending()) {
      stack.set(key, mapStep(step, (held = holdBoth(held, step.held))));
    }
    return stack.build();
  }) as [Stack<U>, Stack<U>];
  const confirmed = map(parts.confirmed);
  const queue = parts.queue.mapValues((edit) => mapEdit(edit, mapEffect, (step) => mapStep(step)));
  if (!isChanged) return undefined;
  const present = replayQueue(map(parts.present), confirmed, queue);
  const clock = parts.clock + 1;
  return { ...parts, confirmed, present, queue, past, future, clock, lastAccepted: NONE };
}
