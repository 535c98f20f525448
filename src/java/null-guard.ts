import type { PersistentMap } from '../persistent/index.js';
import { checkNotNull } from './checks.js';

/** Maps that are known to hold no null, so that restoring one needs no scan. */
const nullFree = /*#__PURE__*/ new WeakSet<object>();

/** Keeps `null` and `undefined` out of a map, whether they come singly or in a snapshot. */
export const nullGuard = {
  check: checkNotNull,

  checkAll(map: PersistentMap<unknown, unknown>): void {
    if (nullFree.has(map)) return;
    map.forEach((value, key) => {
      checkNotNull(key, 'key');
      checkNotNull(value, 'value');
    });
    nullFree.add(map);
  },

  vouchFor(snapshot: object): void {
    nullFree.add(snapshot);
  },
};
