import { identical } from '../../keys/equals.js';
import { ABSENT, type Maybe, NOBODY, noteSpot, type Spot } from '../edit.js';
import { highestBit, lowestBit } from '../slots.js';
import {
  bitmapOf,
  branchOf,
  childAt,
  finerAt,
  FIRST,
  hasBranch,
  innerAt,
  isFiner,
  isLeaf,
  isUsed,
  keySlot,
  leafBranchOf,
  OWNER,
  refined,
  type Sequence,
  type SequenceNode,
  SHIFT,
  SLOTS,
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
  for (let node = sequence; node !== null;) {
    const branch = branchOf(node, position);
    if (!hasBranch(node, branch) || !isUsed(node, branch)) return false;
    const child = childAt(node, branch);
    if (child === null) return startOf(node, branch) === position;
    node = child;
  }
  return false;
}

/** The leaf of whole positions on the way to a position that is taken. */
export function coarsestLeafAt(sequence: Sequence, position: number): SequenceNode {
  let node = sequence!;
  while (!isLeaf(node)) node = innerAt(node, branchOf(node, position))!;
  return node;
}

/** The leaf of a position that is taken. */
export function leafAt(sequence: Sequence, position: number): SequenceNode {
  let node = coarsestLeafAt(sequence, position);
  for (;;) {
    const finer = finerAt(node, branchOf(node, position));
    if (finer === null) return node;
    node = finer;
  }
}

/** Whether the string `key` is at `position`. */
export function holds(sequence: Sequence, position: number, key: unknown): boolean {
  if (quickValueAt(sequence, position, key, undefined) !== ABSENT) return true;
  return isTaken(sequence, position) && keyIn(leafAt(sequence, position), position) === key;
}

/**
 * The value of the string `key`, if that is at `position`. It may miss a position that is no 32-bit
 * integer, or has a fraction after it. It reads the layout directly: through the accessors, a read
 * takes half as long again.
 */
export function quickValueAt<V>(
  node: Sequence,
  position: number,
  key: unknown,
  spot: Spot | undefined,
): Maybe<V> {
  while (node !== null) {
    const shift = node[SHIFT] as number;
    if (shift === 0) {
      const slot = SLOTS + 2 * (position & 15);
      const isThere = (node[FIRST] as number) + (position & 15) === position;
      if (!isThere || !Object.is(node[slot], key)) break;
      if (spot !== undefined) noteSpot(spot, node, slot + 1, node[OWNER]);
      return node[slot + 1] as V;
    }
    node = node[SLOTS + ((position >> shift) & 31)] as Sequence;
  }
  return ABSENT;
}

export function keyIn<K>(leaf: SequenceNode, position: number): K {
  return leaf[keySlot(leafBranchOf(leaf, position))] as K;
}

export function valueIn<V>(leaf: SequenceNode, position: number, spot?: Spot): V {
  const slot = keySlot(leafBranchOf(leaf, position)) + 1;
  if (spot) noteSpot(spot, leaf, slot, leaf[OWNER]);
  return leaf[slot] as V;
}

/** The nearest taken position above `position`, or below it if `side` is -1. */
export function beside(node: SequenceNode, position: number, side: 1 | -1): number | undefined {
  for (let rest = bitmapOf(node) & branchesFrom(branchOf(node, position), side); rest !== 0;) {
    const branch = side > 0 ? lowestBit(rest) : highestBit(rest);
    rest ^= 1 << branch;
    const child = childAt(node, branch);
    const found = child === null ? startOf(node, branch) : beside(child, position, side);
    if (found !== undefined && (found - position) * side > 0) return found;
  }
  return undefined;
}

/** The bits of `branch`, which may lie outside the node, and of all branches on one side of it. */
function branchesFrom(branch: number, side: 1 | -1): number {
  if (branch < 0 || branch > 31) return branch * side < 0 ? -1 : 0;
  return side > 0 ? -1 << branch : -1 >>> (31 - branch);
}

/** The first or the last position that is taken. */
export function outermost(node: SequenceNode, last: boolean): number {
  for (;;) {
    const branch = last ? highestBit(bitmapOf(node)) : lowestBit(bitmapOf(node));
    const child = childAt(node, branch);
    if (child === null) return startOf(node, branch);
    node = child;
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
    let child: SequenceNode;
    if (hasEntries) {
      const slot = keySlot(branch);
      if (!isFiner(node[slot])) {
        visit(node[slot + 1] as V, node[slot] as K);
        continue;
      }
      child = node[slot + 1] as SequenceNode;
    } else {
      child = innerAt(node, branch)!;
    }
    if (onChild) onChild(child);
    else forEach(child, visit);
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
  const span = spanOf(node);
  const twin = narrow(other, start, span);
  if (twin === node) return false;
  const sharesPositions = twin !== null && startOf(twin) === start && spanOf(twin) === span;
  for (let rest = bitmapOf(node); rest !== 0; rest &= rest - 1) {
    const branch = lowestBit(rest);
    if (!isLeaf(node)) {
      const child = childAt(node, branch);
      // Comparing here spares fetching a shared child from memory.
      const isShared = sharesPositions && child === childAt(twin, branch);
      if (!isShared && forEachUnshared(child, twin, visit)) return true;
      continue;
    }
    if (finerAt(node, branch) !== null || (sharesPositions && finerAt(twin, branch) !== null)) {
      const theirs = sharesPositions ? refined(twin, branch, NOBODY) : null;
      if (forEachUnshared(refined(node, branch, NOBODY), theirs, visit)) return true;
      continue;
    }
    const slot = keySlot(branch);
    const value = node[slot + 1] as V;
    const hasKey = sharesPositions && isUsed(twin, branch) && identical(node[slot], twin[slot]);
    const inPlace = hasKey ? (twin[slot + 1] as V) : ABSENT;
    if (Object.is(value, inPlace)) continue;
    if (visit(value, node[slot] as K, start + branch * span, inPlace)) return true;
  }
  return false;
}
