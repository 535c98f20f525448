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
import { neighboursAt } from '../../changes/children.js';
import { deepEquals } from '../../changes/same-content.js';
import {
  adopt,
  applyEffect,
  type Effect,
  type Shift,
  shiftBetween,
  wholeOf,
  touches,
} from './effect.js';
import {
  applyEdit,
  editOf,
  effectsTakenBack,
  type Move,
  type QueuedEdit,
  withPendingOf,
} from './queue.js';
import { refreshed, takeBack } from './step.js';

export class Replay<T> {
  /** @param latest The effects that have changed, by the id of their edit. The replay adds to them. */
  constructor(
    private shifts: Shift<T>[],
    private readonly latest = new Map<string | undefined, readonly Effect<T>[]>(),
  ) {}

  /** Whether an edit writes a shifted place, drags past one, or takes back a step that has changed. */
  affects(edit: QueuedEdit<T>): boolean {
    const named = effectsTakenBack(edit);
    return (
      named.some(({ id }) => this.latest.has(id)) || this.shifts.some((shift) => meets(edit, shift))
    );
  }

  /**
   * Replays the edits that are affected, and gives their new versions. Unless there is an undo or a
   * redo among them, it ends once the shifted places are overwritten.
   */
  partly(edits: Iterable<QueuedEdit<T>>, hasMoves: boolean): QueuedEdit<T>[] {
    const changed: QueuedEdit<T>[] = [];
    for (const edit of edits) {
      if (this.shifts.length === 0 && !hasMoves) break;
      if (this.affects(edit)) changed.push(this.makeAgain(edit));
    }
    return changed;
  }

  /**
   * The same where rows have come, gone or moved. That can change the place to which any edit's undo
   * takes a row, so all the edits are made on `state`, to learn the true neighbours of their rows.
   */
  wholly(edits: Iterable<QueuedEdit<T>>, state: T): QueuedEdit<T>[] {
    const changed: QueuedEdit<T>[] = [];
    for (const edit of edits) {
      const effect = { before: state, after: applyEdit(state, edit) };
      const { changes } = edit.pending;
      // An edit does nothing on a state that has its echo, but it still has a step. An empty move may get rows to place.
      const isPlacing =
        changes.length === 0 ||
        (!Object.is(effect.after, state) && changes.some(({ type }) => type !== 'update'));
      state = effect.after;
      if (!this.affects(edit) && !(isPlacing && hasOtherNeighbours(edit, effect))) continue;
      const next = this.makeAgain(edit, isPlacing ? effect : undefined);
      if (next.pending !== edit.pending) state = applyEdit(effect.before, next);
      changed.push(next);
    }
    return changed;
  }

  /** Makes an edit where `known` starts, or else on the state that it was made on, as that would be now. */
  private makeAgain(edit: QueuedEdit<T>, known?: Effect<T>): QueuedEdit<T> {
    const { id } = edit.pending;
    const met = this.shifts.filter((shift) => meets(edit, shift));
    const before = known ? known.before : met.reduce(applyEffect, edit.effects[0]!.before);
    const after = applyEdit(before, edit);
    const next = edit.move
      ? withPendingOf(edit, this.moveAgain(id, edit.move, before, met))
      : { ...edit, effects: [{ id, before, after }] };

    // A place that the edit overwrites is shifted no more, unless a move now writes something else there.
    this.shifts = this.shifts.flatMap((shift) =>
      met.includes(shift)
        ? shiftBetween(applyEdit(shift.before, edit), applyEdit(shift.after, edit))
        : shift,
    );
    if (edit.move) this.shifts.push(...shiftBetween(after, next.asked.after));
    this.latest.set(id, next.effects);
    return next;
  }

  private moveAgain(id: string, move: Move<T>, state: T, shifts: Shift<T>[]): QueuedEdit<T> {
    const effects: Effect<T>[] = [];
    const steps = move.steps.map((named, part) => {
      const current = refreshed(named, this.latest);
      const [adopted, rest] = adopt(current.effects, shifts);
      const step = { ...current, effects: adopted };
      const after = takeBack(step, move.direction, state).value;
      effects.push({ id, before: state, after, ...(part && { part }) });
      [state, shifts] = [after, rest];
      return step;
    });
    return editOf(id, effects, { ...move, steps });
  }
}

function meets<T>({ pending, asked, move }: QueuedEdit<T>, shift: Shift<T>): boolean {
  const isTouching = (effect: Effect<T>): boolean => touches(effect, shift.changes);
  if (isTouching(asked) || move?.steps.some(({ effects }) => effects.some(isTouching))) return true;
  const drags = pending.changes.filter(({ type }) => type === 'move');
  return shift.changes.some(({ type }) => type !== 'update') && touches(shift, drags);
}

/** Whether the rows that an edit places or removes have other neighbours in `effect` than it knows of. */
function hasOtherNeighbours<T>({ pending, effects }: QueuedEdit<T>, effect: Effect<T>): boolean {
  const known = wholeOf(effects);
  return pending.changes.some(
    ({ type, path }) =>
      type !== 'update' &&
      (['before', 'after'] as const).some(
        (end) => !deepEquals(neighboursAt(known[end], path), neighboursAt(effect[end], path)),
      ),
  );
}
