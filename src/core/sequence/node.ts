/**
 * Entries in the order of their positions, which are numbers with gaps. It is a radix trie over the
 * positions that leaves out the levels at which nothing forks. A node is one array:
 *
 *     [ bitmap, owner, shift, first, size,  32 slots ]
 *
 * Each branch spans `2 ** shift` positions, and branch 0 is the span numbered `first`. A leaf has a
 * shift of 0 or less, and 16 branches of a key and a value. Any other node has 32 branches of a
 * child. A free branch keeps its slots, so no entry ever slides along, and nothing needs compacting:
 * an undo history could replay a compaction at every step.
 *
 * Most positions are whole. An entry that goes between two neighbours gets a fraction, and the trie
 * grows downwards: the branch holds `FINER` as its key, and as its value a leaf 16 times as fine.
 *
 *     [ 4: a | 5: FINER | 6: c ]
 *                └─ [ 5: b | 5 + 8/16: x ]
 *
 * Invariants:
 * 1. The bitmap tells which branches are in use, and the slots of the others are `null`.
 * 2. A child lies within its branch, and an entry at the very start of its branch.
 * 3. A leaf is not empty, a finer leaf holds what its branch could not, and any other node has two
 *    children. So equal positions give equal shapes.
 * 4. `size` counts the entries in and below the node.
 */
import { mayEdit, type Owner } from '../edit.js';
import { blank } from '../slots.js';

export type SequenceNode = unknown[];
export type Sequence = SequenceNode | null;

const BITMAP = 0;
export const OWNER = 1;
export const SHIFT = 2;
export const FIRST = 3;
const SIZE = 4;
export const SLOTS = 5;

const FINER = /*#__PURE__*/ Symbol('finer');

const LEAF_BITS = 4;
const BITS = 5;
/** No run of branches holds both -1 and 0, until one branch is wider than all safe integers. */
const TOP_SHIFT = 54;
const SPANS = /*#__PURE__*/ powersOfTwo(TOP_SHIFT);

function powersOfTwo(highest: number): number[] {
  return Array.from({ length: highest + 1 }, (_, exponent) => 2 ** exponent);
}

/** `position >> shift`, for fractions and for positions beyond 32 bits too. */
function shifted(position: number, shift: number): number {
  const fits = (position | 0) === position && shift >= 0 && shift < 32;
  return fits ? position >> shift : shiftedWide(position, shift);
}

function shiftedWide(position: number, shift: number): number {
  return Math.floor(shift < 0 ? position * SPANS[-shift]! : position / SPANS[shift]!);
}

export function bitmapOf(node: SequenceNode): number {
  return node[BITMAP] as number;
}

export function sizeOf(sequence: Sequence): number {
  return sequence === null ? 0 : (sequence[SIZE] as number);
}

/** The setters below leave the size alone, because a builder changes a child without its parent. */
export function grow(node: SequenceNode, growth: number): void {
  (node[SIZE] as number) += growth;
}

export function spanOf(node: SequenceNode): number {
  const shift = node[SHIFT] as number;
  return shift < 0 ? 1 / SPANS[-shift]! : SPANS[shift]!;
}

export function isLeaf(node: SequenceNode): boolean {
  return (node[SHIFT] as number) <= 0;
}

/** The first position that the node, or one of its branches, could hold. */
export function startOf(node: SequenceNode, branch = 0): number {
  const number = (node[FIRST] as number) + branch;
  return node[SHIFT] === 0 ? number : number * spanOf(node);
}

/** The number of the branch that leads to `position`. It may lie outside the node. */
export function branchOf(node: SequenceNode, position: number): number {
  return shifted(position, node[SHIFT] as number) - (node[FIRST] as number);
}

export function hasBranch(node: SequenceNode, branch: number): boolean {
  return branch >= 0 && branch < (isLeaf(node) ? 1 << LEAF_BITS : 1 << BITS);
}

/** The branch of the leaf that holds the entry at `position`. */
export function leafBranchOf(leaf: SequenceNode, position: number): number {
  const shift = leaf[SHIFT] as number;
  return (shift === 0 ? position : shifted(position, shift)) & ((1 << LEAF_BITS) - 1);
}

export function isUsed(node: SequenceNode, branch: number): boolean {
  return (bitmapOf(node) & (1 << branch)) !== 0;
}

/** Where a leaf has the key of a branch. Its value is in the next slot. */
export function keySlot(branch: number): number {
  return SLOTS + 2 * branch;
}

/** Where a node has the child of a branch, or the value. */
export function contentSlot(node: SequenceNode, branch: number): number {
  return isLeaf(node) ? keySlot(branch) + 1 : SLOTS + branch;
}

/** Gives `null` if the branch is free or holds an entry. */
export function childAt(node: SequenceNode, branch: number): Sequence {
  return isLeaf(node) ? finerAt(node, branch) : innerAt(node, branch);
}

/** `childAt` for a node that is not a leaf. */
export function innerAt(node: SequenceNode, branch: number): Sequence {
  return node[SLOTS + branch] as Sequence;
}

/** `childAt` for a leaf. */
export function finerAt(leaf: SequenceNode, branch: number): Sequence {
  const slot = keySlot(branch);
  return isFiner(leaf[slot]) ? (leaf[slot + 1] as SequenceNode) : null;
}

/** Whether a leaf's key stands for a finer leaf. The order of the operands matters: see `isBucket`. */
export function isFiner(key: unknown): boolean {
  return FINER === key;
}

function newNode(shift: number, first: number, size: number, owner: Owner): SequenceNode {
  const node = blank(SLOTS + (1 << BITS));
  node[BITMAP] = 0;
  node[OWNER] = owner;
  node[SHIFT] = shift;
  node[FIRST] = first;
  node[SIZE] = size;
  return node;
}

/** An unfinished leaf, which is empty until the caller sets an entry. */
export function newLeaf(position: number, owner: Owner): SequenceNode {
  return newNode(0, shifted(position, LEAF_BITS) * (1 << LEAF_BITS), 0, owner);
}

/** A branch of a leaf as a finer leaf. If it was none, that is unfinished: it needs a fraction. */
export function refined(leaf: SequenceNode, branch: number, owner: Owner): SequenceNode {
  const known = finerAt(leaf, branch);
  if (known !== null) return known;
  const first = ((leaf[FIRST] as number) + branch) * (1 << LEAF_BITS);
  const size = isUsed(leaf, branch) ? 1 : 0;
  const finer = newNode((leaf[SHIFT] as number) - LEAF_BITS, first, size, owner);
  if (size > 0) setEntry(finer, 0, leaf[keySlot(branch)], leaf[keySlot(branch) + 1]);
  return finer;
}

/** A copy of a leaf, only to be read, that has just the branches of `bitmap`. */
export function partOf(leaf: SequenceNode, bitmap: number): SequenceNode {
  const part = leaf.slice();
  part[BITMAP] = bitmap;
  return part;
}

/** The narrowest node above two that do not overlap. */
export function fork(a: SequenceNode, b: SequenceNode, owner: Owner): SequenceNode {
  const runOf = (node: SequenceNode, shift: number): number => shifted(startOf(node), shift + BITS);
  let shift = LEAF_BITS;
  while (shift < TOP_SHIFT && runOf(a, shift) !== runOf(b, shift)) shift += BITS;
  const first = shift < TOP_SHIFT ? runOf(a, shift) * (1 << BITS) : -1;
  const node = newNode(shift, first, sizeOf(a) + sizeOf(b), owner);
  setChild(node, branchOf(node, startOf(a)), a);
  setChild(node, branchOf(node, startOf(b)), b);
  return node;
}

/** The node itself if `owner` may change it, or else a copy. */
export function editable(node: SequenceNode, owner: Owner): SequenceNode {
  if (mayEdit(node[OWNER], owner)) return node;
  const copy = node.slice();
  copy[OWNER] = owner;
  return copy;
}

function mark(node: SequenceNode, branch: number, used: boolean): void {
  node[BITMAP] = used ? bitmapOf(node) | (1 << branch) : bitmapOf(node) & ~(1 << branch);
}

export function setChild(node: SequenceNode, branch: number, child: Sequence): void {
  if (isLeaf(node)) return setFiner(node, branch, child);
  node[SLOTS + branch] = child;
  mark(node, branch, child !== null);
}

/** A lone entry at the start of a finer leaf moves up, for invariant 3. */
function setFiner(leaf: SequenceNode, branch: number, finer: Sequence): void {
  if (finer === null) clearEntry(leaf, branch);
  else if (bitmapOf(finer) !== 1 || finerAt(finer, 0)) setEntry(leaf, branch, FINER, finer);
  else setEntry(leaf, branch, finer[keySlot(0)], finer[keySlot(0) + 1]);
}

export function setEntry(leaf: SequenceNode, branch: number, key: unknown, value: unknown): void {
  leaf[keySlot(branch)] = key;
  leaf[keySlot(branch) + 1] = value;
  mark(leaf, branch, true);
}

export function clearEntry(leaf: SequenceNode, branch: number): void {
  leaf[keySlot(branch)] = leaf[keySlot(branch) + 1] = null;
  mark(leaf, branch, false);
}
