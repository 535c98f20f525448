// Joins what another tab has done to an `Optimistic` with what this one has.
import { rebase } from '../changes/rebase.js';
import { sameContent } from '../changes/same-content.js';
import { ANSWERS_KEPT, endEdit } from './answer.js';
import type { OptimisticParts } from './optimistic-parts.js';
import type { Queue } from './queue.js';

/** Both tabs started from `base`. The history is this tab's, and its present is still to be set. */
export function takeIn<T>(
  base: OptimisticParts<T>,
  local: OptimisticParts<T>,
  theirs: OptimisticParts<T>,
): OptimisticParts<T> {
  let parts = local;
  for (const id of base.queue.keys()) {
    const edit = parts.queue.get(id);
    if (!edit || theirs.queue.has(id)) continue;
    const answer = theirs.answers.get(id);
    ({ parts } = endEdit(parts, edit, answer === undefined ? [] : answer));
  }

  const news = theirs.answers.filter((_, id) => !base.answers.has(id) && !parts.answers.has(id));
  let answers = parts.answers.setAll(news);
  while (answers.size > ANSWERS_KEPT) answers = answers.delete(answers.first()![0]);
  const confirmed = rebase(base.confirmed, local.confirmed, theirs.confirmed);
  return { ...parts, confirmed, queue: joinQueues(base.queue, parts, theirs.queue), answers };
}

/** Their edits were saved first, so they go before those that this tab has not saved yet. */
function joinQueues<T>(base: Queue<T>, local: OptimisticParts<T>, theirs: Queue<T>): Queue<T> {
  const joined = local.queue.clear().toBuilder();
  for (const [id, edit] of theirs) {
    const [old, own] = [base.get(id), local.queue.get(id)];
    if (old && !own) continue;
    const isKnown = own && old && sameContent(old.pending, edit.pending, true);
    joined.set(id, isKnown ? own : { ...edit, at: own?.at ?? local.history.presentNumber() });
  }
  for (const [id, edit] of local.queue) if (!theirs.has(id)) joined.set(id, edit);
  const queue = joined.build();
  const order = local.queue.values();
  const isSame =
    queue.size === local.queue.size &&
    [...queue.values()].every((edit) => edit === order.next().value);
  return isSame ? local.queue : queue;
}
