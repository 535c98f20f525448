import type { Comparator } from '../../keys/comparator.js';
import { ABSENT } from '../edit.js';
import type { OnDifference } from '../visit.js';
import { endOf, orderOf } from './block.js';
import { sizeOf, type Tree } from './node.js';
import { Rest } from './rest.js';

/** Reports differences in key order, and returns whether `report` stopped it. */
export function diff<K, V>(
  before: Tree<K, V>,
  after: Tree<K, V>,
  comparator: Comparator<K>,
  report: OnDifference<K, V>,
): boolean {
  const a = new Rest(before);
  const b = new Rest(after);
  for (;;) {
    if (a.isBetweenBlocks() && b.isBetweenBlocks()) {
      // Opening the larger subtree first brings shared ones face to face.
      while (a.tree !== b.tree) (sizeOf(a.tree) >= sizeOf(b.tree) ? a : b).open();
      a.tree = b.tree = null;
    }
    const inA = a.hasEntry();
    const inB = b.hasEntry();
    if (!inA && !inB) return false;
    if (inA && inB && skipSame(a, b)) continue;

    const keyA = (inA ? a.block[a.slot] : undefined) as K;
    const keyB = (inB ? b.block[b.slot] : undefined) as K;
    const order = !inA ? 1 : !inB ? -1 : orderOf(comparator, keyA, keyB);
    const old = order > 0 ? ABSENT : (a.block[(a.slot += 2) - 1] as V);
    const value = order < 0 ? ABSENT : (b.block[(b.slot += 2) - 1] as V);
    if (!Object.is(old, value) && report(order > 0 ? keyB : keyA, old, value)) return true;
  }
}

/** Passes over the entries that the two blocks have alike, and tells whether there were any. */
function skipSame<K, V>(a: Rest<K, V>, b: Rest<K, V>): boolean {
  const { block: x, slot: i } = a;
  const { block: y, slot: j } = b;
  const most = Math.min(endOf(x) - i, endOf(y) - j);
  let run = x === y && i === j ? most : 0;
  while (run < most && x[i + run] === y[j + run] && Object.is(x[i + run + 1], y[j + run + 1])) {
    run += 2;
  }
  a.slot += run;
  b.slot += run;
  return run > 0;
}
