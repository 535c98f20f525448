/**
 * A red-black tree that stores ranks and derives colours from them. A rank is a black height, so
 * `join` can read it off any subtree, and recolouring a child never has to copy that child.
 *
 *              d:2                 key:rank
 *            /     \\              \\ leads to a red node, whose rank equals its parent's
 *         b:1       h:2
 *        //        /   \
 *      a:1       f:1   k:1
 *
 * Invariants:
 * 1. Keys ascend from left to right.
 * 2. An empty tree has rank 0. A child's rank is its parent's (red) or one less (black), and an
 *    empty child is black.
 * 3. A red node has no red child.
 * 4. `size` counts the entries of the subtree.
 */
import { mayEdit, type Owner } from '../edit.js';

export interface TreeNode<K, V> {
  key: K;
  value: V;
  left: Tree<K, V>;
  right: Tree<K, V>;
  size: number;
  rank: number;
  readonly owner: Owner;
}

export type Tree<K, V> = TreeNode<K, V> | null;

export function sizeOf(tree: Tree<unknown, unknown>): number {
  return tree === null ? 0 : tree.size;
}

export function rankOf(tree: Tree<unknown, unknown>): number {
  return tree === null ? 0 : tree.rank;
}

export function newNode<K, V>(
  left: Tree<K, V>,
  key: K,
  value: V,
  right: Tree<K, V>,
  rank: number,
  owner: Owner,
): TreeNode<K, V> {
  return { key, value, left, right, size: sizeOf(left) + 1 + sizeOf(right), rank, owner };
}

/** The node itself if `owner` may change it, or else a copy. */
export function editable<K, V>(node: TreeNode<K, V>, owner: Owner): TreeNode<K, V> {
  return withChildren(node, node.left, node.right, node.size, owner);
}

/** An editable node with other children. A copy is made whole, since filling it in is slower. */
export function withChildren<K, V>(
  node: TreeNode<K, V>,
  left: Tree<K, V>,
  right: Tree<K, V>,
  size: number,
  owner: Owner,
): TreeNode<K, V> {
  const { key, value, rank } = node;
  if (!mayEdit(node.owner, owner)) return { key, value, left, right, size, rank, owner };
  node.left = left;
  node.right = right;
  node.size = size;
  return node;
}
