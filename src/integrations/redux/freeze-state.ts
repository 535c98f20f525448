import { freezeCollectionsIn } from '../../history/index.js';

declare const process: { env: { NODE_ENV?: string } };

type Dispatch = (action: unknown) => unknown;

/**
 * A Redux middleware for development. It deep-freezes the plain objects and arrays inside each map,
 * set, history and `Optimistic` of the state. An assignment to one then throws, instead of changing
 * every version that holds it. It does nothing if `NODE_ENV` is `'production'`. O(n) for the first
 * state, and then O(what changed).
 */
export function freezeState(store: { getState(): unknown }): (next: Dispatch) => Dispatch {
  if (isProduction()) return (next) => next;
  freezeCollectionsIn(store.getState());
  return (next) => (action) => {
    // `replaceReducer` and the DevTools change the state without passing here.
    freezeCollectionsIn(store.getState());
    const result = next(action);
    freezeCollectionsIn(store.getState());
    return result;
  };
}

function isProduction(): boolean {
  try {
    // Bundlers replace this very expression, and leave `process` itself undefined.
    return process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}
