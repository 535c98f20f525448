// Ends a pending edit. A confirmation makes its effect final, and a rejection takes the effect away.
import { childOf } from '../../changes/children.js';
import type { DeepChange } from '../../changes/deep-diff.js';
import { deepPatch } from '../../changes/deep-patch.js';
import { sameContent } from '../../changes/same-content.js';
import { classify } from '../../keys/classify.js';
import { isPlainObject } from '../../keys/kinds.js';
import { ABSENT } from '../../persistent/structure.js';
import { adopt, type Effect, type Shift, shiftBetween, touches } from './effect.js';
import { type OptimisticParts, withAnswer } from './parts.js';
import { presentAfter, replayOnNews, replayQueue } from './present.js';
import { applyEdit, type Queue, type QueuedEdit } from './queue.js';
import type { QueueIndex } from './queue-index.js';
import { meets, namesAny, replayEdits } from './replay.js';
import { withMissedMove, withStepsOf } from './stacks.js';
import { refreshed, settled } from './step.js';

/** What the server made of an edit: `null` if it was rejected, or else the values that it gave. */
export type Verdict = readonly DeepChange[] | null;

/** The values that the server's state has in place of those that `changes` asked for. */
export function valuesGiven(changes: readonly DeepChange[], server: unknown): DeepChange[] {
  return changes.flatMap((change): DeepChange[] => {
    if (change.type === 'move') return [];
    const { path } = change;
    const parent = path.slice(0, -1).reduce(childOf, server);
    const value = path.length === 0 ? server : childOf(parent, path.at(-1));
    if (value === ABSENT) {
      // A missing row was deleted by someone else, or has got another id, which `replaceId` follows.
      if (change.type === 'remove' || !isPlainObject(parent) || isPlainObject(change.value))
        return [];
      return [{ type: 'remove', path, previous: change.value }];
    }
    const isAsAsked =
      change.type !== 'remove' &&
      (classify(parent) === 'persistent set' || sameContent(change.value, value, true));
    return isAsAsked ? [] : [{ type: 'add', path, value }];
  });
}

/** The confirmed state that follows from a verdict alone. */
export function confirmedAfter<T>(
  { confirmed, present, queue }: OptimisticParts<T>,
  edit: QueuedEdit<T>,
  verdict: Verdict,
): T {
  if (!verdict) return confirmed;
  const made = queue.size === 1 ? present : applyEdit(confirmed, edit);
  return verdict.length > 0 ? deepPatch(made, verdict) : made;
}

/** Ends an edit, with `confirmed` as the server's state. Also tells whether only the first edit changed. */
export function endEdit<T>(
  parts: OptimisticParts<T>,
  edit: QueuedEdit<T>,
  verdict: Verdict,
  confirmed: T,
  index: QueueIndex,
): [parts: OptimisticParts<T>, isRestIntact: boolean] {
  const { id } = edit.pending;
  const isFirst = parts.queue.first()![1] === edit;
  const rest = parts.queue.delete(id);
  let next: OptimisticParts<T> = { ...parts, queue: rest };
  let isRestIntact = isFirst;

  if (!isFirst || verdict?.length !== 0) {
    const isOvertaking = !isFirst && verdict !== null && overtakes(parts.queue, edit);
    const [effects, shifts] = isOvertaking
      ? outcomeOnConfirmed(parts.confirmed, edit, verdict)
      : outcomeOf(edit, verdict);
    const latest = new Map([[id, effects]]);
    const moves = index.movesIn(rest);
    const meetings = shifts.flatMap(({ before, changes }) =>
      changes.map((change) => index.meet(rest, before, change)),
    );
    const isAffected =
      meetings.some((meeting) => meeting !== 'free') ||
      moves.some((move) => namesAny(move, latest) || shifts.some((shift) => meets(move, shift)));
    const start = isOvertaking ? 0 : parts.queue.indexOf(id);
    const whole = meetings.includes('tangled')
      ? { state: rest.slice(0, start).reduce(applyEdit, confirmed) }
      : undefined;
    const changed = isAffected
      ? replayEdits(rest.slice(start).values(), shifts, latest, moves.length > 0, whole)
      : [];
    isRestIntact &&= changed.every(({ pending }) => pending === rest.get(pending.id)!.pending);

    if (verdict?.length !== 0) next = withAnswer(next, { edit: id, verdict });
    if (!isOvertaking) next = withMissedMove(next, edit, shifts);
    next = withStepsOf(next, edit, (step) => refreshed(step, (each) => latest.get(each)));
    next = withEdits(next, changed);
  }

  const { queue } = next;
  const present =
    isRestIntact && queue.size > 0
      ? presentAfter(parts.present, applyEdit(parts.confirmed, edit), confirmed, queue, index)
      : (verdict ? replayOnNews : replayQueue)(parts.present, confirmed, queue);
  next = withStepsOf(next, edit, (step) => settled(step, id));
  const lastAccepted = verdict ? edit.pending.changes : parts.lastAccepted;
  const stepKeys = next.stepKeys.delete(id);
  return [{ ...next, confirmed, present, stepKeys, lastAccepted }, isRestIntact];
}

/** Puts new versions of pending edits into the queue and into this tab's steps. */
export function withEdits<T>(
  parts: OptimisticParts<T>,
  edits: QueuedEdit<T>[],
): OptimisticParts<T> {
  return edits.reduce((next, edit) => {
    const { id } = edit.pending;
    const effectsOf = (each: string): typeof edit.effects | undefined =>
      each === id ? edit.effects : undefined;
    const queued = { ...next, queue: next.queue.set(id, edit) };
    return withStepsOf(queued, edit, (step) => refreshed(step, effectsOf));
  }, parts);
}

/** The final effects of an edit, and how that shifts the state under the edits that follow it. */
type Outcome<T> = [effects: readonly Effect<T>[], shifts: Shift<T>[]];

function outcomeOf<T>(edit: QueuedEdit<T>, verdict: Verdict): Outcome<T> {
  const { effects } = edit;
  const [{ before }, { after }] = [effects[0]!, effects.at(-1)!];
  if (!verdict) return [[], shiftBetween(withLostRows(after, edit), before)];
  const shifts = shiftBetween(after, deepPatch(after, verdict));
  return [adopt(effects, shifts)[0], shifts];
}

/**
 * An edit has no effect on a row that an earlier rejection took away. But the server may have brought
 * that row back since, and later edits then saw this one on it. So its rejection takes the row again.
 */
function withLostRows<T>(state: T, { pending, asked }: QueuedEdit<T>): T {
  if (Object.is(state, asked.after)) return state;
  const lost = pending.changes.flatMap(({ path }): DeepChange[] => {
    const prefixes = path.map((_, i) => path.slice(0, i + 1));
    const row = prefixes.find((prefix) => prefix.reduce(childOf, state) === ABSENT);
    const value = row?.reduce(childOf, asked.after) ?? ABSENT;
    return value === ABSENT ? [] : [{ type: 'add', path: row!, value }];
  });
  return deepPatch(state, lost);
}

/** Whether an edit writes a place that an earlier one writes too. */
function overtakes<T>(queue: Queue<T>, edit: QueuedEdit<T>): boolean {
  const isMet = (other: QueuedEdit<T>): boolean => touches(other.asked, edit.pending.changes);
  return queue.find((other) => other === edit || isMet(other))![1] !== edit;
}

/** An edit that overtakes others has overwritten the server's values, and they now come after it. */
function outcomeOnConfirmed<T>(before: T, edit: QueuedEdit<T>, verdict: Verdict): Outcome<T> {
  const after = deepPatch(applyEdit(before, edit), verdict!);
  return [[{ id: edit.pending.id, before, after }], shiftBetween(before, after)];
}
