import { highestBit, lowestBit } from '../slots.js';
import type { Cursor } from '../visit.js';
import {
  bitmapOf,
  innerAt,
  isFiner,
  isLeaf,
  keySlot,
  partOf,
  type Sequence,
  type SequenceNode,
} from './node.js';

/** Walks a sequence in either direction. */
export class SequenceCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  /** The branches of `leaf` that are still to come. */
  private rest = 0;
  private leaf: Sequence = null;
  /** The nodes still to enter, the nearest last. */
  private readonly pending: SequenceNode[];

  constructor(
    sequence: Sequence,
    private readonly descending: boolean,
  ) {
    this.pending = sequence === null ? [] : [sequence];
  }

  advance(): boolean {
    if (this.rest === 0 && !this.enterNextLeaf()) return false;
    const branch = this.descending ? highestBit(this.rest) : lowestBit(this.rest);
    this.rest ^= 1 << branch;
    const leaf = this.leaf!;
    const slot = keySlot(branch);
    if (isFiner(leaf[slot])) return this.enterFiner(leaf[slot + 1] as SequenceNode);
    this.key = leaf[slot] as K;
    this.value = leaf[slot + 1] as V;
    return true;
  }

  private enterFiner(finer: SequenceNode): boolean {
    if (this.rest !== 0) this.pending.push(partOf(this.leaf!, this.rest));
    this.leaf = finer;
    this.rest = bitmapOf(finer);
    return this.advance();
  }

  private enterNextLeaf(): boolean {
    for (let node = this.pending.pop(); node !== undefined; node = this.pending.pop()) {
      if (isLeaf(node)) {
        this.leaf = node;
        this.rest = bitmapOf(node);
        return true;
      }
      for (let rest = bitmapOf(node); rest !== 0;) {
        const farthest = this.descending ? lowestBit(rest) : highestBit(rest);
        rest ^= 1 << farthest;
        this.pending.push(innerAt(node, farthest)!);
      }
    }
    return false;
  }
}
