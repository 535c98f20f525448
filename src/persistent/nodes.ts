// Walks a map node by node, without telling how a node is laid out.
import type { PersistentMap } from './map.js';

/**
 * Shows the children of one node and the entries that it holds itself. A node of a built map never
 * changes, so what was learnt of it can be kept in a `WeakMap`, and a walk that skips the known
 * nodes costs only what is new. Start with the map itself as the node.
 */
export function openNode<K, V>(
  map: PersistentMap<K, V>,
  node: object,
  onChild: (child: object) => void,
  onEntry: (value: V, key: K) => void,
): void {
  // A map of a release that had no `openNode` counts as one node.
  if (typeof map.openNode === 'function') map.openNode(node, onChild, onEntry);
  else map.forEach(onEntry);
}

/**
 * The first key of `map` whose entry fails `test`, in an array, or `undefined`. It skips the nodes in
 * `passed`, and adds those that pass.
 */
export function findFailing(
  map: PersistentMap<unknown, unknown>,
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
