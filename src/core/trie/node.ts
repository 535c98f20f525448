/**
 * A compressed hash-array mapped prefix trie (CHAMP). Each level reads five bits of the hash, the
 * lowest first, to choose one of 32 branches. A branch is empty, an entry or a child. A node is one
 * array of exactly the length that it needs, and only this folder knows its layout:
 *
 *     [ entryMap, childMap, owner,  key, value, key, value …,  … child, child ]
 *       one bit for each branch     by ascending branch →      ← by ascending branch
 *
 * Invariants:
 * 1. No branch is in both bitmaps, and the array's length agrees with them.
 * 2. An entry lies on the path that its hash spells.
 * 3. Below the root, a node is never empty and never holds just one entry. So equal maps have equal
 *    shapes, and a diff can pair their nodes.
 * 4. Keys with the same full hash share one entry, whose key is `BUCKET` and whose value is a
 *    bucket of two or more keys.
 */
import { mayEdit, NOBODY, type Owner } from '../edit.js';
import { SHORT, shortCopy } from '../short-copy.js';
import { blank, closeGap, head, mayResize, withoutPair, withPair } from '../slots.js';

export type TrieNode = unknown[];

/** Nodes store no size, so it is kept beside the root. */
export interface Trie {
  readonly root: TrieNode;
  readonly size: number;
}

export const ENTRY_MAP = 0;
export const CHILD_MAP = 1;
export const OWNER = 2;
export const FIRST_ENTRY = 3;

export const BITS_PER_LEVEL = 5;
export const BUCKET: unique symbol = /*#__PURE__*/ Symbol('evermap.bucket');
export const EMPTY: TrieNode = [0, 0, NOBODY];

/** The bit of the branch that `hash` takes at the level that starts at bit `shift`. */
export function branchOf(hash: number, shift: number): number {
  return 1 << ((hash >>> shift) & 31);
}

export function entryMap(node: TrieNode): number {
  return node[ENTRY_MAP] as number;
}

export function childMap(node: TrieNode): number {
  return node[CHILD_MAP] as number;
}

/** Where the key of a branch is. Its value is in the next slot. */
export function keySlot(node: TrieNode, branch: number): number {
  return FIRST_ENTRY + 2 * countBits(entryMap(node) & (branch - 1));
}

export function childSlot(node: TrieNode, branch: number): number {
  return node.length - 1 - countBits(childMap(node) & (branch - 1));
}

/** The slot at which the entries end and the children begin. */
export function entriesEnd(node: TrieNode): number {
  return node.length - countBits(childMap(node));
}

/** With the operands the other way round, V8 fetches each key from memory in a bundled build. */
export function isBucket(key: unknown): boolean {
  return BUCKET === key;
}

export function isLoneEntry(node: TrieNode): boolean {
  return node.length === FIRST_ENTRY + 2 && childMap(node) === 0;
}

/** How many bits are set in each number of 11 bits. */
const BIT_COUNTS = /*#__PURE__*/ tabulateBitCounts();

function tabulateBitCounts(): Uint8Array {
  const counts = new Uint8Array(2048);
  for (let bits = 1; bits < 2048; bits++) counts[bits] = counts[bits >> 1]! + (bits & 1);
  return counts;
}

/** Each step down the trie waits for this. The three reads overlap, which arithmetic steps cannot. */
export function countBits(bits: number): number {
  return BIT_COUNTS[bits & 2047]! + BIT_COUNTS[(bits >>> 11) & 2047]! + BIT_COUNTS[bits >>> 22]!;
}

/** Leaves the other bitmap alone: in Chromium, to store one of 32 bits is to allocate a number. */
function withEntryMap(node: TrieNode, entries: number, owner: Owner): TrieNode {
  node[ENTRY_MAP] = entries;
  node[OWNER] = owner;
  return node;
}

function withHeader(node: TrieNode, entries: number, children: number, owner: Owner): TrieNode {
  node[CHILD_MAP] = children;
  return withEntryMap(node, entries, owner);
}

/** An unfinished node, whose entries and children are `null` until the caller fills them. */
export function blankNode(entries: number, children: number): TrieNode {
  const length = FIRST_ENTRY + 2 * countBits(entries) + countBits(children);
  return withHeader(blank(length), entries, children, NOBODY);
}

/** The smallest subtrie that keeps apart two entries of different hashes. */
export function fork(
  keyA: unknown,
  valueA: unknown,
  hashA: number,
  keyB: unknown,
  valueB: unknown,
  hashB: number,
  shift: number,
  owner: Owner,
): TrieNode {
  const a = branchOf(hashA, shift);
  const b = branchOf(hashB, shift);
  const below = shift + BITS_PER_LEVEL;
  if (a === b) return [0, a, owner, fork(keyA, valueA, hashA, keyB, valueB, hashB, below, owner)];
  return a & (b - 1)
    ? [a | b, 0, owner, keyA, valueA, keyB, valueB]
    : [a | b, 0, owner, keyB, valueB, keyA, valueA];
}

export function withSlot(node: TrieNode, slot: number, content: unknown, owner: Owner): TrieNode {
  const edited = mayEdit(node[OWNER], owner) ? node : node.slice();
  edited[OWNER] = owner;
  edited[slot] = content;
  return edited;
}

/** Replaces the value of the entry in `slot`. It copies only for a change. */
export function withValue(node: TrieNode, slot: number, value: unknown, owner: Owner): TrieNode {
  return Object.is(node[slot + 1], value) ? node : withSlot(node, slot + 1, value, owner);
}

/** Turns an empty branch, whose key belongs in `slot`, into an entry. */
export function withEntry(
  node: TrieNode,
  branch: number,
  slot: number,
  key: unknown,
  value: unknown,
  owner: Owner,
): TrieNode {
  const inPlace = mayResize(node, mayEdit(node[OWNER], owner));
  const edited = withPair(node, slot, key, value, inPlace);
  return withEntryMap(edited, entryMap(node) | branch, owner);
}

/** Turns the entry in `slot` into an empty branch. */
export function withoutEntry(node: TrieNode, branch: number, slot: number, owner: Owner): TrieNode {
  const edited = withoutPair(node, slot, mayEdit(node[OWNER], owner));
  return withEntryMap(edited, entryMap(node) ^ branch, owner);
}

/** Turns the entry in `slot` into a child. */
export function withFork(
  node: TrieNode,
  branch: number,
  slot: number,
  child: TrieNode,
  owner: Owner,
): TrieNode {
  const target = childSlot(node, branch) - 1;
  const length = node.length - 1;
  const edited = mayEdit(node[OWNER], owner) ? node : head(node, length);
  closeGap(edited, node, slot, target);
  for (let to = target + 1; to < length; to++) edited[to] = node[to + 1];
  edited[target] = child;
  if (edited === node) node.pop();
  return withHeader(edited, entryMap(node) ^ branch, childMap(node) | branch, owner);
}

/** Turns a child that holds a lone entry into that entry, for invariant 3. */
export function withLoneEntry(
  node: TrieNode,
  branch: number,
  child: TrieNode,
  owner: Owner,
): TrieNode {
  const slot = keySlot(node, branch);
  const source = childSlot(node, branch);
  const { length } = node;
  let edited = node;
  if (mayResize(node, mayEdit(node[OWNER], owner))) node.push(null);
  else if (length < SHORT) edited = shortCopy(node, length + 1, node[length - 1], null);
  else edited = node.toSpliced(length, 0, null);
  for (let from = length - 1; from > source; from--) edited[from + 1] = edited[from];
  for (let from = source - 1; from >= slot; from--) edited[from + 2] = edited[from];
  edited[slot] = child[FIRST_ENTRY];
  edited[slot + 1] = child[FIRST_ENTRY + 1];
  return withHeader(edited, entryMap(node) | branch, childMap(node) ^ branch, owner);
}

/** The entry of a branch, alone in a node of the level that starts at bit `shift`. */
export function loneEntry(node: TrieNode, branch: number, hash: number, shift: number): TrieNode {
  const slot = keySlot(node, branch);
  return [branchOf(hash, shift), 0, NOBODY, node[slot], node[slot + 1]];
}
