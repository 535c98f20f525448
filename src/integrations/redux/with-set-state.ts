import { refuse } from '../../errors.js';
import { type Fields, isPlainObject } from '../../keys/kinds.js';
import { filterFields, sameFields } from '../../storage/fields.js';
import { INITIAL_SLICES } from '../../storage/options.js';

type PayloadAction = { readonly type: string; readonly payload?: unknown };
type Reducer = (state: Fields | undefined, action: PayloadAction) => Fields;

interface InnerStore {
  dispatch(action: PayloadAction): unknown;
  replaceReducer(reducer: Reducer): void;
}

export const SET_STATE = 'evermap/setState';

/**
 * A Redux store enhancer that adds `store.setState(state)`, so that the store fits `autosave`. That
 * method dispatches the action `evermap/setState`, which replaces the whole state and reaches
 * middleware but no reducer. It adds O(1) to each action.
 */
export function withSetState<Create extends (reducer: never, preloadedState: never) => object>(
  createStore: Create,
): Create {
  const create = createStore as unknown as (reducer: Reducer, ...rest: unknown[]) => InnerStore;

  return ((reducer: Reducer, ...rest: unknown[]) => {
    const unclaimed = new Set<string>();
    const initialSlices: Fields = {};
    const wrap = (inner: Reducer): Reducer => accepting(noting(inner, initialSlices), unclaimed);
    const store = create(wrap(reducer), ...rest);
    return {
      ...store,
      replaceReducer: (next: Reducer) => store.replaceReducer(wrap(next)),
      [INITIAL_SLICES]: () => initialSlices,
      setState(this: Partial<InnerStore> | undefined, state: object): void {
        if (!isPlainObject(state)) refuse('state', 'a plain object', state);
        // The finished store has the middleware, even if that was applied around this enhancer.
        (this?.dispatch ? (this as InnerStore) : store).dispatch({
          type: SET_STATE,
          payload: state,
        });
      },
    };
  }) as never;
}

/**
 * `unclaimed` names the fields that `setState` added and that the reducer has not returned yet, such
 * as the saved state of a slice that is loaded lazily. `combineReducers` would drop them, and the
 * next save would delete them.
 */
function accepting(reducer: Reducer, unclaimed: Set<string>): Reducer {
  return (state, action) => {
    if (action.type === SET_STATE) {
      const next = action.payload as Fields;
      for (const name of Object.keys(next)) if (!Object.hasOwn(state!, name)) unclaimed.add(name);
      return next;
    }
    const next = reducer(state, action);
    if (unclaimed.size === 0 || !state) return next;

    for (const name of unclaimed) {
      if (Object.hasOwn(next, name) || !Object.hasOwn(state, name)) unclaimed.delete(name);
    }
    const whole = {
      ...next,
      ...Object.fromEntries([...unclaimed].map((name) => [name, state[name]])),
    };
    return sameFields(whole, state) ? state : whole;
  };
}

/**
 * Notes the initial state of each slice that appears later. `combineSlices` injects one without an
 * action, so the first state that the store shows of it may hold an edit already.
 */
function noting(reducer: Reducer, initialSlices: Fields): Reducer {
  return (state, action) => {
    const next = reducer(state, action);
    const isNew = (name: string): boolean => !Object.hasOwn(state!, name);
    if (!isPlainObject(state) || !isPlainObject(next) || !Object.keys(next).some(isNew))
      return next;
    const slices = filterFields(reducer(state, { type: 'evermap/probe' }), isNew);
    if (Object.keys(slices).length === 0) return next;
    Object.assign(initialSlices, slices);
    return reducer({ ...state, ...slices }, action);
  };
}
