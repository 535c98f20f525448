// The nesting limit. An object's level is its shortest distance from the root, so the limit does not
// depend on the order of a walk: rows of one table that point at each other are all on one level.
import { isObject } from '../../keys/kinds.js';
import { isMapKind } from '../collections.js';
import { MAX_DEPTH, tooDeep } from '../error.js';
import { ARRAY, type DataRecord, OBJECT } from '../records.js';

/** What these hold is one level down. The cells of other records are the insides of one value. */
function isContainer(kind: string): boolean {
  return (
    [OBJECT, ARRAY, 'bare', 'sparse', 'Map', 'Set', 'instance'].includes(kind) || isMapKind(kind)
  );
}

/**
 * Refuses a value that nests too deeply, or gives the objects of each of its levels. It visits the
 * whole value, so the writer asks only when its own cheap estimate is over the limit.
 */
export function measureLevels(root: unknown, describe: (value: object) => DataRecord): object[][] {
  const seen = new Set<object>();
  const levels: object[][] = [];
  for (let below = [root].filter(isObject); ;) {
    // Each comes with whether a codec gave it.
    const pending = below.map((value): [object, boolean] => [value, false]);
    const level: object[] = [];
    below = [];
    for (const [value, isEncoded] of pending) {
      if (seen.has(value)) continue;
      const { kind, cells } = describe(value);
      // Without this, a codec that always gives a new instance of its class would never end.
      if (isEncoded && kind === 'encoded') {
        below.push(value);
        continue;
      }
      seen.add(value);
      level.push(value);
      for (const cell of cells.filter(isObject)) {
        if (isContainer(kind)) below.push(cell);
        else pending.push([cell, kind === 'encoded']);
      }
    }
    if (level.length === 0) return levels;
    if (levels.push(level) > MAX_DEPTH) tooDeep();
  }
}
