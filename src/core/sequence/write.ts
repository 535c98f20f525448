import { ABSENT, type Edit, type Maybe, NOBODY, noteFound, type Owner } from '../edit.js';
import { lowestBit } from '../slots.js';
import type { Rewrite } from '../visit.js';
import {
  bitmapOf,
  branchOf,
  childAt,
  childSlot,
  clearEntry,
  editable,
  fork,
  hasBranch,
  isLeaf,
  keySlot,
  newLeaf,
  type Sequence,
  type SequenceNode,
  setChild,
  setEntry,
} from './node.js';

/** Replaces the value at a position that is taken, and notes the old one in `edit`. */
export function replace(
  node: SequenceNode,
  position: number,
  value: unknown,
  edit: Edit,
): SequenceNode {
  const branch = branchOf(node, position);
  const slot = isLeaf(node) ? keySlot(branch) + 1 : childSlot(branch);
  const old = node[slot];
  if (isLeaf(node)) noteFound(edit, old, value);
  else value = replace(old as SequenceNode, position, value, edit);
  if (Object.is(old, value)) return node;
  const edited = editable(node, edit.owner);
  edited[slot] = value;
  return edited;
}

/** Fills a free position, or frees a taken one if `value` is `ABSENT`. */
export function write<K, V>(
  node: Sequence,
  position: number,
  key: K,
  value: Maybe<V>,
  owner: Owner,
): Sequence {
  const branch = node === null ? 0 : branchOf(node, position);
  if (node === null || !hasBranch(node, branch)) {
    const leaf = newLeaf(position, owner);
    setEntry(leaf, branchOf(leaf, position), key, value);
    return node === null ? leaf : fork(node, leaf, owner);
  }
  if (isLeaf(node)) {
    const leaf = editable(node, owner);
    if (value === ABSENT) clearEntry(leaf, branch);
    else setEntry(leaf, branch, key, value);
    return tidied(leaf);
  }
  const old = childAt(node, branch);
  const child = write(old, position, key, value, owner);
  if (child === old) return node;
  const edited = editable(node, owner);
  setChild(edited, branch, child);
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
    if (isLeaf(node)) {
      const slot = keySlot(branch);
      const value = change(node[slot + 1] as V, node[slot] as K);
      if (Object.is(value, node[slot + 1])) continue;
      copy ??= editable(node, NOBODY);
      if (value === ABSENT) clearEntry(copy, branch);
      else copy[slot + 1] = value;
    } else {
      const old = childAt(node, branch)!;
      const child = rewrite(old, change);
      if (child !== old) setChild((copy ??= editable(node, NOBODY)), branch, child);
    }
  }
  return copy === null ? node : tidied(copy);
}

/** Builds a sequence from entries of ascending positions in O(n). */
export function load(positions: number[], keys: unknown[], values: unknown[]): Sequence {
  const owner = {};
  let sequence: Sequence = null;
  for (let i = 0; i < keys.length; i++) {
    sequence = write(sequence, positions[i]!, keys[i], values[i], owner);
  }
  return sequence;
}
