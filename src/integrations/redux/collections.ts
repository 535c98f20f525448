// How the development checks walk persistent maps, sets and histories: node by node, so that what
// they have learnt of one version serves for the next.
import { partsOf } from '../../history/parts.js';
import type { UndoHistory } from '../../history/undo-history.js';
import { type Entries, mapBehind } from '../../paths/containers.js';
import { familyOf } from '../../persistent/brand.js';
import { openNode } from '../../persistent/structure.js';

export function isHistory(value: unknown): value is UndoHistory<unknown> {
  return familyOf(value) === 'history';
}

/** The maps that hold all of a persistent map, set or history. Other values have none. */
export function mapsOf(value: unknown): Entries[] | undefined {
  if (!isHistory(value)) {
    const map = mapBehind(value);
    return map && [map];
  }
  const { states, seams } = partsOf(value);
  return [states, seams];
}

/**
 * The first key of `map` whose entry fails `test`, in an array, or `undefined`. It skips the nodes in
 * `passed`, and adds those that pass.
 */
export function findFailing(
  map: Entries,
  passed: WeakSet<object>,
  test: (value: unknown, key: unknown) => boolean,
): [key: unknown] | undefined {
  let failing: [unknown] | undefined;
  function search(node: object): void {
    if (failing || passed.has(node)) return;
    openNode(map, node, search, (value, key) => {
      if (!failing && !test(value, key)) failing = [key];
    });
    if (!failing) passed.add(node);
  }
  search(map);
  return failing;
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
