import type { Comparator } from '../../keys/comparator.js';
import { ABSENT, type Maybe } from '../edit.js';
import { type Plan, resolveBoth } from '../visit.js';
import {
  type Block,
  BlockWriter,
  endOf,
  NO_ENTRIES,
  orderOf,
  precedes,
  search,
  withEntryAt,
} from './block.js';
import { link, relink } from './join.js';
import { sizeOf, type Tree } from './node.js';
import { Rest } from './rest.js';

/** For this many keys, splicing a block beats collecting its entries. */
const SPLICES = 3;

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
  const out = new BlockWriter();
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
    const left = visit(node.left, node);
    const block = isSparse ? probe(node.block) : combineBlock(node.block);
    return relink(node, left, block, visit(node.right, next));
  }

  /** Walks a block and the rest side by side. */
  function combineBlock(block: Block): Block {
    const end = endOf(block);
    let slot = 0;
    if (rest.hasEntry() && rest.block === block && rest.slot === 0 && !plan.resolve) {
      rest.slot = end;
      return plan.common ? block : NO_ENTRIES;
    }
    while (slot < end && rest.hasEntry()) {
      const key = block[slot] as K;
      const otherKey = rest.block[rest.slot] as K;
      const other = rest.block[rest.slot + 1] as V;
      const order = orderOf(comparator, key, otherKey);
      if (order < 0) {
        if (keepsFrame) out.add(key, block[slot + 1]);
      } else if (order > 0) {
        if (keepsRest) out.add(otherKey, other);
      } else {
        const myKey = isSwapped ? otherKey : key;
        const value = settleCommon(myKey, block[slot + 1] as V, other);
        if (value !== ABSENT) out.add(myKey, value);
      }
      if (order <= 0) slot += 2;
      if (order >= 0) rest.slot += 2;
    }
    if (keepsFrame) out.addRun(block, slot, end);
    return out.finish(block);
  }

  /** Searches a block for each key of the rest that reaches up to it. */
  function probe(block: Block): Block {
    const last = block[endOf(block) - 2] as K;
    for (let splices = 0; rest.hasEntry(); rest.slot += 2) {
      const otherKey = rest.block[rest.slot] as K;
      const other = rest.block[rest.slot + 1] as V;
      if (precedes(comparator, last, otherKey)) break;
      if (keepsFrame && splices++ === SPLICES) return combineBlock(block);
      const slot = search(block, otherKey, comparator);
      if (slot < 0) {
        if (keepsRest && keepsFrame) block = block.toSpliced(~slot, 0, otherKey, other);
        else if (keepsRest) out.add(otherKey, other);
        continue;
      }
      const key = isSwapped ? otherKey : (block[slot] as K);
      const value = settleCommon(key, block[slot + 1] as V, other);
      if (keepsFrame) block = withEntryAt(block, slot, key, value);
      else if (value !== ABSENT) out.add(key, value);
    }
    return keepsFrame ? block : out.finish(block);
  }

  function settleCommon(key: K, inFrame: V, inRest: V): Maybe<V> {
    if (!isSwapped) return resolveBoth(plan, inFrame, inRest, key);
    const value = resolveBoth(plan, inRest, inFrame, key);
    if (!Object.is(value, inRest)) keptMyValues = false;
    return value;
  }

  const tree = visit(isSwapped ? theirs : mine, null);
  for (; keepsRest && rest.hasEntry(); rest.slot = endOf(rest.block)) {
    out.addRun(rest.block, rest.slot, endOf(rest.block));
  }
  const result = link(tree, out.finish(NO_ENTRIES), null);
  return isSwapped && keptMyValues && sizeOf(result) === sizeOf(mine) ? mine : result;
}
