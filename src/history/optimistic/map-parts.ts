// Changes every state of an `Optimistic`.
import { type Held, holdBoth } from '../../changes/held.js';
import { NONE } from '../cached.js';
import { mapHeld } from '../map-states.js';
import { applyEffect, type Effect, haveSameChanges, transplanted } from './effect.js';
import type { OptimisticParts } from './parts.js';
import { replayQueue } from './present.js';
import { applyEdit, mapEdit } from './queue.js';
import { SIDES, type Stack } from './stacks.js';
import { type Step, takeBack } from './step.js';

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
  const mapEnds = (effect: Effect<T>): Effect<U> => ({
    ...effect,
    after: map(effect.after),
    before: map(effect.before),
  });
  // The rest of an effect's states may hold rejected values, which the change could mix into its places.
  const mapEffect = (effect: Effect<T>, state: T): Effect<U> => {
    const own = mapEnds(effect);
    const current = Object.is(applyEffect(state, effect), state) && transplanted(effect, state);
    const mapped = current && current !== effect ? mapEnds(current) : own;
    return mapped === own || haveSameChanges(own, mapped) ? own : mapped;
  };
  /** `state` is the one on which the step would be taken back. */
  const mapStep = (step: Step<T>, state: T, known = step.held): Step<U> => {
    let held: Held | undefined;
    const effects = [...step.effects].reverse().map((effect) => {
      const mapped = mapEffect(effect, state);
      state = takeBack({ effects: [effect] }, -1, state).value;
      held = holdBoth(held, known && mapHeld(known, effect.after, effect.before, map));
      return mapped;
    });
    return { ...step, effects: effects.reverse(), ...((held ?? step.held) && { held }) };
  };

  // From the present outwards.
  const [past, future] = SIDES.map((side) => {
    let [state, held]: [T, Held | undefined] = [parts.present, undefined];
    const stack = (parts[side] as Stack<unknown> as Stack<U>).toBuilder();
    map(state);
    for (const [key, step] of parts[side].descending()) {
      stack.set(key, mapStep(step, state, (held = holdBoth(held, step.held))));
      state = takeBack(step, side === 'past' ? -1 : 1, state).value;
    }
    return stack.build();
  }) as [Stack<U>, Stack<U>];
  let state = parts.confirmed;
  const confirmed = map(state);
  const queue = parts.queue.mapValues((edit) => {
    const [before, after] = [state, (state = applyEdit(state, edit))];
    return mapEdit(
      edit,
      (effect) => mapEffect(effect, after),
      (step) => mapStep(step, before),
    );
  });
  if (!isChanged) return undefined;
  const present = replayQueue(map(parts.present), confirmed, queue);
  const clock = parts.clock + 1;
  return { ...parts, confirmed, present, queue, past, future, clock, lastAccepted: NONE };
}
