import type { Comparator } from '../../keys/comparator.js';
import { compareBy } from '../../keys/compare.js';
import { sizeOf, type Tree, type TreeNode } from './node.js';

export function find<K, V>(tree: Tree<K, V>, key: K, comparator: Comparator<K>): Tree<K, V> {
  let node = tree;
  while (node !== null) {
    const order = compareBy(comparator, key, node.key);
    if (order === 0) break;
    node = order < 0 ? node.left : node.right;
  }
  return node;
}

/** How many keys come before `key`, counting `key` itself if `inclusive`. */
export function countBelow<K, V>(
  tree: Tree<K, V>,
  key: K,
  inclusive: boolean,
  comparator: Comparator<K>,
): number {
  let count = 0;
  for (let node = tree; node !== null;) {
    const order = compareBy(comparator, key, node.key);
    if (order === 0) return count + sizeOf(node.left) + Number(inclusive);
    if (order > 0) count += node.size - sizeOf(node.right);
    node = order < 0 ? node.left : node.right;
  }
  return count;
}

/** The node with `index` keys before it, if there is one. */
export function nodeAt<K, V>(tree: Tree<K, V>, index: number): Tree<K, V> {
  let node = tree;
  while (node !== null) {
    const before = sizeOf(node.left);
    if (index === before) break;
    node = index < before ? node.left : node.right;
    if (index > before) index -= before + 1;
  }
  return node;
}

export function firstNode<K, V>(node: TreeNode<K, V>): TreeNode<K, V> {
  while (node.left !== null) node = node.left;
  return node;
}

export function lastNode<K, V>(node: TreeNode<K, V>): TreeNode<K, V> {
  while (node.right !== null) node = node.right;
  return node;
}

export function forEach<K, V>(tree: Tree<K, V>, visit: (value: V, key: K) => void): void {
  for (let node = tree; node !== null; node = node.right) {
    if (node.left !== null) forEach(node.left, visit);
    visit(node.value, node.key);
  }
}
