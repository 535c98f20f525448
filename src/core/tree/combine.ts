import type { Comparator } from '../../keys/comparator.js';
import { ABSENT } from '../edit.js';
import { type Plan, settle } from '../visit.js';
import { type Block, Collector, endOf, NO_ENTRIES, orderOf, precedes, search } from './block.js';
import { link, relink } from './join.js';
import { sizeOf, type Tree } from './node.js';
import { Rest } from './rest.js';

/**
 * A set operation on two trees. It goes through the nodes of one, the frame, and merges into each
 * block the entries of the other that reach up to it.
 *
 * Trees of like size may be versions, so it looks out for shared subtrees and blocks. Otherwise the
 * large tree is the frame, and it is entered only where the small one has a key.
 */
export function combine<K, V>(
  mine: Tree<K, V>,
  theirs: Tree<K, V>,
  plan: Plan<K, V>,
  comparator: Comparator<K>,
): Tree<K, V> {
  const isSwapped = sizeOf(theirs) > 2 * sizeOf(mine);
  const isSparse = isSwapped || sizeOf(mine) > 2 * sizeOf(theirs);
  const keepsFrame = isSwapped ? plan.theirs : plan.mine;
  const keepsRest = isSwapped ? plan.mine : plan.theirs;
  const rest = new Rest(isSwapped ? mine : theirs);
  const out = new Collector();
  let keptMyValues = true;

  /** `next` is the node whose block follows the subtree. */
  function visit(node: Tree<K, V>, next: Tree<K, V>): Tree<K, V> {
    if (node === null) return null;
    if (isSparse) {
      const reaches =
        rest.hasEntry() &&
        (next === null || precedes(comparator, rest.block[rest.slot] as K, next.first));
      if (!reaches) return keepsFrame ? node : null;
    } else if (!plan.resolve && rest.isBetweenBlocks()) {
      while (sizeOf(rest.tree) > node.size) rest.open();
      if (rest.tree === node) {
        rest.tree = null;
        return plan.common ? node : null;
      }
    }
    return relink(node, visit(node.left, node), merge(node.block), visit(node.right, next));
  }

  function merge(block: Block): Block {
    const end = endOf(block);
    let slot = 0;
    if (rest.hasEntry() && rest.block === block && rest.slot === 0 && !plan.resolve) {
      rest.slot = end;
      return plan.common ? block : NO_ENTRIES;
    }
    while (slot < end && rest.hasEntry()) {
      const otherKey = rest.block[rest.slot] as K;
      const other = rest.block[rest.slot + 1] as V;
      let order: number;
      if (isSparse) {
        if (precedes(comparator, block[end - 2] as K, otherKey)) break;
        const found = search(block, otherKey, comparator);
        const stop = found < 0 ? ~found : found;
        if (keepsFrame) out.addRun(block, slot, stop);
        slot = stop;
        order = found < 0 ? 1 : 0;
      } else {
        order = orderOf(comparator, block[slot] as K, otherKey);
      }

      if (order < 0) {
        if (keepsFrame) out.add(block[slot], block[slot + 1]);
      } else if (order > 0) {
        if (keepsRest) out.add(otherKey, other);
      } else if (isSwapped) {
        addCommon(otherKey, other, block[slot + 1] as V);
      } else {
        addCommon(block[slot] as K, block[slot + 1] as V, other);
      }
      if (order <= 0) slot += 2;
      if (order >= 0) rest.slot += 2;
    }
    if (keepsFrame && slot === 0 && out.isEmpty()) return block;
    if (keepsFrame) out.addRun(block, slot, end);
    return out.finish(block);
  }

  function addCommon(key: K, myValue: V, theirValue: V): void {
    const value = settle(plan, myValue, theirValue, key);
    if (value !== ABSENT) out.add(key, value);
    if (isSwapped && !Object.is(value, myValue)) keptMyValues = false;
  }

  const tree = visit(isSwapped ? theirs : mine, null);
  for (; keepsRest && rest.hasEntry(); rest.slot = endOf(rest.block)) {
    out.addRun(rest.block, rest.slot, endOf(rest.block));
  }
  const result = link(tree, out.finish(NO_ENTRIES), null);
  return isSwapped && keptMyValues && sizeOf(result) === sizeOf(mine) ? mine : result;
}
