import { endOf, NO_ENTRIES } from './block.js';
import type { Tree, TreeNode } from './node.js';

/**
 * What is left of a tree in a walk beside another one: `block` from `slot` on, then all of `tree`,
 * then the nodes of a stack with their right subtrees. It opens a subtree only when it must, so
 * that one which both sides share can be passed over whole.
 */
export class Rest<K, V> {
  block = NO_ENTRIES;
  slot = 0;
  private readonly stack: TreeNode<K, V>[] = [];

  constructor(public tree: Tree<K, V>) {}

  isBetweenBlocks(): boolean {
    return this.slot === endOf(this.block);
  }

  /** Sets the top of `tree` aside, so that its left subtree comes next. */
  open(): void {
    this.stack.push(this.tree!);
    this.tree = this.tree!.left;
  }

  /** Makes `block[slot]` the next key, and tells whether there is one. */
  hasEntry(): boolean {
    return !this.isBetweenBlocks() || this.enterNextBlock();
  }

  private enterNextBlock(): boolean {
    while (this.tree !== null) this.open();
    const node = this.stack.pop();
    if (node === undefined) return false;
    this.block = node.block;
    this.slot = 0;
    this.tree = node.right;
    return true;
  }
}
