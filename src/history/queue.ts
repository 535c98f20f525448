// The edits that the server has not answered yet.
import { type DeepChange, deepDiff } from '../changes/deep-diff.js';
import { deepPatch } from '../changes/deep-patch.js';
import { rebase } from '../changes/rebase.js';
import { sameContent } from '../changes/same-content.js';
import type { PersistentLinkedMap } from '../persistent/linked/map.js';
import type { Correction, Ends } from './correction.js';

/** An edit that waits for the server's answer. */
export interface PendingEdit {
  /** What `confirm` and `reject` take. Send it as the idempotency key of the request. */
  readonly id: string;
  /** What to send, as `deepDiff` gives it. */
  readonly changes: DeepChange[];
}

/** Plain data, which is saved. */
export interface QueuedEdit<T> {
  readonly pending: PendingEdit;
  /** The states before and after the edit, between which `pending.changes` lead. */
  readonly ends: Ends<T>;
  /** The same, had the server's answers to earlier edits been known. Absent if they do not differ. */
  readonly corrected?: Ends<T>;
  /** The numbers of those two states, in the history of the tab that made the edit. */
  readonly span: readonly [origin: number, target: number];
  /** The number of the first state of this history that had the edit in it. */
  readonly at: number;
  /** Whether undo or redo made it. */
  readonly isMove?: true;
}

/** By id, oldest first. */
export type Queue<T> = PersistentLinkedMap<string, QueuedEdit<T>>;

/**
 * Two states do not always say which of their rows moved, and the server sees only the changes. So
 * those decide the order, which is then the same on the server and in every tab.
 */
export function applyEdit<T>(state: T, { ends, pending }: QueuedEdit<T>): T {
  const needsChanges = !Object.is(state, ends[0]) && placesRows(pending);
  return needsChanges ? deepPatch(state, pending.changes) : rebase(...ends, state);
}

function placesRows({ changes }: PendingEdit): boolean {
  return changes.some((change) => change.type === 'move' || 'before' in change);
}

export function applyQueue<T>(confirmed: T, queue: Queue<T>): T {
  return queue.reduce(applyEdit, confirmed);
}

/** The edit as the change between other states. If that is the same change, it keeps its `pending`. */
export function withEnds<T>(edit: QueuedEdit<unknown>, ends: Ends<T>): QueuedEdit<T> {
  const { pending, span, at, isMove } = edit;
  const changes = deepDiff(...ends);
  const isSame = sameContent(changes, pending.changes, true);
  return {
    pending: isSame ? pending : { ...pending, changes },
    ends,
    span,
    at,
    ...(isMove && { isMove }),
  };
}

/**
 * Corrects the edits that came after `answered`. What the user typed is still sent as it was. An
 * undo or redo is rewritten, so that it does not send a rejected value again.
 *
 * @param hasMoves Whether any of them is an undo or redo.
 */
export function correctQueue<T>(
  queue: Queue<T>,
  answered: QueuedEdit<T>,
  correction: Correction<T>,
  hasMoves: boolean,
): Queue<T> {
  const result = queue.toBuilder();
  // An undo comes back to a state that was left before, and so to the correction that held there.
  const leftAt = new Map<number, Correction<T> | undefined>([[answered.span[0], undefined]]);
  let current: Correction<T> | undefined = correction;
  let isLater = false;
  for (const [id, edit] of queue) {
    if (!isLater) isLater = edit === answered;
    else if (edit.isMove) {
      const [origin, target] = edit.span;
      const before = current;
      if (leftAt.has(target)) current = leftAt.get(target);
      leftAt.set(origin, before);
      // The row that it puts another before may be the one that was rejected.
      const isAffected = (each?: Correction<T>): boolean =>
        each !== undefined && (placesRows(edit.pending) || each.concerns(edit.ends));
      if (!isAffected(before) && !isAffected(current)) continue;
      const [from, to] = edit.ends;
      result.set(
        id,
        withEnds(edit, [before ? before.applyTo(from) : from, current ? current.applyTo(to) : to]),
      );
    } else {
      leftAt.set(edit.span[0], current);
      const ends = edit.corrected ?? edit.ends;
      if (!current?.concerns(ends)) continue;
      result.set(id, { ...edit, corrected: current.applyToChange(ends) });
      current = current.beyond(ends);
      if (!current && !hasMoves) break;
    }
  }
  return result.build();
}
