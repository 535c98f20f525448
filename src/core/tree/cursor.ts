import type { Cursor } from '../visit.js';
import { sizeOf, type Tree, type TreeNode } from './node.js';

/** Walks the entries from index `start` up to, but not including, `end`, in either direction. */
export class TreeCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  /** The nodes whose own entry is still to come, the nearest last. */
  private readonly pending: TreeNode<K, V>[] = [];
  private remaining: number;

  constructor(
    tree: Tree<K, V>,
    start: number,
    end: number,
    private readonly descending: boolean,
  ) {
    this.remaining = end - start;
    let skip = descending ? sizeOf(tree) - end : start;
    for (let node = tree; node !== null;) {
      const nearSize = sizeOf(this.nearSide(node));
      if (skip <= nearSize) {
        this.pending.push(node);
        node = this.nearSide(node);
      } else {
        skip -= nearSize + 1;
        node = this.farSide(node);
      }
    }
  }

  advance(): boolean {
    if (this.remaining <= 0) return false;
    this.remaining--;
    const node = this.pending.pop()!;
    this.key = node.key;
    this.value = node.value;
    for (let next = this.farSide(node); next !== null; next = this.nearSide(next)) {
      this.pending.push(next);
    }
    return true;
  }

  private nearSide(node: TreeNode<K, V>): Tree<K, V> {
    return this.descending ? node.right : node.left;
  }

  private farSide(node: TreeNode<K, V>): Tree<K, V> {
    return this.descending ? node.left : node.right;
  }
}
