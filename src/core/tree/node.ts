/**
 * A red-black tree whose nodes each hold a block of entries. It stores ranks and derives colours
 * from them. A rank is a black height, so `join` can read it off any subtree, and recolouring a
 * child never has to copy that child.
 *
 *              [h i j]:2                   [keys]:rank
 *             /        \\                  \\ leads to a red node, whose rank equals its parent's
 *      [d e f g]:1     [n o]:2
 *        //            /     \
 *   [a b c]:1     [k l m]:1  [p q r]:1
 *
 * Invariants:
 * 1. Keys ascend from left to right, within the blocks and across them.
 * 2. An empty tree has rank 0. A child's rank is its parent's (red) or one less (black), and an
 *    empty child is black.
 * 3. A red node has no red child.
 * 4. `size` counts the entries of the subtree, and `first` is the first key of the node's block.
 * 5. A block holds from `LEAST` to `FULL` entries. Only a tree's sole block may hold fewer.
 */
import { mayEdit, NOBODY, type Owner } from '../edit.js';
import { type Block, countOf } from './block.js';

export interface TreeNode<K, V> {
  /** A search compares with this on its way down, and so opens only one block. */
  first: K;
  left: Tree<K, V>;
  right: Tree<K, V>;
  block: Block;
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

export function isLeaf(node: TreeNode<unknown, unknown>): boolean {
  return node.left === null && node.right === null;
}

export function newNode<K, V>(
  left: Tree<K, V>,
  block: Block,
  right: Tree<K, V>,
  rank: number,
): TreeNode<K, V> {
  const size = sizeOf(left) + countOf(block) + sizeOf(right);
  return { first: block[0] as K, left, right, block, size, rank, owner: NOBODY };
}

/** An editable node with other children. A copy is made whole, since filling it in is slower. */
export function withChildren<K, V>(
  node: TreeNode<K, V>,
  left: Tree<K, V>,
  right: Tree<K, V>,
  size: number,
  owner: Owner,
): TreeNode<K, V> {
  const { first, block, rank } = node;
  if (!mayEdit(node.owner, owner)) return { first, left, right, block, size, rank, owner };
  node.left = left;
  node.right = right;
  node.size = size;
  return node;
}
