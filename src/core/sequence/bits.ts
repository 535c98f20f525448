// Walks that say something of each entry in one bit. They deal in a position and a run of bits, of
// which the lowest is for that position and the others for the whole numbers after it. A run never
// crosses a multiple of `RUN`, and a position with a fraction is a run of its own.
import { lowestBit } from '../slots.js';
import {
  bitmapOf,
  childAt,
  finerAt,
  isLeaf,
  keySlot,
  type SequenceNode,
  spanOf,
  startOf,
} from './node.js';

/** The branches of a leaf. */
export const RUN = 16;

/** Tests the entries in order, and reports those that pass. Returns how many did. */
export function testEach<K, V>(
  node: SequenceNode,
  test: (value: V, key: K) => unknown,
  report: (position: number, bits: number) => void,
): number {
  const hasEntries = isLeaf(node);
  const isRun = spanOf(node) === 1;
  let count = 0;
  let bits = 0;
  for (let rest = bitmapOf(node); rest !== 0; rest &= rest - 1) {
    const branch = lowestBit(rest);
    const child = hasEntries ? finerAt(node, branch) : childAt(node, branch);
    if (child !== null) {
      count += testEach(child, test, report);
    } else if (test(node[keySlot(branch) + 1] as V, node[keySlot(branch)] as K)) {
      count++;
      if (isRun) bits |= 1 << branch;
      else report(startOf(node, branch), 1);
    }
  }
  if (bits !== 0) report(startOf(node), bits);
  return count;
}

/** Visits, in order, the entries whose bit is set. */
export function forEachSet<K, V>(
  node: SequenceNode,
  bitsFrom: (position: number) => number,
  visit: (value: V, key: K) => void,
): void {
  const hasEntries = isLeaf(node);
  const isRun = spanOf(node) === 1;
  const bits = isRun ? bitsFrom(startOf(node)) : 0;
  for (let rest = bitmapOf(node); rest !== 0; rest &= rest - 1) {
    const branch = lowestBit(rest);
    const child = hasEntries ? finerAt(node, branch) : childAt(node, branch);
    if (child !== null) forEachSet(child, bitsFrom, visit);
    else if ((isRun ? bits >> branch : bitsFrom(startOf(node, branch))) & 1) {
      visit(node[keySlot(branch) + 1] as V, node[keySlot(branch)] as K);
    }
  }
}
