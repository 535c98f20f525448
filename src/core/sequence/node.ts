/**
 * Entries in the order of their positions, which are whole numbers with gaps. It is a radix trie
 * over the positions that leaves out the levels at which nothing forks. A node is one array:
 *
 *     [ bitmap, owner, shift, first,  32 slots ]
 *
 * Each branch spans `2 ** shift` positions, and branch 0 is the span numbered `first`. A leaf has a
 * shift of 0 and 16 branches of a key and a value. Any other node has 32 branches of a child. A free
 * branch keeps its slots, so no entry ever slides along, and nothing needs compacting: an undo
 * history could replay a compaction at every step.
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
const SHIFT = 2;
const FIRST = 3;
const SLOTS = 4;

const LEAF_BITS = 4;
const BITS = 5;
/** No run of branches holds both -1 and 0, until one branch is wider than all safe integers. */
const TOP_SHIFT = 54;
const SPANS = /*#__PURE__*/ powersOfTwo(TOP_SHIFT);

function powersOfTwo(highest: number): number[] {
  return Array.from({ length: highest + 1 }, (_, exponent) => 2 ** exponent);
}

/** `position >> shift`, for positions beyond 32 bits too. */
function shifted(position: number, shift: number): number {
  if ((position | 0) === position && shift < 32) return position >> shift;
  return Math.floor(position / SPANS[shift]!);
}

export function bitmapOf(node: SequenceNode): number {
  return node[BITMAP] as number;
}

export function spanOf(node: SequenceNode): number {
  return SPANS[node[SHIFT] as number]!;
}

export function isLeaf(node: SequenceNode): boolean {
  return node[SHIFT] === 0;
}

/** The first position that the node could hold. */
export function startOf(node: SequenceNode): number {
  return (node[FIRST] as number) * spanOf(node);
}

/** The number of the branch that leads to `position`. It may lie outside the node. */
export function branchOf(node: SequenceNode, position: number): number {
  return shifted(position, node[SHIFT] as number) - (node[FIRST] as number);
}

export function hasBranch(node: SequenceNode, branch: number): boolean {
  return branch >= 0 && branch < (isLeaf(node) ? 1 << LEAF_BITS : 1 << BITS);
}

/** The branch of a leaf that is known to reach `position`. */
export function leafBranchOf(position: number): number {
  return position & ((1 << LEAF_BITS) - 1);
}

export function isUsed(node: SequenceNode, branch: number): boolean {
  return (bitmapOf(node) & (1 << branch)) !== 0;
}

/** Where a leaf has the key of a branch. Its value is in the next slot. */
export function keySlot(branch: number): number {
  return SLOTS + 2 * branch;
}

export function childSlot(branch: number): number {
  return SLOTS + branch;
}

export function childAt(node: SequenceNode, branch: number): Sequence {
  return node[childSlot(branch)] as Sequence;
}

function newNode(shift: number, first: number, owner: Owner): SequenceNode {
  const node = blank(SLOTS + (1 << BITS));
  node[BITMAP] = 0;
  node[OWNER] = owner;
  node[SHIFT] = shift;
  node[FIRST] = first;
  return node;
}

/** An unfinished leaf, which is empty until the caller sets an entry. */
export function newLeaf(position: number, owner: Owner): SequenceNode {
  return newNode(0, position - leafBranchOf(position), owner);
}

/** The narrowest node above two that do not overlap. */
export function fork(a: SequenceNode, b: SequenceNode, owner: Owner): SequenceNode {
  const runOf = (node: SequenceNode, shift: number): number => shifted(startOf(node), shift + BITS);
  let shift = LEAF_BITS;
  while (shift < TOP_SHIFT && runOf(a, shift) !== runOf(b, shift)) shift += BITS;
  const node = newNode(shift, shift < TOP_SHIFT ? runOf(a, shift) * (1 << BITS) : -1, owner);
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
  node[childSlot(branch)] = child;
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
