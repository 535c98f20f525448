// Ends a pending edit. A confirmation makes its effect final, and a rejection takes the effect away.
import { valueAt } from '../../changes/children.js';
import type { DeepChange } from '../../changes/deep-diff.js';
import { deepPatch } from '../../changes/deep-patch.js';
import { sameContent } from '../../changes/same-content.js';
import { classify } from '../../keys/classify.js';
import { isPlainObject } from '../../keys/kinds.js';
import { ABSENT } from '../../persistent/structure.js';
import { adopt, type Effect, type Shift, shiftBetween, wholeOf, touches } from './effect.js';
import { addAnswer, draftOf, type OptimisticParts, type Verdict } from './parts.js';
import { presentAfter, replayOnNews, replayQueue } from './present.js';
import { applyEdit, type Queue, type QueuedEdit } from './queue.js';
import type { QueueIndex } from './queue-index.js';
import { Replay } from './replay.js';
import { adoptMissedMove, changeStepsOf } from './stacks.js';
import { refreshed, settled } from './step.js';

/** The values that the server's state has in place of those that `changes` asked for. */
export function valuesGiven(changes: readonly DeepChange[], server: unknown): DeepChange[] {
  return changes.flatMap((change): DeepChange[] => {
    if (change.type === 'move') return [];
    const { path } = change;
    const parent = valueAt(server, path.slice(0, -1));
    const value = valueAt(server, path);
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
  const draft = draftOf(parts);
  draft.queue = parts.queue.delete(id);
  draft.confirmed = confirmed;
  const isFirst = parts.queue.first()![1] === edit;
  const isAsAsked = verdict?.length === 0;
  const isRestIntact =
    (isFirst && isAsAsked) || (passOn(draft, parts, edit, verdict, index) && isFirst);

  if (!isAsAsked) addAnswer(draft, { edit: id, verdict });
  if (verdict) draft.lastAccepted = edit.pending.changes;
  changeStepsOf(draft, edit, (step) => settled(step, id));
  draft.stepKeys = draft.stepKeys.delete(id);
  const { queue } = draft;
  draft.present =
    isRestIntact && queue.size > 0
      ? presentAfter(parts.present, applyEdit(parts.confirmed, edit), confirmed, queue, index)
      : (verdict ? replayOnNews : replayQueue)(parts.present, confirmed, queue);
  return [draft, isRestIntact];
}

/**
 * Gives the edit its final effects, and replays the edits that this affects. Tells whether those still
 * ask for the same changes.
 */
function passOn<T>(
  draft: OptimisticParts<T>,
  old: OptimisticParts<T>,
  edit: QueuedEdit<T>,
  verdict: Verdict,
  index: QueueIndex,
): boolean {
  const rest = draft.queue;
  const isOvertaking = verdict !== null && overtakes(old.queue, edit);
  const [effects, shifts] = isOvertaking
    ? finalEffectsOnConfirmed(old.confirmed, edit, verdict)
    : finalEffectsOf(edit, verdict);
  const latest = new Map<string | undefined, typeof effects>([[edit.pending.id, effects]]);
  if (!isOvertaking) adoptMissedMove(draft, edit, shifts);
  changeStepsOf(draft, edit, (step) => refreshed(step, latest));

  const moves = index.movesIn(rest);
  const meetings = shifts.flatMap(({ before, changes }) =>
    changes.map((change) => index.meet(rest, before, change)),
  );
  const replay = new Replay(shifts, latest);
  if (
    meetings.every((meeting) => meeting === 'free') &&
    !moves.some((move) => replay.affects(move))
  )
    return true;

  const start = isOvertaking ? 0 : old.queue.indexOf(edit.pending.id);
  const later = rest.slice(start).values();
  const changed = meetings.includes('tangled')
    ? replay.wholly(later, rest.slice(0, start).reduce(applyEdit, draft.confirmed))
    : replay.partly(later, moves.length > 0);
  replaceEdits(draft, changed);
  return changed.every(({ pending }) => pending === rest.get(pending.id)!.pending);
}

/** Puts new versions of pending edits into the queue and into this tab's steps. */
export function replaceEdits<T>(draft: OptimisticParts<T>, edits: QueuedEdit<T>[]): void {
  for (const edit of edits) {
    const { id } = edit.pending;
    draft.queue = draft.queue.set(id, edit);
    changeStepsOf(draft, edit, (step) => refreshed(step, new Map([[id, edit.effects]])));
  }
}

/** The final effects of an edit, and how that shifts the state under the edits that follow it. */
type FinalEffects<T> = [effects: readonly Effect<T>[], shifts: Shift<T>[]];

function finalEffectsOf<T>(edit: QueuedEdit<T>, verdict: Verdict): FinalEffects<T> {
  const { effects } = edit;
  const { before, after } = wholeOf(effects);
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
    const row = prefixes.find((prefix) => valueAt(state, prefix) === ABSENT);
    const value = row ? valueAt(asked.after, row) : ABSENT;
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
function finalEffectsOnConfirmed<T>(
  before: T,
  edit: QueuedEdit<T>,
  verdict: readonly DeepChange[],
): FinalEffects<T> {
  const after = deepPatch(applyEdit(before, edit), verdict);
  return [[{ id: edit.pending.id, before, after }], shiftBetween(before, after)];
}
