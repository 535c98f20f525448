// What the layers above may know of a map's inside: that it is made of nodes which versions share,
// and which differences `diff` leaves out. How a node is laid out stays in the core.
import { ABSENT, type Maybe } from '../core/edit.js';
import type { OnDifference } from '../core/visit.js';
import { PersistentHashMap } from './hash-map.js';
import { PersistentLinkedMap } from './linked/map.js';
import { PersistentMap } from './map.js';
import { PersistentTreeMap } from './tree-map.js';

export { ABSENT, type Maybe, type OnDifference };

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

/**
 * Compares two maps of the same kind and key rules, from this copy of the package, and returns
 * whether `report` stopped it. Unlike `diff`, it also reports a linked map's key that moved (with
 * both values, perhaps the same), and a key that an equal key has replaced (as a removal and an
 * addition, in either order).
 */
export function compareExactly<K, V>(
  before: PersistentMap<K, V>,
  after: PersistentMap<K, V>,
  report: OnDifference<K, V>,
): boolean {
  return before.compareWith(after, report, true);
}

type AnyKind<K, V> = PersistentHashMap<K, V> | PersistentLinkedMap<K, V> | PersistentTreeMap<K, V>;

const converted = /*#__PURE__*/ new WeakMap<object, object>();

/**
 * The map itself, unless it comes from another copy of the package, whose nodes may be laid out in
 * another way. Such a map is converted once, in O(n).
 */
export function ofThisCopy<K, V>(map: PersistentMap<K, V>): AnyKind<K, V> {
  if ((map as object) instanceof PersistentMap) return map as AnyKind<K, V>;
  if (!converted.has(map)) converted.set(map, convert(map));
  return converted.get(map) as AnyKind<K, V>;
}

function convert<K, V>(map: PersistentMap<K, V>): AnyKind<K, V> {
  if ('comparator' in map) return PersistentTreeMap.from(map);
  return 'order' in map ? PersistentLinkedMap.from(map) : PersistentHashMap.from(map);
}

/**
 * Another map object with the same nodes. Empty maps are shared, and a write that changes nothing
 * gives its map back, but maps that were saved as two objects must be loaded as two. O(1).
 */
export function twinOf<K, V>(original: PersistentMap<K, V>): AnyKind<K, V> {
  const map = ofThisCopy(original);
  if ('comparator' in map) return map.withComparator(map.comparator);
  const { size, equivalence } = map;
  const parts = 'order' in map ? [map.index, map.order, map.extent] : [map.root];
  return Reflect.construct(map.constructor, [...parts, size, equivalence]) as AnyKind<K, V>;
}
