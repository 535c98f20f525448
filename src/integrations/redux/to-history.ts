import { type HistoryParts, partsOf } from '../../history/parts.js';
import { UndoHistory } from '../../history/undo-history.js';
import { isPlainObject } from '../../keys/kinds.js';
import { familyOf, isMap } from '../../persistent/brand.js';

/** The own fields of a history. */
const FIELDS = ['present', 'limit', 'states', 'seams', 'index', 'group'];

/** The state that an undoable reducer was given with an action of this `type`, as a history. */
export function toHistory<S>(
  state: UndoHistory<S> | S,
  limit: number | undefined,
  type: string,
): UndoHistory<S> {
  if (familyOf(state) === 'history') return state as UndoHistory<S>;
  if (isPlainObject(state) && isMap(state.states) && 'present' in state && 'index' in state) {
    return revive(state, type);
  }
  const { past, future } = (state ?? {}) as Partial<UndoHistory<S>>;
  if (!Array.isArray(past) || !Array.isArray(future)) return UndoHistory.of(state as S, { limit });
  throw new TypeError(
    'The preloaded state looks like a history that went through JSON.stringify. ' +
      'Save it with evermap/serialize, or wrap a state of this shape in UndoHistory.of().',
  );
}

/**
 * redux-persist spreads a history into a plain object. Its `autoMergeLevel2` does so once, to a slice
 * that it loads. To the root state it does so at every action, starting with `persist/PERSIST`.
 */
function revive<S>(copy: object, type: string): UndoHistory<S> {
  if (type === 'persist/PERSIST') {
    throw new TypeError(
      'persistReducer copies its root state into a plain object, so that cannot be a history. ' +
        'Put the undoable reducer under a key of combineReducers, and persist that.',
    );
  }
  const others = Object.keys(copy).filter((name) => !FIELDS.includes(name));
  if (others.length === 0) return UndoHistory.fromParts(partsOf(copy as HistoryParts<S>));
  throw new TypeError(
    `A history was copied into a plain object and mixed with other fields (${others.join(', ')}). ` +
      "redux-persist's autoMergeLevel2 does that to a slice that was saved before it was undoable. " +
      'Spread persistOptions() into its config.',
  );
}
