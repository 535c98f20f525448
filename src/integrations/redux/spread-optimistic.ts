// What is left of an `Optimistic` after `{ ...doc }` or `JSON.stringify`. Its pending edits have not
// reached the server, so a copy is either put together with all of them, or refused.
import { deepPatch } from '../../changes/deep-patch.js';
import { sameContent } from '../../changes/same-content.js';
import { type OptimisticParts, optimisticPartsOf } from '../../history/optimistic-parts.js';
import { Optimistic } from '../../history/optimistic.js';
import { replayQueue } from '../../history/present.js';
import { classify } from '../../keys/classify.js';
import { isPlainObject } from '../../keys/kinds.js';

type Fields = Record<string, unknown>;
type OptimisticJson = ReturnType<Optimistic<unknown>['toJSON']>;

const FIELDS = ['present', 'confirmed', 'history', 'queue', 'serial', 'answered', 'answers'];

/** Whether `value` is a spread copy of an `Optimistic`, or what JSON made of such a copy. */
export function isSpreadOptimistic(value: unknown): value is Fields {
  return isPlainObject(value) && FIELDS.every((name) => name in value);
}

/** The `Optimistic` that was spread. A new `confirmed` counts as news from the server. */
export function reviveOptimistic(copy: Fields): Optimistic<unknown> {
  if (classify(copy.history) !== 'history') {
    refuseCopy('saved as JSON', 'Save it with evermap/serialize or persistOptions().');
  }
  const others = Object.keys(copy).filter((name) => !FIELDS.includes(name));
  if (others.length > 0) {
    refuseCopy(
      `given other fields (${others.join(', ')})`,
      'Keep such fields in its state, and end pending edits with confirm or reject.',
    );
  }
  const parts = optimisticPartsOf(copy as unknown as OptimisticParts<unknown>);
  const { confirmed, history, queue } = Optimistic.fromParts(parts);
  const present = replayQueue(history.present, confirmed, queue);
  if (!Object.is(copy.present, history.present) && !sameContent(copy.present, present)) {
    refuseCopy(
      'given another present',
      "Call edit(next) for a user's edit, receive(next) for a server's, or map(change) to migrate.",
    );
  }
  return Optimistic.fromParts({ ...parts, history: history.absorb(present) });
}

function refuseCopy(then: string, advice: string): never {
  throw new TypeError(`An Optimistic was spread into a plain object and ${then}. ${advice}`);
}

/** Whether `value` has the shape that `toJSON` gives an `Optimistic`. */
export function isOptimisticJson(value: unknown): value is OptimisticJson {
  if (!isPlainObject(value) || !('confirmed' in value && 'present' in value)) return false;
  const isEdit = (edit: unknown): boolean => isPlainObject(edit) && Array.isArray(edit.changes);
  return Array.isArray(value.pending) && value.pending.every(isEdit);
}

/**
 * Makes the pending edits again, with their ids.
 *
 * @param restore Gives a state the maps and sets that JSON has flattened.
 */
export function optimisticOfJson(
  json: OptimisticJson,
  restore: (state: unknown) => unknown,
  limit: number,
): Optimistic<unknown> {
  const doc = json.pending.reduce(
    (last, { id, changes }) => last.edit(restore(deepPatch(last.present, changes)), { id }),
    Optimistic.of(restore(json.confirmed), { limit }),
  );
  const hasAllEdits = doc.pending.length === json.pending.length;
  if (hasAllEdits && sameContent(doc.present, restore(json.present))) return doc;
  throw new TypeError(
    'An Optimistic was saved as JSON, and its pending edits cannot be made again from that. ' +
      'Convert it in a migration.',
  );
}
