import { identical } from '../../keys/equals.js';
import { ABSENT, type Maybe, noteSpot, type Spot } from '../edit.js';
import { highestBit, lowestBit } from '../slots.js';
import {
  bitmapOf,
  branchOf,
  childAt,
  hasBranch,
  isLeaf,
  isUsed,
  keySlot,
  leafBranchOf,
  OWNER,
  type Sequence,
  type SequenceNode,
  spanOf,
  startOf,
} from './node.js';

/** The first node on the way to `position` whose branches span no more than `span`. */
function narrow(sequence: Sequence, position: number, span: number): Sequence {
  let node = sequence;
  while (node !== null && spanOf(node) > span) {
    const branch = branchOf(node, position);
    node = hasBranch(node, branch) ? childAt(node, branch) : null;
  }
  return node;
}

export function isTaken(sequence: Sequence, position: number): boolean {
  const leaf = narrow(sequence, position, 1);
  if (leaf === null) return false;
  const branch = branchOf(leaf, position);
  return hasBranch(leaf, branch) && isUsed(leaf, branch);
}

/** The leaf of a position that is taken. */
export function leafAt(sequence: Sequence, position: number): SequenceNode {
  let node = sequence!;
  while (!isLeaf(node)) node = childAt(node, branchOf(node, position))!;
  return node;
}

export function keyIn<K>(leaf: SequenceNode, position: number): K {
  return leaf[keySlot(leafBranchOf(position))] as K;
}

export function valueIn<V>(leaf: SequenceNode, position: number, spot?: Spot): V {
  const slot = keySlot(leafBranchOf(position)) + 1;
  if (spot) noteSpot(spot, leaf, slot, leaf[OWNER]);
  return leaf[slot] as V;
}

/** The nearest taken position above `position`, or below it if `side` is -1. */
export function beside(node: SequenceNode, position: number, side: 1 | -1): number | undefined {
  const span = spanOf(node);
  for (let rest = bitmapOf(node); rest !== 0;) {
    const branch = side > 0 ? lowestBit(rest) : highestBit(rest);
    rest ^= 1 << branch;
    const start = startOf(node) + branch * span;
    if (side > 0 ? start + span - 1 <= position : start >= position) continue;
    const found = isLeaf(node) ? start : beside(childAt(node, branch)!, position, side);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The first or the last position that is taken. */
export function outermost(node: SequenceNode, last: boolean): number {
  for (;;) {
    const branch = last ? highestBit(bitmapOf(node)) : lowestBit(bitmapOf(node));
    if (isLeaf(node)) return startOf(node) + branch;
    node = childAt(node, branch)!;
  }
}

/** Visits the entries in order. With `onChild`, it hands the children over and does not enter them. */
export function forEach<K, V>(
  node: SequenceNode,
  visit: (value: V, key: K) => void,
  onChild?: (child: object) => void,
): void {
  const hasEntries = isLeaf(node);
  for (let rest = bitmapOf(node); rest !== 0; rest &= rest - 1) {
    const branch = lowestBit(rest);
    if (hasEntries) visit(node[keySlot(branch) + 1] as V, node[keySlot(branch)] as K);
    else if (onChild) onChild(childAt(node, branch)!);
    else forEach(childAt(node, branch)!, visit);
  }
}

/**
 * Visits, in order, the entries of `node` that `other` does not hold just so at the same position.
 * `inPlace` is the other value, if the same key is there. It skips shared nodes, and returns whether
 * `visit` stopped it.
 */
export function forEachUnshared<K, V>(
  node: Sequence,
  other: Sequence,
  visit: (value: V, key: K, position: number, inPlace: Maybe<V>) => boolean | void,
): boolean {
  if (node === null) return false;
  const start = startOf(node);
  const twin = narrow(other, start, spanOf(node));
  if (twin === node) return false;
  const sharesPositions = twin !== null && startOf(twin) === start && spanOf(twin) === spanOf(node);
  for (let rest = bitmapOf(node); rest !== 0; rest &= rest - 1) {
    const branch = lowestBit(rest);
    if (!isLeaf(node)) {
      const child = childAt(node, branch);
      // Comparing here spares fetching a shared child from memory.
      const isShared = sharesPositions && child === childAt(twin, branch);
      if (!isShared && forEachUnshared(child, twin, visit)) return true;
      continue;
    }
    const slot = keySlot(branch);
    const value = node[slot + 1] as V;
    const hasKey = sharesPositions && isUsed(twin, branch) && identical(node[slot], twin[slot]);
    const inPlace = hasKey ? (twin[slot + 1] as V) : ABSENT;
    if (Object.is(value, inPlace)) continue;
    if (visit(value, node[slot] as K, start + branch, inPlace)) return true;
  }
  return false;
}
