import { NOBODY } from '../edit.js';
import { type Bucket, bucketEntries } from './bucket.js';
import { BUCKET, childMap, entryMap, FIRST_ENTRY, type TrieNode } from './node.js';

/**
 * Makes nodes from their branches, given in ascending order, with one allocation for each node. An
 * operation has one assembler for each level of the trie, and uses it for node after node.
 */
export class Assembler {
  private readonly slots: TrieNode = [0, 0, NOBODY];
  private end = FIRST_ENTRY;
  private readonly children: TrieNode[] = [];
  private entryBits = 0;
  private childBits = 0;
  private next: Assembler | null = null;

  /** The assembler of the next level. */
  below(): Assembler {
    return (this.next ??= new Assembler());
  }

  addEntry(branch: number, key: unknown, value: unknown): void {
    this.entryBits |= branch;
    this.slots[this.end++] = key;
    this.slots[this.end++] = value;
  }

  /**
   * Adds what the level below has gathered, which is `old` if that holds just the same. For
   * invariant 3, nothing or a lone entry makes no node.
   */
  addBelow(branch: number, old: TrieNode): void {
    const below = this.below();
    if (below.childBits !== 0 || below.end > FIRST_ENTRY + 2) {
      this.addChild(branch, below.finish(old));
    } else if (below.entryBits !== 0) {
      this.addEntry(branch, below.slots[FIRST_ENTRY], below.slots[FIRST_ENTRY + 1]);
      below.entryBits = 0;
      below.end = FIRST_ENTRY;
    }
  }

  addChild(branch: number, child: TrieNode): void {
    this.childBits |= branch;
    this.children.push(child);
  }

  /** Takes a bucket of any size, and keeps invariant 4. */
  addBucket(branch: number, bucket: Bucket<unknown, unknown>): void {
    if (bucket.size > 1) this.addEntry(branch, BUCKET, bucket);
    else for (const { key, value } of bucketEntries(bucket)) this.addEntry(branch, key, value);
  }

  /** The node of all that was added, which is `old` if that holds just the same. */
  finish(old: TrieNode): TrieNode {
    const { slots, children } = this;
    let { end } = this;
    while (children.length > 0) slots[end++] = children.pop();
    slots[0] = this.entryBits;
    slots[1] = this.childBits;
    this.entryBits = this.childBits = 0;
    this.end = FIRST_ENTRY;

    let same = entryMap(slots) === entryMap(old) && childMap(slots) === childMap(old);
    for (let slot = FIRST_ENTRY; same && slot < end; slot++)
      same = Object.is(slots[slot], old[slot]);
    return same ? old : slots.slice(0, end);
  }
}
