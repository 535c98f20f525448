import type { Comparator } from '../../keys/comparator.js';
import { ABSENT, type Maybe, noteSpot, type Spot } from '../edit.js';
import { type Block, countOf, endOf, NO_ENTRIES, precedes, search } from './block.js';
import { isLeaf, sizeOf, type Tree } from './node.js';

/** The only block that can hold `key`: the last one that does not start after it. */
function blockFor<K, V>(tree: Tree<K, V>, key: K, comparator: Comparator<K>): Block {
  if (tree !== null && isLeaf(tree)) return tree.block;
  let block = NO_ENTRIES;
  for (let node = tree; node !== null;) {
    if (precedes(comparator, key, node.first)) {
      node = node.left;
    } else {
      block = node.block;
      node = node.right;
    }
  }
  return block;
}

export function get<K, V>(
  tree: Tree<K, V>,
  key: K,
  comparator: Comparator<K>,
  spot?: Spot,
): Maybe<V> {
  const block = blockFor(tree, key, comparator);
  const slot = search(block, key, comparator);
  if (slot < 0) return ABSENT;
  if (spot) noteSpot(spot, block, slot + 1, block[endOf(block)]);
  return block[slot + 1] as V;
}

/** How many keys come before `key`, counting `key` itself if `inclusive`. */
export function countBelow<K, V>(
  tree: Tree<K, V>,
  key: K,
  inclusive: boolean,
  comparator: Comparator<K>,
): number {
  let block = NO_ENTRIES;
  let throughBlock = 0;
  for (let node = tree; node !== null;) {
    if (precedes(comparator, key, node.first)) {
      node = node.left;
    } else {
      block = node.block;
      throughBlock += node.size - sizeOf(node.right);
      node = node.right;
    }
  }
  const slot = search(block, key, comparator);
  return throughBlock - countOf(block) + (slot < 0 ? ~slot >> 1 : (slot >> 1) + Number(inclusive));
}

/** The pair with `index` keys before it, if there is one. */
export function pairAt<K, V>(tree: Tree<K, V>, index: number): [K, V] | undefined {
  for (let node = tree; node !== null;) {
    const { left, block, right } = node;
    const inBlock = index - sizeOf(left);
    if (inBlock < 0) {
      node = left;
    } else if (inBlock < countOf(block)) {
      return [block[2 * inBlock] as K, block[2 * inBlock + 1] as V];
    } else {
      index = inBlock - countOf(block);
      node = right;
    }
  }
  return undefined;
}

export function forEachIn<K, V>(block: Block, visit: (value: V, key: K) => void): void {
  const end = endOf(block);
  for (let slot = 0; slot < end; slot += 2) visit(block[slot + 1] as V, block[slot] as K);
}

export function forEach<K, V>(tree: Tree<K, V>, visit: (value: V, key: K) => void): void {
  for (let node = tree; node !== null; node = node.right) {
    if (node.left !== null) forEach(node.left, visit);
    forEachIn(node.block, visit);
  }
}

/** Shows the parts of a node or of a block. Copies of a node share its block, so that is a child. */
export function open<K, V>(
  node: object,
  onChild: (child: object) => void,
  onEntry: (value: V, key: K) => void,
): void {
  if (Array.isArray(node)) return forEachIn(node, onEntry);
  const { left, block, right } = node as NonNullable<Tree<K, V>>;
  for (const child of [left, block, right]) if (child !== null) onChild(child);
}
