// Linking pieces of any size into a tree, and what is built on that. None of it compares keys.
import { ABSENT } from '../edit.js';
import type { Rewrite } from '../visit.js';
import { join } from './balance.js';
import { type Block, BlockWriter, countOf, cut, endOf, glue, NO_ENTRIES } from './block.js';
import { FULL, LEAST } from './capacity.js';
import { sizeOf, type Tree, type TreeNode } from './node.js';

/**
 * Like `join`, for any number of entries, even none. This alone keeps invariant 5: it merges what
 * is thin with a neighbouring block, and cuts what is too full into even parts.
 */
export function link<K, V>(
  left: Tree<K, V>,
  block: Block,
  right: Tree<K, V>,
  rank?: number,
): Tree<K, V> {
  if (countOf(block) === 0 && (left === null || right === null)) return left ?? right;
  if (left !== null && (left.size < LEAST || countOf(block) < LEAST)) {
    let last = left;
    while (last.right !== null) last = last.right;
    block = glue(last.block, block);
    left = withoutLast(left);
  }
  if (right !== null && (right.size < LEAST || countOf(block) < LEAST)) {
    let first = right;
    while (first.left !== null) first = first.left;
    block = glue(block, first.block);
    right = withoutFirst(right);
  }
  const count = countOf(block);
  let start = 0;
  for (let parts = Math.ceil(count / FULL); parts > 1; parts--) {
    const end = start + Math.floor((count - start) / parts);
    left = join(left, cut(block, start, end), null);
    start = end;
  }
  return join(left, start === 0 ? block : cut(block, start, count), right, rank);
}

function withoutFirst<K, V>({ left, block, right, rank }: TreeNode<K, V>): Tree<K, V> {
  return left === null ? right : join(withoutFirst(left), block, right, rank);
}

function withoutLast<K, V>({ left, block, right, rank }: TreeNode<K, V>): Tree<K, V> {
  return right === null ? left : join(left, block, withoutLast(right), rank);
}

/** The node itself if these are its parts, or else a tree of them. */
export function relink<K, V>(
  node: TreeNode<K, V>,
  left: Tree<K, V>,
  block: Block,
  right: Tree<K, V>,
): Tree<K, V> {
  const same = left === node.left && block === node.block && right === node.right;
  return same ? node : link(left, block, right, node.rank);
}

/** One tree of two, where all keys of `left` come before those of `right`. */
export function concat<K, V>(left: Tree<K, V>, right: Tree<K, V>): Tree<K, V> {
  return link(left, NO_ENTRIES, right);
}

/** Splits off the entries from index `start` up to, but not including, index `end`. */
export function slice<K, V>(tree: Tree<K, V>, start: number, end: number): Tree<K, V> {
  if (tree === null || start >= tree.size || end <= 0 || start >= end) return null;
  if (start <= 0 && end >= tree.size) return tree;
  const before = sizeOf(tree.left);
  const count = countOf(tree.block);
  const from = Math.max(0, start - before);
  const to = Math.min(count, end - before);
  return relink(
    tree,
    slice(tree.left, start, end),
    to <= from ? NO_ENTRIES : to - from === count ? tree.block : cut(tree.block, from, to),
    slice(tree.right, start - before - count, end - before - count),
  );
}

/** Changes or drops entries, in key order. Blocks and subtrees in which nothing changes are kept. */
export function rewrite<K, V>(
  tree: Tree<K, V>,
  change: Rewrite<K, V>,
  out = new BlockWriter(),
): Tree<K, V> {
  if (tree === null) return null;
  const left = rewrite(tree.left, change, out);
  const { block } = tree;
  for (let slot = 0; slot < endOf(block); slot += 2) {
    const value = change(block[slot + 1] as V, block[slot] as K);
    if (value !== ABSENT) out.add(block[slot], value);
  }
  return relink(tree, left, out.finish(block), rewrite(tree.right, change, out));
}
