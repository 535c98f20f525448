// Keeps the present equal to the confirmed state with the pending edits made on it.
import { deepDiff } from '../../changes/deep-diff.js';
import { deepPatch } from '../../changes/deep-patch.js';
import { rebase } from '../../changes/rebase.js';
import { reuse } from '../../changes/reconcile.js';
import { applyEdit, type Queue } from './queue.js';
import type { QueueIndex } from './queue-index.js';

/** Replays every edit. What comes out as it was in `present` keeps its reference. */
export function replayQueue<T>(present: T, confirmed: T, queue: Queue<T>): T {
  return queue.size === 0 ? confirmed : reuse(present, queue.reduce(applyEdit, confirmed));
}

/**
 * As `replayQueue`, for a `confirmed` that is new. A row that is now as the server has it takes the
 * server's object at once. Otherwise it would render again when the queue runs empty.
 */
export function replayOnNews<T>(present: T, confirmed: T, queue: Queue<T>): T {
  const replayed = replayQueue(present, confirmed, queue);
  return replayed === present ? present : reuse(confirmed, replayed);
}

/**
 * The present once the state under the edits of `queue` has changed from `base` to `confirmed`.
 * Unless that change is tangled with an edit, the cost does not depend on how many are pending.
 */
export function presentAfter<T>(
  present: T,
  base: T,
  confirmed: T,
  queue: Queue<T>,
  index: QueueIndex,
): T {
  if (queue.size === 0) return confirmed;
  const news = deepDiff(base, confirmed);
  if (news.length === 0) return present;
  const meetings = news.map((change) => index.meet(queue, base, change));
  if (meetings.includes('tangled')) return replayOnNews(present, confirmed, queue);
  const shown = news.filter((_, i) => meetings[i] === 'free');
  return rebase(base, shown.length === news.length ? confirmed : deepPatch(base, shown), present);
}
