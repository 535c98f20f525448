// What `JSON.stringify` makes of a history and of an `Optimistic`. A state of redux-undo has the
// shape of the first.
import { type Optimistic, UndoHistory } from '../../../history/index.js';
import { isObject, isPlainObject } from '../../../keys/kinds.js';

type HistoryJson = { past: unknown[]; present?: unknown; future: unknown[] };
export type OptimisticJson = ReturnType<Optimistic<unknown>['toJSON']>;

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
