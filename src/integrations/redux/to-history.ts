import { UndoHistory } from '../../history/undo-history.js';
import { familyOf } from '../../persistent/brand.js';
import { foreignFields, isSpreadHistory, reviveHistory } from './spread-history.js';

/** The state that an undoable reducer was given with an action of this `type`, as a history. */
export function toHistory<S>(
  state: UndoHistory<S> | S,
  limit: number | undefined,
  type: string,
): UndoHistory<S> {
  if (familyOf(state) === 'history') return state as UndoHistory<S>;
  if (isSpreadHistory(state)) return revive(state, type) as UndoHistory<S>;
  const { past, future } = (state ?? {}) as Partial<UndoHistory<S>>;
  if (!Array.isArray(past) || !Array.isArray(future)) return UndoHistory.of(state as S, { limit });
  throw new TypeError(
    'The preloaded state looks like a history that went through JSON.stringify. ' +
      'Save it with evermap/serialize, or wrap a state of this shape in UndoHistory.of().',
  );
}

/**
 * A parent reducer may spread a history, and so does redux-persist. Its `autoMergeLevel2` does so
 * once, to a slice that it loads. It spreads the root state at every action, from `persist/PERSIST` on.
 */
function revive(copy: Record<string, unknown>, type: string): UndoHistory<unknown> {
  if (type === 'persist/PERSIST') {
    throw new TypeError(
      'persistReducer copies its root state into a plain object, so that cannot be a history. ' +
        'Put the undoable reducer under a key of combineReducers, and persist that.',
    );
  }
  const others = foreignFields(copy);
  if (others.length === 0) return reviveHistory(copy);
  throw new TypeError(
    `A history was copied into a plain object and mixed with other fields (${others.join(', ')}). ` +
      "Put such fields inside `present`. redux-persist's autoMergeLevel2 also does this, to a " +
      'slice that was saved before it was undoable: spread persistOptions() into its config.',
  );
}
