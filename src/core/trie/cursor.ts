import type { Cursor } from '../visit.js';
import { type Bucket, bucketEntries } from './bucket.js';
import { EMPTY, entriesEnd, FIRST_ENTRY, isBucket, type TrieNode } from './node.js';

/** The children of a node that are still to be entered: those from `slot` down to `end`. */
interface Pending {
  readonly node: TrieNode;
  slot: number;
  readonly end: number;
  readonly above: Pending | null;
}

/** Walks a trie in the same order as `forEach`. */
export class TrieCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  /** Keys and values in turn, of which those from `slot` up to `end` are still to come. */
  private slots: unknown[] = EMPTY;
  private slot = 0;
  private end = 0;
  private pending: Pending | null = null;

  constructor(root: TrieNode) {
    this.enter(root);
  }

  advance(): boolean {
    if (this.slot === this.end && !this.enterNextNode()) return false;
    if (isBucket(this.slots[this.slot])) this.unpackBucket();
    this.key = this.slots[this.slot] as K;
    this.value = this.slots[this.slot + 1] as V;
    this.slot += 2;
    return true;
  }

  /** Moves on to the next node that has entries. */
  private enterNextNode(): boolean {
    for (let pending = this.pending; pending !== null; pending = this.pending) {
      const child = pending.node[pending.slot--] as TrieNode;
      if (pending.slot < pending.end) this.pending = pending.above;
      this.enter(child);
      if (this.end > FIRST_ENTRY) return true;
    }
    return false;
  }

  private enter(node: TrieNode): void {
    const end = entriesEnd(node);
    if (end < node.length) this.pending = { node, slot: node.length - 1, end, above: this.pending };
    this.slots = node;
    this.slot = FIRST_ENTRY;
    this.end = end;
  }

  private unpackBucket(): void {
    const entries = bucketEntries(this.slots[this.slot + 1] as Bucket<K, V>);
    const rest = this.slots.slice(this.slot + 2, this.end);
    this.slots = entries.flatMap(({ key, value }): unknown[] => [key, value]).concat(rest);
    this.slot = 0;
    this.end = this.slots.length;
  }
}
