import type { Cursor } from '../visit.js';
import { type Bucket, bucketEntries } from './bucket.js';
import { EMPTY, entriesEnd, FIRST_ENTRY, isBucket, type TrieNode } from './node.js';

/** Walks a trie in the same order as `forEach`. */
export class TrieCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  /** Keys and values in turn, of which those from `slot` up to `end` are still to come. */
  private slots: unknown[] = EMPTY;
  private slot = 0;
  private end = 0;
  /** The nodes still to enter, the nearest last. */
  private readonly pending: TrieNode[];

  constructor(root: TrieNode) {
    this.pending = [root];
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
    for (let node = this.pending.pop(); node !== undefined; node = this.pending.pop()) {
      const end = entriesEnd(node);
      for (let slot = end; slot < node.length; slot++) this.pending.push(node[slot] as TrieNode);
      if (end === FIRST_ENTRY) continue;
      this.slots = node;
      this.slot = FIRST_ENTRY;
      this.end = end;
      return true;
    }
    return false;
  }

  private unpackBucket(): void {
    const entries = bucketEntries(this.slots[this.slot + 1] as Bucket<K, V>);
    const rest = this.slots.slice(this.slot + 2, this.end);
    this.slots = entries.flatMap(({ key, value }): unknown[] => [key, value]).concat(rest);
    this.slot = 0;
    this.end = this.slots.length;
  }
}
