// Joining and splitting, and what is built on them. All are persistent, and none compares keys.
import { ABSENT, NOBODY } from '../edit.js';
import type { Rewrite } from '../visit.js';
import { afterGrowth } from './balance.js';
import { newNode, rankOf, sizeOf, type Tree, type TreeNode } from './node.js';
import { firstNode } from './read.js';
import { removeFirst } from './write.js';

/** Puts an entry between two trees, in time proportional to the difference of their ranks. */
function join<K, V>(left: Tree<K, V>, key: K, value: V, right: Tree<K, V>): TreeNode<K, V> {
  if (left !== null && left.rank > rankOf(right)) {
    const child = join(left.right, key, value, right);
    const top = newNode(left.left, left.key, left.value, child, left.rank, NOBODY);
    return afterGrowth(top, child, NOBODY);
  }
  if (right !== null && right.rank > rankOf(left)) {
    const child = join(left, key, value, right.left);
    const top = newNode(child, right.key, right.value, right.right, right.rank, NOBODY);
    return afterGrowth(top, child, NOBODY);
  }
  return newNode(left, key, value, right, rankOf(left) + 1, NOBODY);
}

/** One tree of two, where all keys of `left` come before those of `right`. */
export function concat<K, V>(left: Tree<K, V>, right: Tree<K, V>): Tree<K, V> {
  if (left === null || right === null) return left ?? right;
  const { key, value } = firstNode(right);
  return join(left, key, value, removeFirst(right, NOBODY));
}

/** Splits off the entries from index `start` up to, but not including, index `end`. */
export function slice<K, V>(tree: Tree<K, V>, start: number, end: number): Tree<K, V> {
  if (tree === null || start >= tree.size || end <= 0) return null;
  if (start <= 0 && end >= tree.size) return tree;
  const index = sizeOf(tree.left);
  const left = slice(tree.left, start, end);
  const right = slice(tree.right, start - index - 1, end - index - 1);
  return start <= index && index < end ? join(left, tree.key, tree.value, right) : (left ?? right);
}

/** Changes or drops entries, in key order. Subtrees in which nothing changes are kept. */
export function rewrite<K, V>(tree: Tree<K, V>, change: Rewrite<K, V>): Tree<K, V> {
  if (tree === null) return null;
  const left = rewrite(tree.left, change);
  const value = change(tree.value, tree.key);
  const right = rewrite(tree.right, change);
  if (value === ABSENT) return concat(left, right);
  if (left === tree.left && right === tree.right && Object.is(value, tree.value)) return tree;
  return join(left, tree.key, value, right);
}
