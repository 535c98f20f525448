import { isObject, isPlainObject } from '../../keys/kinds.js';
import { mapBehind } from '../../paths/containers.js';
import { checkNotRevoked, findFailing, partsInside } from './collections.js';

declare const process: { env: { NODE_ENV?: string } };

type Dispatch = (action: unknown) => unknown;

/** Plain values that are frozen all the way down, and the nodes of maps that hold only such. */
const frozen = /*#__PURE__*/ new WeakSet<object>();
/** Plain values outside any collection, which are searched once and stay as they are. */
const searched = /*#__PURE__*/ new WeakSet<object>();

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

/** The maps themselves stay unfrozen, since Redux Toolkit would walk a frozen one at each action. */
function freezeCollectionsIn(state: unknown): void {
  const outside = [state];
  const inside: unknown[] = [];
  const collect = (value: unknown, key: unknown): boolean => inside.push(value, key) > 0;

  for (const [pending, done] of [
    [outside, searched],
    [inside, frozen],
  ] as const) {
    while (pending.length > 0) {
      const value = pending.pop();
      if (!isObject(value) || done.has(value)) continue;
      checkNotRevoked(value);
      const map = mapBehind(value);
      if (map) findFailing(map, frozen, collect);
      else inside.push(...(partsInside(value) ?? []));
      if (!Array.isArray(value) && !isPlainObject(value)) continue;
      done.add(pending === inside ? Object.freeze(value) : value);
      for (const part of Object.values(value)) pending.push(part);
    }
  }
}
