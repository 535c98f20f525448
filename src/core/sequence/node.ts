/**
 * Entries in the order of their positions, which are whole numbers with gaps. It is a radix trie
 * over the positions that leaves out the levels at which nothing forks. A node is one array:
 *
 *     [ bitmap, owner, span, first,  32 slots ]
 *
 * Each branch stands for `span` positions, and branch 0 for those from `first * span`. A leaf has a
 * span of 1 and 16 branches of a key and a value. Any other node has 32 branches of a child. A free
 * branch keeps its slots, so nothing is ever shifted, and nothing needs compacting: an undo history
 * could replay a compaction at every step.
 *
 * Invariants:
 * 1. The bitmap tells which branches are in use, and the slots of the others are `null`.
 * 2. A child lies within its branch.
 * 3. A leaf has an entry, and any other node two children. So equal positions give equal shapes.
 */
import { mayEdit, type Owner } from '../edit.js';
import { blank } from '../slots.js';

export type SequenceNode = unknown[];
export type Sequence = SequenceNode | null;

const BITMAP = 0;
export const OWNER = 1;
const SPAN = 2;
const FIRST = 3;
const SLOTS = 4;

const LEAF_WIDTH = 16;
const WIDTH = 32;
/** No run of branches holds both -1 and 0, until one branch is wider than all safe integers. */
const WIDEST = 2 ** 54;

export function bitmapOf(node: SequenceNode): number {
  return node[BITMAP] as number;
}

export function spanOf(node: SequenceNode): number {
  return node[SPAN] as number;
}

export function isLeaf(node: SequenceNode): boolean {
  return node[SPAN] === 1;
}

/** The first position that the node could hold. */
export function startOf(node: SequenceNode): number {
  return (node[FIRST] as number) * spanOf(node);
}

/** The number of the branch that leads to `position`, or -1 if the node does not reach it. */
export function branchOf(node: SequenceNode, position: number): number {
  const branch = Math.floor(position / spanOf(node)) - (node[FIRST] as number);
  return branch >= 0 && branch < (isLeaf(node) ? LEAF_WIDTH : WIDTH) ? branch | 0 : -1;
}

/** The same for a leaf that is known to reach `position`. */
export function leafBranchOf(position: number): number {
  return position & (LEAF_WIDTH - 1);
}

export function isUsed(node: SequenceNode, branch: number): boolean {
  return branch >= 0 && (bitmapOf(node) & (1 << branch)) !== 0;
}

/** Where a leaf has the key of a branch. Its value is in the next slot. */
export function keySlot(branch: number): number {
  return SLOTS + 2 * branch;
}

export function childAt(node: SequenceNode, branch: number): Sequence {
  return branch < 0 ? null : (node[SLOTS + branch] as Sequence);
}

function newNode(span: number, first: number, owner: Owner): SequenceNode {
  const node = blank(SLOTS + WIDTH);
  node[BITMAP] = 0;
  node[OWNER] = owner;
  node[SPAN] = span;
  node[FIRST] = first;
  return node;
}

/** An unfinished leaf, which is empty until the caller sets an entry. */
export function newLeaf(position: number, owner: Owner): SequenceNode {
  return newNode(1, Math.floor(position / LEAF_WIDTH) * LEAF_WIDTH, owner);
}

/** The narrowest node above two that do not overlap. */
export function fork(a: SequenceNode, b: SequenceNode, owner: Owner): SequenceNode {
  const runOf = (node: SequenceNode, span: number): number =>
    Math.floor(startOf(node) / (span * WIDTH));
  let span = LEAF_WIDTH;
  while (span < WIDEST && runOf(a, span) !== runOf(b, span)) span *= WIDTH;
  const node = newNode(span, span < WIDEST ? runOf(a, span) * WIDTH : -1, owner);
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
  node[SLOTS + branch] = child;
  mark(node, branch, child !== null);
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
