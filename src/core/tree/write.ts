import type { Comparator } from '../../keys/comparator.js';
import { compareBy } from '../../keys/compare.js';
import { ABSENT, type Edit, type Maybe, noteFound, type Owner } from '../edit.js';
import { afterGrowth, afterShrinking } from './balance.js';
import { editable, newNode, type Tree, type TreeNode, withChildren } from './node.js';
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
    noteFound(edit, ABSENT, value);
    return value === ABSENT ? null : newNode(null, key, value, null, 1, edit.owner);
  }
  const order = compareBy(comparator, key, tree.key);
  if (order === 0) return writeTop(tree, value, edit);

  let { left, right } = tree;
  const child =
    order < 0
      ? (left = write(left, key, value, comparator, edit))
      : (right = write(right, key, value, comparator, edit));
  const { growth, owner } = edit;
  if (growth === 0 && left === tree.left && right === tree.right) return tree;

  const node = withChildren(tree, left, right, tree.size + growth, owner);
  if (growth < 0) return afterShrinking(node, child, owner);
  // Only the grandparent of a node that came or rose can need repair. Not asking the others spares
  // reading nodes off the path.
  if (growth === 0 || ++edit.climbed !== 2) return node;
  const { rank } = node;
  const top = afterGrowth(node, child!, owner);
  if (top.rank > rank) edit.climbed = 0;
  return top;
}

function writeTop<K, V>(tree: TreeNode<K, V>, value: Maybe<V>, edit: Edit): Tree<K, V> {
  noteFound(edit, tree.value, value);
  if (Object.is(tree.value, value)) return tree;
  if (value === ABSENT && !(tree.left && tree.right)) return tree.left ?? tree.right;
  const node = editable(tree, edit.owner);
  if (value !== ABSENT) {
    node.value = value;
    return node;
  }
  const successor = firstNode(tree.right!);
  node.key = successor.key;
  node.value = successor.value;
  node.right = removeFirst(tree.right!, edit.owner);
  node.size--;
  return afterShrinking(node, node.right, edit.owner);
}

export function removeFirst<K, V>(tree: TreeNode<K, V>, owner: Owner): Tree<K, V> {
  if (tree.left === null) return tree.right;
  const left = removeFirst(tree.left, owner);
  return afterShrinking(withChildren(tree, left, tree.right, tree.size - 1, owner), left, owner);
}
