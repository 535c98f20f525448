// Ends a pending edit, and takes what the server did not accept out of the history and the queue.
import { correctSteps } from './correct-history.js';
import { type Answer, correctionFor } from './correction.js';
import type { OptimisticParts } from './optimistic-parts.js';
import { correctQueue, type QueuedEdit } from './queue.js';
import { QueueIndex } from './queue-index.js';
import type { UndoHistory } from './undo-history.js';

/** A tab that has missed more answers than this takes the older ones as plain confirmations. */
export const ANSWERS_KEPT = 100;

export interface Ended<T> {
  /** `confirmed` and the present are still as they were. */
  readonly parts: OptimisticParts<T>;
  /** Whether the edits that are left still ask for the same changes, and followed the one that ended. */
  readonly isRestIntact: boolean;
}

export function endEdit<T>(
  parts: OptimisticParts<T>,
  edit: QueuedEdit<T>,
  answer: Answer,
): Ended<T> {
  const { id } = edit.pending;
  let { history, answers } = parts;
  let queue = parts.queue.delete(id);
  let isRestIntact = parts.queue.first()![1] === edit;
  QueueIndex.handOn(parts.queue, queue);

  const isNews = answer === null || answer.length > 0;
  const correction = isNews && correctionFor(edit.corrected ?? edit.ends, answer);
  if (isNews) answers = answers.setLast(id, answer);
  if (answers.size > ANSWERS_KEPT) answers = answers.delete(answers.first()![0]);

  if (correction) {
    const index = QueueIndex.of(queue);
    const [, state] = edit.ends;
    const isInQueue = correction.changes.some(
      (change) => index.meet(queue, state, change) !== 'free',
    );
    const moves = index.movesIn(queue);
    if (!isUndoneForGood(edit, history, moves)) {
      // Unless an answer has overtaken this one, each later step is still in the queue.
      const isInLaterSteps = isInQueue || parts.answered > edit.at || edit.isMove;
      if (isInLaterSteps) history = correctSteps(history, correction, edit.at, 1);
      history = correctSteps(history, correction, edit.at, -1);
    }

    if (isInQueue) {
      const hasMoves = moves.length > 0;
      const corrected = correctQueue(parts.queue, edit, correction, hasMoves).delete(id);
      if (hasMoves) isRestIntact = false;
      else QueueIndex.handOn(queue, corrected);
      queue = corrected;
    }
  }
  const answered = Math.max(parts.answered, edit.at);
  return { parts: { ...parts, history, queue, answered, answers }, isRestIntact };
}

/** Whether an undo took the edit back, and a new edit then dropped its step from the future. */
function isUndoneForGood<T>(
  { at }: QueuedEdit<T>,
  { states }: UndoHistory<T>,
  moves: QueuedEdit<T>[],
): boolean {
  if (states.has(at) || at < states.first()![0]) return false;
  return moves.some(({ span: [origin, target] }) => target < at && at <= origin);
}
