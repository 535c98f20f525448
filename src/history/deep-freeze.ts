// Freezes the plain values of a state. It goes through maps node by node, so what it has learnt of one
// version serves for the next.
import { classify } from '../keys/classify.js';
import { isObject } from '../keys/kinds.js';
import type { PersistentMap, PersistentSet } from '../persistent/index.js';
import { findFailing } from '../persistent/structure.js';
import { contentsOf } from './inside.js';

/** Plain values that are frozen all the way down, and the nodes of maps that hold only such. */
const frozen = /*#__PURE__*/ new WeakSet<object>();
/** Plain values outside any collection, which are searched once and stay as they are. */
const searched = /*#__PURE__*/ new WeakSet<object>();

/**
 * Freezes every plain object and array in `state`, also inside maps, sets, histories and `Optimistic`,
 * and returns `state`. An assignment to one then throws, instead of changing every version that holds
 * it. Instances of other classes are left alone. O(n) for the first state, and then O(what is new).
 *
 * @example
 * Object.isFrozen(deepFreeze(PersistentHashMap.from({ tea: { price: 4 } })).get('tea')); // true
 */
export function deepFreeze<T>(state: T): T {
  freeze([], [state]);
  return state;
}

/** As {@link deepFreeze}, but the objects and arrays around the collections stay as they are. */
export function freezeCollectionsIn(state: unknown): void {
  freeze([state], []);
}

/** The maps themselves stay unfrozen, since Redux Toolkit would walk a frozen one at each action. */
function freeze(toSearch: unknown[], toFreeze: unknown[]): void {
  const collect = (value: unknown, key: unknown): boolean => toFreeze.push(value, key) > 0;

  for (const [pending, done] of [
    [toSearch, searched],
    [toFreeze, frozen],
  ] as const) {
    while (pending.length > 0) {
      const value = pending.pop();
      if (!isObject(value) || done.has(value)) continue;
      checkNotRevoked(value);
      const kind = classify(value);
      if (kind === 'array' || kind === 'plain object') {
        done.add(pending === toFreeze ? Object.freeze(value) : value);
        for (const part of Object.values(value)) pending.push(part);
      } else if (kind === 'persistent map') {
        findFailing(value as PersistentMap<unknown, unknown>, frozen, collect);
      } else if (kind === 'persistent set') {
        pending.push((value as PersistentSet<unknown>).map);
      } else {
        toFreeze.push(...(contentsOf(value) ?? []));
      }
    }
  }
}

/** Immer does not look inside a collection, so it leaves a draft there and then revokes it. */
export function checkNotRevoked(value: object): void {
  try {
    Array.isArray(value); // Throws for a revoked proxy alone.
  } catch (cause) {
    throw new TypeError(
      'A reducer left an Immer draft inside a map or set. Store current(draft): ' +
        'a spread copy still holds the nested drafts.',
      { cause },
    );
  }
}
