// Joins what another tab has done to an `Optimistic` with what this one has. Each side hears the
// other's answers by the ids of their edits, so the cost is that of what is new.
import { rebase } from '../../changes/rebase.js';
import { reuse } from '../../changes/reconcile.js';
import { sameContent } from '../../changes/same-content.js';
import { confirmedAfter, endEdit, replaceEdits } from './answer.js';
import { shiftBetween, wholeOf } from './effect.js';
import type { Indexes } from './indexes.js';
import {
  countOfAnswers,
  draftOf,
  type OptimisticParts,
  type Shared,
  type Verdict,
} from './parts.js';
import { presentAfter, replayOnNews } from './present.js';
import { applyEdit, type Queue, type QueuedEdit } from './queue.js';
import { withIdReplaced } from './replace-id.js';
import { Replay } from './replay.js';

/** Both tabs started from `base`. The result has the steps of `local`. */
export function takeIn<T>(
  base: OptimisticParts<T>,
  local: OptimisticParts<T>,
  theirs: OptimisticParts<T>,
  indexes: Indexes,
): OptimisticParts<T> {
  if (sharesAll(base, theirs)) return local;
  const mine = hear(local, base, theirs, indexes);
  let joined: Shared<T> = theirs;
  if (!sharesAll(base, local)) {
    const hearOurs = (parts: OptimisticParts<T>): Shared<T> => hear(parts, base, local, indexes);
    const common = hearOurs(hear(base, base, theirs, indexes));
    joined = withUnsaved(common, mine, hearOurs(theirs), indexes);
  }
  const draft = draftOf(mine);
  replaceEdits(draft, compareQueues(mine.queue, joined.queue).updated);
  const result = draftOf(draft, joined);
  // The rows of unsaved edits have been made again.
  if (joined !== theirs && joined.queue.size > 0)
    result.present = reuse(local.present, joined.present);
  return result;
}

function sharesAll<T>(a: Shared<T>, b: Shared<T>): boolean {
  return Object.is(a.confirmed, b.confirmed) && a.queue === b.queue && a.answers === b.answers;
}

/** Gives `parts` the answers that were given between `from` and `to`. */
export function hear<T>(
  parts: OptimisticParts<T>,
  from: Shared<T>,
  to: Shared<T>,
  indexes: Indexes,
): OptimisticParts<T> {
  const end = (id: string, verdict: Verdict): void => {
    const edit = from.queue.has(id) ? parts.queue.get(id) : undefined;
    if (!edit) return;
    [parts] = endEdit(parts, edit, verdict, confirmedAfter(parts, edit, verdict), indexes.queue);
  };
  const heard = countOfAnswers(from);
  const answers = [...to.answers.range({ from: heard + 1 }).values()];
  const told = new Set(answers.map((answer) => ('edit' in answer ? answer.edit : undefined)));
  // An edit that left without a word was accepted. But if that word may have been missed, its values
  // are in doubt, and no step may keep them.
  const verdict = answers.length < countOfAnswers(to) - heard ? null : [];
  // Such edits are taken to have left in their order, between those that the answers name.
  const gone = [...from.queue.difference(to.queue).keys()].reverse();
  const endUpTo = (last?: string): void => {
    while (gone.length > 0) {
      const id = gone.pop()!;
      if (id === last) return;
      if (!told.has(id)) end(id, verdict);
    }
  };

  for (const answer of answers) {
    if (!('edit' in answer)) parts = withIdReplaced(parts, answer, indexes);
    else if (from.queue.has(answer.edit)) {
      endUpTo(answer.edit);
      end(answer.edit, answer.verdict);
    }
  }
  endUpTo();
  return parts;
}

/** All three have heard all answers. Their new edits were saved first, so they go before this tab's. */
function withUnsaved<T>(
  base: Shared<T>,
  mine: Shared<T>,
  theirs: Shared<T>,
  indexes: Indexes,
): Shared<T> {
  const ours = compareQueues(base.queue, mine.queue);
  const unsaved = ours.added.filter(({ pending }) => !theirs.queue.has(pending.id));
  const shifts = compareQueues(base.queue, theirs.queue)
    .added.filter(({ pending }) => !mine.queue.has(pending.id))
    .map(({ effects }) => wholeOf(effects))
    .flatMap(({ before, after }) => shiftBetween(before, after));
  const replayed = shifts.length > 0 ? new Replay(shifts).wholly(unsaved, theirs.present) : [];
  const added = byId([...unsaved, ...replayed]);
  // Only `map` changes what the user has asked for.
  const mapped = ours.updated.filter(
    ({ pending: { id }, asked }) =>
      theirs.queue.get(id)?.pending === base.queue.get(id)!.pending &&
      !sameContent(asked, base.queue.get(id)!.asked, true),
  );

  const confirmed = rebase(base.confirmed, mine.confirmed, theirs.confirmed);
  const saved = theirs.queue.setAll(byId(mapped));
  const shown =
    mapped.length > 0
      ? replayOnNews(theirs.present, confirmed, saved)
      : presentAfter(theirs.present, theirs.confirmed, confirmed, saved, indexes.queue);
  const present = [...added.values()].reduce(applyEdit, shown);
  return { ...theirs, confirmed, present, queue: saved.setAll(added) };
}

function byId<T>(edits: QueuedEdit<T>[]): Map<string, QueuedEdit<T>> {
  return new Map(edits.map((edit) => [edit.pending.id, edit]));
}

/** The edits that only `after` has, in its order, and its versions of those that have changed. */
function compareQueues<T>(
  before: Queue<T>,
  after: Queue<T>,
): Record<'added' | 'updated', QueuedEdit<T>[]> {
  const updated = before
    .diff(after)
    .flatMap((change) => (change.type === 'update' ? change.value : []));
  return { added: [...after.difference(before).values()], updated };
}
