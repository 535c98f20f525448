// All balancing is `join`. It is persistent: a block splits or merges on few writes, so even a
// builder can afford to copy the path then.
import type { Block } from './block.js';
import { newNode, rankOf, type Tree, type TreeNode } from './node.js';

/**
 * Puts a block between two trees, in time proportional to the difference of their ranks. It keeps
 * `rank`, that of the node being replaced, if it can: an unchanged shape lets versions share more.
 */
export function join<K, V>(
  left: Tree<K, V>,
  block: Block,
  right: Tree<K, V>,
  rank = 0,
): TreeNode<K, V> {
  const low = Math.min(rankOf(left), rankOf(right));
  const high = Math.max(rankOf(left), rankOf(right));
  if (rank > 0 && high <= rank && low >= rank - 1) return balanced(left, block, right, rank);
  if (low === high) return newNode(left, block, right, high + 1);
  return rankOf(left) === high
    ? balanced(left!.left, left!.block, join(left!.right, block, right), high)
    : balanced(join(left, block, right!.left), right!.block, right!.right, high);
}

/** A node whose children have fitting ranks, but may be red with a red child of their own. */
function balanced<K, V>(
  left: Tree<K, V>,
  block: Block,
  right: Tree<K, V>,
  rank: number,
): TreeNode<K, V> {
  const leans = (child: Tree<K, V>): child is TreeNode<K, V> =>
    rankOf(child) === rank && (rankOf(child!.left) === rank || rankOf(child!.right) === rank);
  if (!leans(left) && !leans(right)) return newNode(left, block, right, rank);
  if (rankOf(left) === rankOf(right)) return newNode(left, block, right, rank + 1);

  // The middle one of three nodes of this rank goes on top. Above four of them, it must rise.
  const node = (a: Tree<K, V>, held: Block, b: Tree<K, V>, top = rank): TreeNode<K, V> =>
    newNode(a, held, b, top);
  if (leans(left)) {
    const { left: outer, right: inner } = left;
    return rankOf(outer) === rank
      ? node(outer, left.block, node(inner, block, right), rankOf(inner) + 1)
      : node(node(outer, left.block, inner!.left), inner!.block, node(inner!.right, block, right));
  }
  const { left: inner, right: outer } = right!;
  return rankOf(outer) === rank
    ? node(node(left, block, inner), right!.block, outer, rankOf(inner) + 1)
    : node(node(left, block, inner!.left), inner!.block, node(inner!.right, right!.block, outer));
}
