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
import { childOf, neighboursIn } from '../../changes/children.js';
import { deepEquals } from '../../changes/same-content.js';
import { adopt, applyEffect, type Effect, type Shift, shiftBetween, touches } from './effect.js';
import { applyEdit, editOf, type Move, type QueuedEdit, withPendingOf } from './queue.js';
import { refreshed, takeBack } from './step.js';

/**
 * Gives the edits that have changed.
 *
 * @param effects The new effects of edits before these, by id. Those of these are added.
 * @param hasMoves Whether any of the edits is an undo or a redo.
 * @param whole The state under the edits, if rows have come, gone or moved in it. That can change the
 * place to which any edit's undo takes a row, so then all are replayed.
 */
export function replayEdits<T>(
  edits: Iterable<QueuedEdit<T>>,
  shifts: Shift<T>[],
  effects: Map<string, readonly Effect<T>[]>,
  hasMoves: boolean,
  whole?: { state: T },
): QueuedEdit<T>[] {
  const changed: QueuedEdit<T>[] = [];
  for (const edit of edits) {
    if (shifts.length === 0 && !hasMoves && !whole) break;
    const met = shifts.filter((shift) => meets(edit, shift));
    const isMet = met.length > 0 || namesAny(edit, effects);
    const state = whole?.state as T;
    if (whole) whole.state = applyEdit(state, edit);
    // An edit does nothing on a state that has its echo, but it still has a step.
    const isPlacing =
      whole &&
      !Object.is(state, whole.state) &&
      edit.pending.changes.some(({ type }) => type !== 'update');
    if (!isMet && !(isPlacing && isMisplaced(edit, state, whole.state))) continue;

    const before = isPlacing ? state : met.reduce(applyEffect, edit.effects[0]!.before);
    const { id } = edit.pending;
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
    if (edit.move && whole) whole.state = applyEdit(state, next);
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
    let step = refreshed(named, latest);
    const [adopted, rest] = adopt(step.effects, shifts);
    [step, shifts] = [{ ...step, effects: adopted }, rest];
    const after = takeBack(step, direction, state).value;
    effects.push({ id, before: state, after, ...(part && { part }) });
    state = after;
    return step;
  });
  return editOf(id, effects, { direction, steps });
}

/** Whether an edit writes a shifted place, takes back a step that wrote one, or drags past one. */
export function meets<T>({ pending, asked, move }: QueuedEdit<T>, shift: Shift<T>): boolean {
  const isTouching = (effect: Effect<T>): boolean => touches(effect, shift.changes);
  if (isTouching(asked) || move?.steps.some(({ effects }) => effects.some(isTouching))) return true;
  const drags = pending.changes.filter(({ type }) => type === 'move');
  return shift.changes.some(({ type }) => type !== 'update') && touches(shift, drags);
}

/** Whether the rows that an edit places or removes have other neighbours on `state` than it knows of. */
function isMisplaced<T>(edit: QueuedEdit<T>, state: T, result: T): boolean {
  const { pending, effects } = edit;
  const neighbours = (states: T[]): unknown[] =>
    pending.changes.map(({ type, path }) =>
      states.map(
        (each) =>
          type !== 'update' && neighboursIn(path.slice(0, -1).reduce(childOf, each), path.at(-1)),
      ),
    );
  return !deepEquals(
    neighbours([state, result]),
    neighbours([effects[0]!.before, effects.at(-1)!.after]),
  );
}

export function namesAny({ move }: QueuedEdit<unknown>, ids: Map<string, unknown>): boolean {
  return move?.steps.some(({ effects }) => effects.some(({ id }) => ids.has(id!))) ?? false;
}
