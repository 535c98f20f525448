import type { Optimistic } from '../../history/optimistic.js';
import { partsOf } from '../../history/parts.js';
import { UndoHistory } from '../../history/undo-history.js';
import { classify } from '../../keys/classify.js';
import { foreignFields, isSpreadHistory, reviveHistory } from './spread-history.js';

/** The state that an undoable reducer was given with an action of this `type`, as a history. */
export function toHistory<S>(
  state: UndoHistory<S> | S,
  limit: number | undefined,
  type: string,
): UndoHistory<S> {
  const kind = classify(state);
  if (kind === 'history') return state as UndoHistory<S>;
  if (kind === 'optimistic') return historyOf(state as Optimistic<S>, 'preloaded state');
  if (isSpreadHistory(state)) return revive(state, type) as UndoHistory<S>;
  const { past, future } = (state ?? {}) as Partial<UndoHistory<S>>;
  if (Array.isArray(past) && Array.isArray(future)) refuseJson('a history', 'UndoHistory');
  return UndoHistory.of(state as S, { limit });
}

/** The history inside an `Optimistic`, for a slice that is no longer optimistic. */
export function historyOf<S>({ history, pending }: Optimistic<S>, subject: string): UndoHistory<S> {
  if (pending.length === 0) return UndoHistory.fromParts({ ...partsOf(history), ownsRows: false });
  throw new TypeError(
    `The ${subject} is an Optimistic with pending edits, which a reducer that is not optimistic ` +
      'would never send. Use its `present` to keep them as they are, or its `confirmed` to drop them.',
  );
}

export function refuseJson(what: string, className: string): never {
  throw new TypeError(
    `The preloaded state looks like ${what} that went through JSON.stringify. ` +
      `Save it with evermap/serialize, or wrap a state of this shape in ${className}.of().`,
  );
}

/**
 * A parent reducer may spread a slice, and so does redux-persist. Its `autoMergeLevel2` does so
 * once, to a slice that it loads. It spreads the root state at every action, from `persist/PERSIST` on.
 */
export function checkNotPersistedRoot(type: string, what: string): void {
  if (type !== 'persist/PERSIST') return;
  throw new TypeError(
    `persistReducer copies its root state into a plain object, so that cannot be ${what}. ` +
      'Put the reducer under a key of combineReducers, and persist that.',
  );
}

function revive(copy: Record<string, unknown>, type: string): UndoHistory<unknown> {
  checkNotPersistedRoot(type, 'a history');
  const others = foreignFields(copy);
  if (others.length === 0) return reviveHistory(copy);
  throw new TypeError(
    `A history was copied into a plain object and mixed with other fields (${others.join(', ')}). ` +
      "Put such fields inside `present`. redux-persist's autoMergeLevel2 also does this, to a " +
      'slice that was saved before it was undoable: spread persistOptions() into its config.',
  );
}
