import { ABSENT, type Edit, NOBODY, noteFound, type Owner } from '../edit.js';
import { lowestBit } from '../slots.js';
import type { Rewrite } from '../visit.js';
import {
  bitmapOf,
  branchOf,
  childAt,
  clearEntry,
  contentSlot,
  editable,
  fork,
  grow,
  hasBranch,
  innerAt,
  isLeaf,
  isUsed,
  keySlot,
  newLeaf,
  refined,
  type Sequence,
  type SequenceNode,
  setChild,
  setEntry,
  sizeOf,
  startOf,
} from './node.js';
import { coarsestLeafAt } from './read.js';

/** Replaces the value at a position that is taken, and notes the old one in `edit`. */
export function replace(
  node: SequenceNode,
  position: number,
  value: unknown,
  edit: Edit,
): SequenceNode {
  const branch = branchOf(node, position);
  const slot = contentSlot(node, branch);
  const old = node[slot];
  const child = childAt(node, branch);
  if (child === null) noteFound(edit, old, value);
  else value = replace(child, position, value, edit);
  if (Object.is(old, value)) return node;
  const edited = editable(node, edit.owner);
  edited[slot] = value;
  return edited;
}

/** Fills a position that is free. */
export function add(
  node: Sequence,
  position: number,
  key: unknown,
  value: unknown,
  owner: Owner,
): SequenceNode {
  const branch = node === null ? 0 : branchOf(node, position);
  if (node === null || !hasBranch(node, branch))
    return addBeside(node, position, key, value, owner);
  const edited = editable(node, owner);
  if (isLeaf(node)) {
    addToLeaf(edited, branch, position, key, value, owner);
  } else {
    const old = innerAt(node, branch);
    const child = add(old, position, key, value, owner);
    if (child !== old) setChild(edited, branch, child);
    grow(edited, 1);
  }
  return edited;
}

function addBeside(
  node: Sequence,
  position: number,
  key: unknown,
  value: unknown,
  owner: Owner,
): SequenceNode {
  const leaf = newLeaf(position, owner);
  addToLeaf(leaf, branchOf(leaf, position), position, key, value, owner);
  return node === null ? leaf : fork(node, leaf, owner);
}

function addToLeaf(
  leaf: SequenceNode,
  branch: number,
  position: number,
  key: unknown,
  value: unknown,
  owner: Owner,
): void {
  if (!isUsed(leaf, branch) && startOf(leaf, branch) === position)
    setEntry(leaf, branch, key, value);
  else setChild(leaf, branch, add(refined(leaf, branch, owner), position, key, value, owner));
  grow(leaf, 1);
}

/** Frees a position that is taken, and notes its value in `edit`. */
export function remove(node: SequenceNode, position: number, edit: Edit): Sequence {
  const branch = branchOf(node, position);
  const edited = editable(node, edit.owner);
  const old = childAt(node, branch);
  grow(edited, -1);
  if (old === null) {
    edit.previous = node[keySlot(branch) + 1];
    clearEntry(edited, branch);
  } else {
    const child = remove(old, position, edit);
    if (child === old && !isLeaf(node)) return edited;
    setChild(edited, branch, child);
  }
  return tidied(edited);
}

/** An empty node vanishes, and one with a single child gives way to it, for invariant 3. */
function tidied(node: SequenceNode): Sequence {
  const bitmap = bitmapOf(node);
  if (bitmap === 0) return null;
  return isLeaf(node) || bitmap & (bitmap - 1) ? node : childAt(node, lowestBit(bitmap));
}

/** Changes or drops entries, in order. Nodes in which nothing changes are kept. */
export function rewrite<K, V>(node: SequenceNode, change: Rewrite<K, V>): Sequence {
  let copy: Sequence = null;
  for (let rest = bitmapOf(node); rest !== 0; rest &= rest - 1) {
    const branch = lowestBit(rest);
    const old = childAt(node, branch);
    if (old === null) {
      const slot = keySlot(branch);
      const value = change(node[slot + 1] as V, node[slot] as K);
      if (Object.is(value, node[slot + 1])) continue;
      copy ??= editable(node, NOBODY);
      copy[slot + 1] = value;
      if (value !== ABSENT) continue;
      clearEntry(copy, branch);
      grow(copy, -1);
    } else {
      const child = rewrite(old, change);
      if (child === old) continue;
      copy ??= editable(node, NOBODY);
      setChild(copy, branch, child);
      grow(copy, sizeOf(child) - sizeOf(old));
    }
  }
  return copy === null ? node : tidied(copy);
}

/** Builds a sequence from entries of ascending positions in O(n). */
export function load(positions: number[], keys: unknown[], values: unknown[]): Sequence {
  const owner = {};
  let sequence: Sequence = null;
  let leaf: Sequence = null;
  for (let i = 0; i < keys.length; i++) {
    const position = positions[i]!;
    // Most entries go into the same leaf as the one before.
    const branch = leaf === null ? -1 : branchOf(leaf, position);
    if (leaf !== null && hasBranch(leaf, branch)) {
      addToLeaf(leaf, branch, position, keys[i], values[i], owner);
    } else {
      sequence = add(sequence, position, keys[i], values[i], owner);
      leaf = coarsestLeafAt(sequence, position);
    }
  }
  if (sequence !== null) recount(sequence);
  return sequence;
}

/** Corrects the sizes above leaves that were filled directly, and returns the node's own. */
function recount(node: SequenceNode): number {
  if (isLeaf(node)) return sizeOf(node);
  let size = 0;
  for (let rest = bitmapOf(node); rest !== 0; rest &= rest - 1) {
    size += recount(innerAt(node, lowestBit(rest))!);
  }
  grow(node, size - sizeOf(node));
  return size;
}
