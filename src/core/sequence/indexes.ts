// An entry's index is the number of entries before it. Unlike a position, it has no gaps.
import { lowestBit } from '../slots.js';
import {
  bitmapOf,
  branchOf,
  childAt,
  keySlot,
  type Sequence,
  type SequenceNode,
  sizeOf,
  startOf,
} from './node.js';

/** The index of the entry at a position that is taken. */
export function indexAt(sequence: Sequence, position: number): number {
  let index = 0;
  for (let node = sequence; node !== null;) {
    const branch = branchOf(node, position);
    for (let rest = bitmapOf(node) & ~(-1 << branch); rest !== 0; rest &= rest - 1) {
      index += sizeOfBranch(childAt(node, lowestBit(rest)));
    }
    node = childAt(node, branch);
  }
  return index;
}

/** Visits the entries from index `start` up to, but not including, index `end`. */
export function forEachBetween<K, V>(
  node: SequenceNode,
  start: number,
  end: number,
  visit: (value: V, key: K, position: number) => void,
): void {
  let index = 0;
  for (let rest = bitmapOf(node); rest !== 0 && index < end; rest &= rest - 1) {
    const branch = lowestBit(rest);
    const child = childAt(node, branch);
    const next = index + sizeOfBranch(child);
    if (next > start) {
      const slot = keySlot(branch);
      if (child === null) visit(node[slot + 1] as V, node[slot] as K, startOf(node, branch));
      else forEachBetween(child, start - index, end - index, visit);
    }
    index = next;
  }
}

/** A branch that is in use and has no child holds one entry. */
function sizeOfBranch(child: Sequence): number {
  return child === null ? 1 : sizeOf(child);
}
