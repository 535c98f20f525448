// One undo step of an `Optimistic`. Undo and redo are the same operation: each takes back the effects
// of a step, as a new edit, and leaves that edit as a step for the other.
import type { ChangePath } from '../../changes/deep-diff.js';
import { type Held, holdBoth } from '../../changes/held.js';
import { merge, type Merged } from '../../changes/merge.js';
import { sameContent } from '../../changes/same-content.js';
import type { StepInfo } from '../step-info.js';
import { type Direction, OTHERS_WIN, OTHERS_WIN_BUT_ROWS_GO } from '../timeline.js';
import { applyEffect, type Effect } from './effect.js';

export interface Step<T> extends StepInfo {
  /** One for each edit of a group, oldest first. */
  readonly effects: readonly Effect<T>[];
  /** The places that nearer steps found changed from outside. */
  readonly held?: Held;
  /** The parts of the step that were found blocked before it was converted from a history. */
  readonly conflicts?: readonly ChangePath[];
  /** Answers have left nothing of it. It is hidden, and stays while more answers may change that. */
  readonly isVoid?: true;
}

/**
 * Effects as one, with the places at which others overwrote one of them before the next was made. No
 * effects lead from `state` to itself.
 */
export function joined<T>(
  effects: readonly Effect<T>[],
  state: T,
): Effect<T> & Omit<Merged<T>, 'value'> {
  const last = effects.length > 0 ? effects.at(-1)!.after : state;
  if (effects.every(({ before }, i) => i === 0 || Object.is(before, effects[i - 1]!.after)))
    return {
      before: effects.length > 0 ? effects[0]!.before : state,
      after: last,
      held: undefined,
      conflicts: [],
    };

  const after = effects.reduce(applyEffect, last);
  let start: Merged<T> = { value: after, held: undefined, conflicts: [] };
  for (const effect of [...effects].reverse()) {
    const merged = merge(
      effect.after,
      effect.before,
      start.value,
      OTHERS_WIN_BUT_ROWS_GO,
      start.held,
    );
    start = { ...merged, conflicts: start.conflicts.concat(merged.conflicts) };
  }
  return { before: start.value, after, held: start.held, conflicts: start.conflicts };
}

/** Takes a step back on `state`. The places that it gives as held are for the steps beyond. */
export function takeBack<T>(step: Step<T>, direction: Direction, state: T): Merged<T> {
  const whole = joined(step.effects, state);
  const rules = direction < 0 ? OTHERS_WIN_BUT_ROWS_GO : OTHERS_WIN;
  const merged = merge(whole.after, whole.before, state, rules, step.held);
  const conflicts = [...(step.conflicts ?? []), ...whole.conflicts, ...merged.conflicts];
  const value = step.atomic && conflicts.length > 0 ? state : merged.value;
  return { value, held: holdBoth(whole.held, merged.held), conflicts };
}

export function holding<T>(step: Step<T>, held: Held | undefined): Step<T> {
  return held ? { ...step, held: holdBoth(step.held, held) } : step;
}

/** The step with today's effects of the edits in it. `changed` has those that have changed. */
export function refreshed<T>(
  step: Step<T>,
  changed: ReadonlyMap<string | undefined, readonly Effect<T>[]>,
): Step<T> {
  let isChanged = false;
  const effects = step.effects.flatMap((effect) => {
    const latest = changed.get(effect.id);
    isChanged ||= latest !== undefined;
    return latest ? (latest[effect.part ?? 0] ?? []) : effect;
  });
  return isChanged ? withEffects(step, effects) : step;
}

export function withEffects<T>(step: Step<T>, effects: readonly Effect<T>[]): Step<T> {
  const changed = { ...step, effects };
  const { before, after } = joined(effects, undefined);
  if (sameContent(before, after, true)) changed.isVoid = true;
  else delete changed.isVoid;
  return changed;
}

/** Makes the effect of an edit final. A group's final effects become one, so that it stays small. */
export function settled<T>(step: Step<T>, id: string): Step<T> {
  const index = step.effects.findIndex((effect) => effect.id === id);
  if (index < 0) return step;
  const { before, after } = step.effects[index]!;
  const effects = step.effects.with(index, { before, after });
  if (index > 0 && effects[index - 1]!.id === undefined) {
    const both = joined(effects.slice(index - 1, index + 1), after);
    if (!both.held) effects.splice(index - 1, 2, { before: both.before, after: both.after });
  }
  return { ...step, effects };
}
