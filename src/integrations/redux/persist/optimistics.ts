import { deepPatch } from '../../../changes/deep-patch.js';
import { sameContent } from '../../../changes/same-content.js';
import { Optimistic, savedPartsOf, type UndoHistory } from '../../../history/index.js';
import type { Fields } from '../../../keys/kinds.js';
import { isMap } from '../../../persistent/structure.js';
import { fieldsOfCopy } from './internals.js';
import type { OptimisticJson } from './json.js';

/** The ways to make an `Optimistic`. `undoable` does not pass them, so its bundle leaves them out. */
export const optimistics = {
  ofAnyRelease: (doc: Optimistic<unknown>) => Optimistic.upgraded(doc),
  ofCopy: optimisticOfCopy,
  ofJson: optimisticOfJson,
  ofHistory: (history: UndoHistory<unknown>) => Optimistic.fromHistory(history),
};

/**
 * The `Optimistic` that was spread. A new `confirmed` counts as news from the server. Its pending
 * edits have not reached the server, so a copy is either put together with all of them, or refused.
 */
function optimisticOfCopy(copy: Fields): Optimistic<unknown> {
  const parts = savedPartsOf(copy);
  if (!isMap(parts.queue)) {
    refuseCopy('saved as JSON', 'Save it with evermap/serialize or persistOptions().');
  }
  const others = Object.keys(copy).filter((name) => !fieldsOfCopy(copy)!.includes(name));
  if (others.length > 0) {
    refuseCopy(
      `given other fields (${others.join(', ')})`,
      'Keep such fields in its state, and end pending edits with confirm or reject.',
    );
  }
  const original = Optimistic.fromParts<unknown>(parts as never);
  const doc = original.replayedOn(copy.confirmed);
  if (!Object.is(copy.present, original.present) && !sameContent(copy.present, doc.present)) {
    refuseCopy(
      'given another present',
      "Call edit(next) for a user's edit, receive(next) for a server's, or map(change) to migrate.",
    );
  }
  return doc;
}

function refuseCopy(then: string, advice: string): never {
  throw new TypeError(`An Optimistic was spread into a plain object and ${then}. ${advice}`);
}

/**
 * Makes the pending edits of `json` again, with their ids.
 *
 * @param fitState Gives a state the maps and sets that JSON has flattened.
 */
function optimisticOfJson(
  json: OptimisticJson,
  fitState: (state: unknown) => unknown,
  limit: number | undefined,
): Optimistic<unknown> {
  const doc = json.pending.reduce(
    (last, { id, changes }) => last.edit(fitState(deepPatch(last.present, changes)), { id }),
    Optimistic.of(fitState(json.confirmed), { limit }),
  );
  const hasAllEdits = doc.pending.length === json.pending.length;
  if (hasAllEdits && sameContent(doc.present, fitState(json.present))) return doc;
  throw new TypeError(
    'An Optimistic was saved as JSON, and its pending edits cannot be made again from that. ' +
      'Convert it in a migration.',
  );
}
