// What `JSON.stringify` makes of a history and of an `Optimistic`. A state of redux-undo has the
// shape of the first.
import { deepPatch } from '../../../changes/deep-patch.js';
import { sameContent } from '../../../changes/same-content.js';
import { Optimistic, UndoHistory } from '../../../history/index.js';
import { isObject, isPlainObject } from '../../../keys/kinds.js';

type HistoryJson = { past: unknown[]; present?: unknown; future: unknown[] };
type OptimisticJson = ReturnType<Optimistic<unknown>['toJSON']>;

export function isHistoryJson(value: unknown): value is HistoryJson {
  if (!isObject(value)) return false;
  const { past, future } = value as Partial<HistoryJson>;
  return Array.isArray(past) && Array.isArray(future);
}

export function isOptimisticJson(value: unknown): value is OptimisticJson {
  if (!isPlainObject(value) || !('confirmed' in value && 'present' in value)) return false;
  const isEdit = (edit: unknown): boolean => isPlainObject(edit) && Array.isArray(edit.changes);
  return Array.isArray(value.pending) && value.pending.every(isEdit);
}

/** If there are more steps than the limit, they all stay until `undoable` adds the next. */
export function historyOfLists<T>(
  past: T[],
  present: T,
  future: T[],
  limit = Infinity,
): UndoHistory<T> {
  const states = [...past, present, ...future];
  return UndoHistory.fromStates(states, past.length, Math.max(limit, states.length - 1));
}

/**
 * Makes the pending edits of `json` again, with their ids.
 *
 * @param fitState Gives a state the maps and sets that JSON has flattened.
 */
export function optimisticOfJson(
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
