// One undo step of an `Optimistic`. Undo and redo are the same operation: each takes back the effects
// of a step, as a new edit, and leaves that edit as a step for the other.
import type { ChangePath } from '../../changes/deep-diff.js';
import { type Held, holdBoth } from '../../changes/held.js';
import { merge, type Merged } from '../../changes/merge.js';
import { deepEquals } from '../../changes/same-content.js';
import { NONE } from '../cached.js';
import type { StepInfo } from '../step-info.js';
import { type Direction, OTHERS_WIN, OTHERS_WIN_BUT_ROWS_GO } from '../timeline.js';
import { composed, type Effect } from './effect.js';

export interface Step<T> extends StepInfo {
  /** One for each edit of a group, oldest first. */
  readonly effects: readonly Effect<T>[];
  /** The places that nearer steps found changed from outside. */
  readonly held?: Held;
  /** The parts of the step that were found blocked before it was converted from a history. */
  readonly conflicts?: ChangePath[];
  /** Answers have left nothing of it. It is hidden, and stays while more answers may change that. */
  readonly isVoid?: true;
}

/** Takes a step back on `state`. The places that it gives as held are for the steps beyond. */
export function takeBack<T>(step: Step<T>, direction: Direction, state: T): Merged<T> {
  const { effects } = step;
  const rules = direction < 0 ? OTHERS_WIN_BUT_ROWS_GO : OTHERS_WIN;
  let result: Merged<T> = { value: state, held: step.held, conflicts: step.conflicts ?? NONE };
  for (let i = effects.length - 1; i >= 0; i--) {
    const { after } = effects[i]!;
    // Effects with nothing between them are taken back at once.
    while (i > 0 && Object.is(effects[i - 1]!.after, effects[i]!.before)) i--;
    const { value, held, conflicts } = merge(
      after,
      effects[i]!.before,
      result.value,
      rules,
      result.held,
    );
    result = { value, held, conflicts: result.conflicts.concat(conflicts) };
  }
  return step.atomic && result.conflicts.length > 0 ? { ...result, value: state } : result;
}

export function holding<T>(step: Step<T>, held: Held | undefined): Step<T> {
  return held ? { ...step, held: holdBoth(step.held, held) } : step;
}

/** The step with today's effects of the edits in it. `changed` has those that have changed. */
export function refreshed<T>(
  step: Step<T>,
  changed: ReadonlyMap<string | undefined, readonly Effect<T>[]>,
): Step<T> {
  let { effects } = step;
  // The oldest edit of a long group is found at once.
  for (let i = 0, left = changed.size; i < effects.length && left > 0; i++) {
    const { id, part = 0 } = effects[i]!;
    const latest = changed.get(id)?.slice(part, part + 1);
    if (!latest) continue;
    effects = effects.toSpliced(i, 1, ...latest);
    i += latest.length - 1;
    left--;
  }
  return effects === step.effects ? step : withEffects(step, effects);
}

export function withEffects<T>(step: Step<T>, effects: readonly Effect<T>[]): Step<T> {
  const changed = { ...step, effects };
  if (effects.every(({ before, after }) => deepEquals(before, after))) changed.isVoid = true;
  else delete changed.isVoid;
  return changed;
}

/** Makes the effect of an edit final. A group's final effects become one, so that it stays small. */
export function settled<T>(step: Step<T>, id: string): Step<T> {
  const index = step.effects.findIndex((effect) => effect.id === id);
  if (index < 0) return step;
  const { before, after } = step.effects[index]!;
  const effects = step.effects.with(index, { before, after });
  const earlier = effects[index - 1];
  const both = earlier && earlier.id === undefined && composed(earlier, { before, after });
  if (both) effects.splice(index - 1, 2, both);
  return { ...step, effects };
}
