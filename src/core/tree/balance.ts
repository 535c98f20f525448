// The two repairs that restore the rank invariants. Each takes an editable parent whose size is
// right, with the child that has just changed, and returns the new top of the subtree.
import type { Owner } from '../edit.js';
import { editable, rankOf, sizeOf, type Tree, type TreeNode } from './node.js';

/** Repairs `parent` when `child` may be red and have a red child of its own. */
export function afterGrowth<K, V>(
  parent: TreeNode<K, V>,
  child: TreeNode<K, V>,
  owner: Owner,
): TreeNode<K, V> {
  const grandchild = child.rank === parent.rank ? redChildOf(child) : null;
  if (grandchild === null) return parent;
  if (rankOf(siblingOf(parent, child)) < parent.rank) {
    return liftMiddle(parent, child, grandchild, owner);
  }
  parent.rank++;
  return parent;
}

/** Repairs `parent` when `child` may have fallen two ranks below it. */
export function afterShrinking<K, V>(
  parent: TreeNode<K, V>,
  child: Tree<K, V>,
  owner: Owner,
): TreeNode<K, V> {
  if (parent.rank - rankOf(child) < 2) return parent;
  const sibling = siblingOf(parent, child)!;
  if (sibling.rank === parent.rank) {
    // Lifting a red sibling gives the child a black one.
    const top = lift(parent, sibling, owner);
    replaceChild(top, parent, afterShrinking(parent, child, owner));
    return top;
  }
  parent.rank--;
  const nephew = redChildOf(sibling);
  if (nephew === null) return parent;
  const top = liftMiddle(parent, sibling, nephew, owner);
  top.rank++;
  return top;
}

function redChildOf<K, V>(node: TreeNode<K, V>): Tree<K, V> {
  if (rankOf(node.left) === node.rank) return node.left;
  return rankOf(node.right) === node.rank ? node.right : null;
}

function siblingOf<K, V>(parent: TreeNode<K, V>, child: Tree<K, V>): Tree<K, V> {
  return parent.left === child ? parent.right : parent.left;
}

function replaceChild<K, V>(parent: TreeNode<K, V>, old: Tree<K, V>, child: Tree<K, V>): void {
  if (parent.left === old) parent.left = child;
  else parent.right = child;
}

/** Of three generations, rotates the one with the middle key to the top. */
function liftMiddle<K, V>(
  parent: TreeNode<K, V>,
  child: TreeNode<K, V>,
  grandchild: TreeNode<K, V>,
  owner: Owner,
): TreeNode<K, V> {
  if ((parent.left === child) === (child.left === grandchild)) return lift(parent, child, owner);
  const middle = lift(editable(child, owner), grandchild, owner);
  replaceChild(parent, child, middle);
  return lift(parent, middle, owner);
}

/** Rotates `child` above `parent`. Ranks stay as they are. */
function lift<K, V>(parent: TreeNode<K, V>, child: TreeNode<K, V>, owner: Owner): TreeNode<K, V> {
  const top = editable(child, owner);
  if (parent.left === child) {
    parent.left = top.right;
    top.right = parent;
  } else {
    parent.right = top.left;
    top.left = parent;
  }
  top.size = parent.size;
  parent.size = sizeOf(parent.left) + 1 + sizeOf(parent.right);
  return top;
}
