// How two versions of a history or an `Optimistic` join: at loading, and between tabs. The data is
// merged, and the undo steps never are: the result always has the steps of one side.
import { deepPatch } from '../changes/deep-patch.js';
import { rebase } from '../changes/rebase.js';
import { classify } from '../keys/classify.js';
import type { Optimistic } from './optimistic/optimistic.js';
import { ANSWERS_KEPT, countOfAnswers } from './optimistic/parts.js';
import type { Step } from './optimistic/step.js';
import { infoOf } from './step-info.js';
import type { UndoHistory } from './undo-history.js';

export interface Joins<H = unknown> {
  /** What was done while loading, between `base` and `local`, is done again after the saved steps. */
  load(base: H, local: H, saved: H): H;
  /** `local`, with what another tab has done to the data since `base`. */
  takeIn(base: H, local: H, theirs: H): H;
  /** The steps of `older`, with the data of `newer`. */
  catchUp(older: H, newer: H): H;
  /** Whether the user has added, moved or rewritten steps between the two. */
  hasOtherSteps(base: H, local: H): boolean;
  /** Whether `older` has to catch up soon, or it will not be able to. */
  isFallingBehind(older: H, newer: H): boolean;
}

/** The joins of a history or an `Optimistic`, if all the values are of that one kind. */
export function joinsOf(value: unknown, ...others: unknown[]): Joins | undefined {
  const kind = classify(value);
  if (others.some((other) => classify(other) !== kind)) return undefined;
  return kind === 'history' ? history : kind === 'optimistic' ? optimistic : undefined;
}

const history: Joins<UndoHistory<unknown>> = {
  load(base, local, saved) {
    let from = local.jump(Math.min(0, base.index - local.index));
    let result = saved.absorb(rebase(base.present, from.present, saved.present));
    while (from.index < local.index) {
      const to = from.redo();
      const next = rebase(from.present, to.present, result.present);
      result = result.push(next, to.steps.get(to.presentNumber()));
      from = to;
    }
    return result;
  },
  takeIn: (base, local, theirs) =>
    local.absorb(rebase(base.present, local.present, theirs.present)),
  catchUp: (older, newer) => older.absorb(newer.present),
  hasOtherSteps(base, local) {
    const now = local.presentNumber();
    if (now !== base.presentNumber() || local.states.size !== base.states.size) return true;
    const [previous] = local.states.lower(now) ?? [];
    // An outside change leaves a seam, where a push in an open group leaves none.
    const hasGrown =
      local.group && !local.seams.has(previous ?? now) && local.present !== base.present;
    return Boolean(hasGrown) || base.states.diff(local.states).some(({ key }) => key !== now);
  },
  isFallingBehind: () => false,
};

const optimistic: Joins<Optimistic<unknown>> = {
  load(base, local, saved) {
    const { queue, past, stepKeys } = local.parts;
    const undone = [...queue.values()].flatMap(({ move }) => move?.steps ?? []);
    const idsIn = (steps: readonly Step<unknown>[] = []): string =>
      steps.flatMap(({ effects }) => effects.map(({ id }) => id)).join();
    let result = saved.receive(rebase(base.confirmed, local.confirmed, saved.confirmed));

    for (const [id, { pending, move }] of queue) {
      if (base.parts.queue.has(id) || saved.parts.queue.has(id)) continue;
      // An undo stays one if it finds the same edits to take back.
      const moved = move && result.jump(move.direction * move.steps.length, id);
      if (moved && idsIn(moved.parts.queue.get(id)?.move?.steps) === idsIn(move.steps))
        result = moved;
      else {
        const group = stepKeys.get(id);
        const step =
          past.get(group ?? 0) ??
          undone.find(({ effects }) => effects.some((each) => each.id === id));
        const options = { ...(step && infoOf(step)), id, group };
        result = result.edit(deepPatch(result.present, pending.changes), options);
      }
    }
    return result.endGroup();
  },
  takeIn: (base, local, theirs) => local.takeIn(base, theirs),
  catchUp(older, newer) {
    // A version that was read from a log has no index of its queue yet.
    const { queue, edits } = newer.indexes;
    return older.takeIn(older, newer, { ...older.indexes, queue, edits });
  },
  hasOtherSteps: (base, local) => base.parts.clock !== local.parts.clock,
  isFallingBehind: (older, newer) =>
    countOfAnswers(newer.parts) - countOfAnswers(older.parts) >= ANSWERS_KEPT / 2,
};
