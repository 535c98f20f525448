import type { Cursor } from '../visit.js';
import { countOf, NO_ENTRIES } from './block.js';
import { sizeOf, type Tree, type TreeNode } from './node.js';

/** Walks the entries from index `start` up to, but not including, `end`, in either direction. */
export class TreeCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  /** Of this block, the slots from `slot` up to `stop` are still to come, by `step`. */
  private block = NO_ENTRIES;
  private slot = 0;
  private stop = 0;
  private readonly step: number;
  /** The nodes whose own block is still to come, the nearest last. */
  private readonly pending: TreeNode<K, V>[] = [];
  /** How many entries to pass over in the next block, and how many to give after this one. */
  private skip: number;
  private remaining: number;

  constructor(tree: Tree<K, V>, start: number, end: number, descending: boolean) {
    this.step = descending ? -2 : 2;
    this.remaining = end - start;
    this.skip = descending ? sizeOf(tree) - end : start;
    for (let node = tree; node !== null;) {
      const throughBlock = node.size - sizeOf(this.farSide(node));
      if (this.skip >= throughBlock) {
        this.skip -= throughBlock;
        node = this.farSide(node);
        continue;
      }
      this.pending.push(node);
      node = this.nearSide(node);
      if (this.skip < sizeOf(node)) continue;
      this.skip -= sizeOf(node);
      break;
    }
  }

  advance(): boolean {
    if (this.slot === this.stop && !this.enterNextBlock()) return false;
    const { block, slot } = this;
    this.key = block[slot] as K;
    this.value = block[slot + 1] as V;
    this.slot = slot + this.step;
    return true;
  }

  private enterNextBlock(): boolean {
    if (this.remaining <= 0) return false;
    const node = this.pending.pop()!;
    const ahead = countOf(node.block) - this.skip;
    this.block = node.block;
    this.slot = 2 * (this.step > 0 ? this.skip : ahead - 1);
    this.stop = this.slot + this.step * Math.min(ahead, this.remaining);
    this.remaining -= ahead;
    this.skip = 0;
    for (let next = this.farSide(node); next !== null; next = this.nearSide(next)) {
      this.pending.push(next);
    }
    return true;
  }

  private nearSide(node: TreeNode<K, V>): Tree<K, V> {
    return this.step < 0 ? node.right : node.left;
  }

  private farSide(node: TreeNode<K, V>): Tree<K, V> {
    return this.step < 0 ? node.left : node.right;
  }
}
