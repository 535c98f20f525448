import type { Comparator } from '../../keys/comparator.js';
import { compareBy } from '../../keys/compare.js';
import { ABSENT, type Edit, growthOf, type Maybe, type Owner } from '../edit.js';
import { afterGrowth, afterShrinking } from './balance.js';
import { editable, newNode, type Tree, type TreeNode } from './node.js';
import { firstNode } from './read.js';

/** Sets a key, or removes it if `value` is `ABSENT`. */
export function write<K, V>(
  tree: Tree<K, V>,
  key: K,
  value: Maybe<V>,
  comparator: Comparator<K>,
  edit: Edit,
): Tree<K, V> {
  if (tree === null) {
    edit.previous = ABSENT;
    return value === ABSENT ? null : newNode(null, key, value, null, 1, edit.owner);
  }
  const order = compareBy(comparator, key, tree.key);
  if (order === 0) {
    edit.previous = tree.value;
    if (value === ABSENT) return removeTop(tree, edit.owner);
    if (Object.is(tree.value, value)) return tree;
    const node = editable(tree, edit.owner);
    node.value = value;
    return node;
  }
  const oldChild = order < 0 ? tree.left : tree.right;
  const child = write(oldChild, key, value, comparator, edit);
  const growth = growthOf(edit, value);
  if (growth === 0 && child === oldChild) return tree;

  const node = editable(tree, edit.owner);
  if (order < 0) node.left = child;
  else node.right = child;
  node.size += growth;
  if (growth > 0) return afterGrowth(node, child!, edit.owner);
  return growth < 0 ? afterShrinking(node, child, edit.owner) : node;
}

export function removeFirst<K, V>(tree: TreeNode<K, V>, owner: Owner): Tree<K, V> {
  if (tree.left === null) return tree.right;
  const node = editable(tree, owner);
  node.left = removeFirst(tree.left, owner);
  node.size--;
  return afterShrinking(node, node.left, owner);
}

function removeTop<K, V>(tree: TreeNode<K, V>, owner: Owner): Tree<K, V> {
  if (tree.left === null) return tree.right;
  if (tree.right === null) return tree.left;
  const successor = firstNode(tree.right);
  const node = editable(tree, owner);
  node.key = successor.key;
  node.value = successor.value;
  node.right = removeFirst(tree.right, owner);
  node.size--;
  return afterShrinking(node, node.right, owner);
}
