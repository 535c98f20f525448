// How the development checks walk persistent maps, sets and histories: node by node, so that what
// they have learnt of one version serves for the next.
import { type OptimisticParts, optimisticPartsOf } from '../../history/optimistic-parts.js';
import { type HistoryParts, partsOf } from '../../history/parts.js';
import { classify } from '../../keys/classify.js';
import type { Entries } from '../../paths/containers.js';
import { openNode } from '../../persistent/structure.js';

/** All that a history or an `Optimistic` holds, in a few maps and values. Other values have none. */
export function partsInside(value: unknown): unknown[] | undefined {
  const kind = classify(value);
  if (kind === 'history') return Object.values({ ...partsOf(value as HistoryParts<unknown>) });
  if (kind !== 'optimistic') return undefined;
  return Object.values({ ...optimisticPartsOf(value as OptimisticParts<unknown>) });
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
