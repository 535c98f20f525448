/**
 * Entries in the order of their positions, which are whole numbers with gaps. Each run of 16
 * positions is one chunk, a trie node without children, and a red-black tree holds the chunks:
 *
 *                    1: [16, 17, 29]                  chunk number: [positions in use]
 *                   /               \
 *          -1: [-2, -1]           7: [112]
 *
 * So iteration reads arrays, and no chunk is ever empty. Tombstones would be simpler, but they need
 * compacting, and an undo history could replay that compaction at every step.
 */
import { compare } from '../keys/compare.js';
import { ABSENT, type Edit, type Maybe } from './edit.js';
import { TreeCursor } from './tree/cursor.js';
import { fromSorted } from './tree/load.js';
import { sizeOf, type Tree } from './tree/node.js';
import * as tree from './tree/read.js';
import { write as writeTree } from './tree/write.js';
import {
  blankNode,
  EMPTY,
  entryMap,
  FIRST_ENTRY,
  keySlot,
  type TrieNode,
  withEntry,
  withoutEntry,
  withSlot,
} from './trie/node.js';
import type { Cursor } from './visit.js';

export type Sequence = Tree<number, TrieNode>;

/** An entry with its place in a sequence. */
export interface Link<K, V> {
  readonly key: K;
  readonly value: V;
  readonly position: number;
}

const CHUNK_SIZE = 16;

const chunkNumberOf = (position: number): number => Math.floor(position / CHUNK_SIZE);
const branchOf = (position: number): number => 1 << (position & (CHUNK_SIZE - 1));

function chunkAt(sequence: Sequence, position: number): TrieNode {
  return tree.find(sequence, chunkNumberOf(position), compare)?.value ?? EMPTY;
}

export function isTaken(sequence: Sequence, position: number): boolean {
  return (entryMap(chunkAt(sequence, position)) & branchOf(position)) !== 0;
}

/** The first or the last entry. */
export function outermost<K, V>(sequence: Sequence, last: boolean): Link<K, V> | undefined {
  if (sequence === null) return undefined;
  const { key: number, value: chunk } = last ? tree.lastNode(sequence) : tree.firstNode(sequence);
  const branches = entryMap(chunk);
  const slot = last ? chunk.length - 2 : FIRST_ENTRY;
  const position = number * CHUNK_SIZE + 31 - Math.clz32(last ? branches : branches & -branches);
  return { key: chunk[slot] as K, value: chunk[slot + 1] as V, position };
}

/** Fills, overwrites or, if `value` is `ABSENT`, frees a position. It calls no user code. */
export function write<K, V>(
  sequence: Sequence,
  position: number,
  key: K,
  value: Maybe<V>,
  edit: Edit,
): Sequence {
  const { owner } = edit;
  const branch = branchOf(position);
  const old = chunkAt(sequence, position);
  let chunk: Maybe<TrieNode>;
  if (value === ABSENT)
    chunk = entryMap(old) === branch ? ABSENT : withoutEntry(old, branch, null, owner);
  else if (entryMap(old) & branch) chunk = withSlot(old, keySlot(old, branch) + 1, value, owner);
  else chunk = withEntry(old, branch, key, value, owner);
  return chunk === old
    ? sequence
    : writeTree(sequence, chunkNumberOf(position), chunk, compare, edit);
}

/** Builds a sequence from links of ascending positions in O(n). */
export function load(links: Link<unknown, unknown>[]): Sequence {
  const numbers: number[] = [];
  const chunks: TrieNode[] = [];
  for (let start = 0, end = 0; start < links.length; start = end) {
    const number = chunkNumberOf(links[start]!.position);
    let branches = 0;
    while (end < links.length && chunkNumberOf(links[end]!.position) === number) {
      branches |= branchOf(links[end++]!.position);
    }
    const chunk = blankNode(branches, 0);
    for (let i = start, slot = FIRST_ENTRY; i < end; i++) {
      chunk[slot++] = links[i]!.key;
      chunk[slot++] = links[i]!.value;
    }
    numbers.push(number);
    chunks.push(chunk);
  }
  return fromSorted(numbers, chunks);
}

export function forEach<K, V>(sequence: Sequence, visit: (value: V, key: K) => void): void {
  tree.forEach(sequence, (chunk) => {
    for (let slot = FIRST_ENTRY; slot < chunk.length; slot += 2)
      visit(chunk[slot + 1] as V, chunk[slot] as K);
  });
}

export class SequenceCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  private readonly chunks: Cursor<number, TrieNode>;
  private chunk = EMPTY;
  private slot = 0;

  constructor(
    sequence: Sequence,
    private readonly descending: boolean,
  ) {
    this.chunks = new TreeCursor(sequence, 0, sizeOf(sequence), descending);
  }

  advance(): boolean {
    if (this.slot < FIRST_ENTRY || this.slot >= this.chunk.length) {
      if (!this.chunks.advance()) return false;
      this.chunk = this.chunks.value;
      this.slot = this.descending ? this.chunk.length - 2 : FIRST_ENTRY;
    }
    this.key = this.chunk[this.slot] as K;
    this.value = this.chunk[this.slot + 1] as V;
    this.slot += this.descending ? -2 : 2;
    return true;
  }
}
