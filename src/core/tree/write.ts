import type { Comparator } from '../../keys/comparator.js';
import { ABSENT, type Edit, mayEdit, type Maybe, newEdit, NOBODY, noteFound } from '../edit.js';
import { mayResize, withoutPair, withPair } from '../slots.js';
import { type Block, countOf, endOf, precedes, search } from './block.js';
import { FULL, LEAST } from './capacity.js';
import { link } from './join.js';
import { isLeaf, newNode, type Tree, type TreeNode, withChildren } from './node.js';

/** Gives a key's new value from its old one. Either may be `ABSENT`. */
type Alter<V> = (old: Maybe<V>) => Maybe<V>;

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
    return value === ABSENT ? null : newNode(null, [key, value, edit.owner], null, 1);
  }
  if (isLeaf(tree)) return writeBlock(tree, key, value, comparator, edit, undefined, 1);
  return descend(tree, key, value, comparator, edit, undefined, true) as Tree<K, V>;
}

/** A `get` and a `write` in one search. */
export function alter<K, V>(
  tree: TreeNode<K, V>,
  key: K,
  change: Alter<V>,
  comparator: Comparator<K>,
): Tree<K, V> {
  const edit = newEdit(NOBODY);
  if (isLeaf(tree)) return writeBlock(tree, key, ABSENT, comparator, edit, change, 1);
  return descend(tree, key, ABSENT, comparator, edit, change, true) as Tree<K, V>;
}

/**
 * A key belongs to the last block that does not start after it. So this gives `undefined`, and
 * leaves the key to an ancestor, if all of the subtree comes later and is not the tree's start.
 */
function descend<K, V>(
  node: TreeNode<K, V>,
  key: K,
  value: Maybe<V>,
  comparator: Comparator<K>,
  edit: Edit,
  change: Alter<V> | undefined,
  isStart: boolean,
): Tree<K, V> | undefined {
  let left: Tree<K, V> | undefined = node.left;
  let right: Tree<K, V> | undefined = node.right;
  if (precedes(comparator, key, node.first)) {
    if (left === null)
      return isStart ? writeBlock(node, key, value, comparator, edit, change) : undefined;
    left = descend(left, key, value, comparator, edit, change, isStart);
    if (left === undefined) return undefined;
  } else {
    right =
      right === null ? undefined : descend(right, key, value, comparator, edit, change, false);
    if (right === undefined) return writeBlock(node, key, value, comparator, edit, change);
  }
  if (edit.reshaped) return link(left, node.block, right, node.rank);
  if (left !== node.left || right !== node.right) {
    return withChildren(node, left, right, node.size + edit.growth, edit.owner);
  }
  // A child that grew in place belongs to the builder alone, and so does every node above it.
  if (edit.growth !== 0) node.size += edit.growth;
  return node;
}

/** `least` is the number of entries below which the block must merge or vanish. */
function writeBlock<K, V>(
  node: TreeNode<K, V>,
  key: K,
  value: Maybe<V>,
  comparator: Comparator<K>,
  edit: Edit,
  change: Alter<V> | undefined,
  least = LEAST,
): Tree<K, V> {
  const old = node.block;
  const slot = search(old, key, comparator);
  const previous = slot < 0 ? ABSENT : (old[slot + 1] as V);
  if (change) value = change(previous);
  noteFound(edit, previous, value);
  const { growth, owner } = edit;
  if (growth === 0 && Object.is(previous, value)) return node;

  const isOwned = mayEdit(old[endOf(old)], owner);
  let block: Block;
  if (growth > 0) {
    block = withPair(old, ~slot, key, value, mayResize(old, isOwned));
  } else if (growth < 0) {
    block = withoutPair(old, slot, isOwned);
  } else {
    block = isOwned ? old : old.slice();
    block[slot + 1] = value;
    if (block === old) return node;
  }
  block[endOf(block)] = owner;

  edit.reshaped = countOf(block) > FULL || (growth < 0 && countOf(block) < least);
  if (edit.reshaped) return link(node.left, block, node.right, node.rank);
  const edited = withChildren(node, node.left, node.right, node.size + growth, owner);
  edited.block = block;
  edited.first = block[0] as K;
  return edited;
}

/**
 * Builds a tree of one block from 2 to `LEAST` entries, which costs less than sorting so few. Of equal
 * keys, the first key and the last value stay.
 */
export function loadFew<K, V>(keys: K[], values: V[], comparator: Comparator<K>): Tree<K, V> {
  let block: Block = [keys[0], values[0], NOBODY];
  for (let i = 1; i < keys.length; i++) {
    const slot = search(block, keys[i]!, comparator);
    if (slot < 0) block = withPair(block, ~slot, keys[i], values[i], false);
    else block[slot + 1] = values[i];
  }
  return newNode(null, block, null, 1);
}
