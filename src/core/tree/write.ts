import type { Comparator } from '../../keys/comparator.js';
import { compareBy } from '../../keys/compare.js';
import { ABSENT, type Edit, type Owner } from '../edit.js';
import { afterGrowth, afterShrinking } from './balance.js';
import { editable, newNode, type Tree, type TreeNode } from './node.js';
import { firstNode } from './read.js';

export function set<K, V>(
  tree: Tree<K, V>,
  key: K,
  value: V,
  comparator: Comparator<K>,
  edit: Edit,
): TreeNode<K, V> {
  if (tree === null) {
    edit.previous = ABSENT;
    return newNode(null, key, value, null, 1, edit.owner);
  }
  const order = compareBy(comparator, key, tree.key);
  if (order === 0) {
    edit.previous = tree.value;
    if (Object.is(tree.value, value)) return tree;
    const node = editable(tree, edit.owner);
    node.value = value;
    return node;
  }
  const oldChild = order < 0 ? tree.left : tree.right;
  const child = set(oldChild, key, value, comparator, edit);
  const grew = edit.previous === ABSENT;
  if (!grew && child === oldChild) return tree;

  const node = editable(tree, edit.owner);
  if (order < 0) node.left = child;
  else node.right = child;
  if (!grew) return node;
  node.size++;
  return afterGrowth(node, child, edit.owner);
}

export function remove<K, V>(
  tree: Tree<K, V>,
  key: K,
  comparator: Comparator<K>,
  edit: Edit,
): Tree<K, V> {
  if (tree === null) {
    edit.previous = ABSENT;
    return null;
  }
  const order = compareBy(comparator, key, tree.key);
  if (order === 0) {
    edit.previous = tree.value;
    return removeTop(tree, edit.owner);
  }
  const child = remove(order < 0 ? tree.left : tree.right, key, comparator, edit);
  if (edit.previous === ABSENT) return tree;

  const node = editable(tree, edit.owner);
  if (order < 0) node.left = child;
  else node.right = child;
  node.size--;
  return afterShrinking(node, child, edit.owner);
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
