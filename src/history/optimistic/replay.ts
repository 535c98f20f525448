/**
 * Replays pending edits on a state that has shifted under them, to learn what each overwrites now.
 * Only the edits at the shifted places are replayed, until those places are overwritten:
 *
 *     title   A ──▶ X ──▶ Y ──▶ X      the third edit undoes the second, and the first is rejected
 *     title   A ────────▶ Y ──▶ A
 *
 * What the user typed is still sent as it was. An undo or redo is made again from the steps that it
 * names, so it can only send what those really overwrote.
 */
import type { DeepChange } from '../../changes/deep-diff.js';
import {
  adopt,
  applyEffect,
  differsAt,
  type Effect,
  type Shift,
  shiftBetween,
  touches,
} from './effect.js';
import { applyEdit, editOf, type Move, type QueuedEdit, withPendingOf } from './queue.js';
import { refreshed, takeBack } from './step.js';

/**
 * Gives the edits that have changed.
 *
 * @param effects The new effects of edits before these, by id. Those of these are added.
 * @param hasMoves Whether any of the edits is an undo or a redo.
 */
export function replayEdits<T>(
  edits: Iterable<QueuedEdit<T>>,
  shifts: Shift<T>[],
  effects: Map<string, readonly Effect<T>[]>,
  hasMoves: boolean,
): QueuedEdit<T>[] {
  const changed: QueuedEdit<T>[] = [];
  for (const edit of edits) {
    if (shifts.length === 0 && !hasMoves) break;
    const met = shifts.filter((shift) => meets(edit, shift));
    if (met.length === 0 && !namesAny(edit, effects)) continue;

    const { id } = edit.pending;
    const before = met.reduce(applyEffect, edit.effects[0]!.before);
    const after = applyEdit(before, edit);
    const next = edit.move
      ? withPendingOf(edit, moveAgain(id, edit.move, before, met, effects))
      : { ...edit, effects: [{ id, before, after }] };
    shifts = shifts.flatMap((shift) =>
      met.includes(shift)
        ? shiftBetween(applyEdit(shift.before, edit), applyEdit(shift.after, edit))
        : shift,
    );
    if (edit.move) shifts.push(...shiftBetween(after, next.asked.after));
    effects.set(id, next.effects);
    changed.push(next);
  }
  return changed;
}

function moveAgain<T>(
  id: string,
  { direction, steps: old }: Move<T>,
  state: T,
  shifts: Shift<T>[],
  latest: Map<string, readonly Effect<T>[]>,
): QueuedEdit<T> {
  const effects: Effect<T>[] = [];
  const steps = old.map((named, part) => {
    let step = refreshed(named, (each) => latest.get(each));
    const [adopted, rest] = adopt(step.effects, shifts);
    [step, shifts] = [{ ...step, effects: adopted }, rest];
    const after = takeBack(step, direction, state).value;
    effects.push({ id, before: state, after, ...(part && { part }) });
    state = after;
    return step;
  });
  return editOf(id, effects, { direction, steps });
}

/** Whether an edit writes a shifted place, puts a row before one, or takes back a step that wrote one. */
export function meets<T>({ pending, asked, move }: QueuedEdit<T>, shift: Shift<T>): boolean {
  const isTouching = (effect: Effect<T>): boolean => touches(effect, shift.changes);
  const losesFollower = (change: DeepChange): boolean =>
    'before' in change && differsAt(shift, change.path.with(-1, change.before));
  return (
    isTouching(asked) ||
    pending.changes.some(losesFollower) ||
    (move?.steps.some(({ effects }) => effects.some(isTouching)) ?? false)
  );
}

export function namesAny({ move }: QueuedEdit<unknown>, ids: Map<string, unknown>): boolean {
  return move?.steps.some(({ effects }) => effects.some(({ id }) => ids.has(id!))) ?? false;
}
