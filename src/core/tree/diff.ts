import type { Comparator } from '../../keys/comparator.js';
import { compareBy } from '../../keys/compare.js';
import { ABSENT } from '../edit.js';
import type { OnDifference } from '../visit.js';
import { sizeOf, type Tree, type TreeNode } from './node.js';

/**
 * Reports differences in key order, and returns whether `report` stopped it.
 *
 * What is left of each side is one subtree, followed by a stack of entries that each have their
 * right subtree still to come. Opening the larger subtree first brings shared ones face to face.
 */
export function diff<K, V>(
  a: Tree<K, V>,
  b: Tree<K, V>,
  comparator: Comparator<K>,
  report: OnDifference<K, V>,
): boolean {
  const restOfA: TreeNode<K, V>[] = [];
  const restOfB: TreeNode<K, V>[] = [];
  for (;;) {
    while (a !== b) {
      if (sizeOf(a) >= sizeOf(b)) {
        restOfA.push(a!);
        a = a!.left;
      } else {
        restOfB.push(b!);
        b = b!.left;
      }
    }
    const nextA = restOfA.at(-1);
    const nextB = restOfB.at(-1);
    if (!nextA && !nextB) return false;

    const order = !nextA ? 1 : !nextB ? -1 : compareKeys(nextA.key, nextB.key, comparator);
    const before = order <= 0 ? restOfA.pop() : undefined;
    const after = order >= 0 ? restOfB.pop() : undefined;
    a = before?.right ?? null;
    b = after?.right ?? null;
    if (before && after && Object.is(before.value, after.value)) continue;
    const { key } = (before ?? after)!;
    if (report(key, before ? before.value : ABSENT, after ? after.value : ABSENT)) return true;
  }
}

function compareKeys<K>(a: K, b: K, comparator: Comparator<K>): number {
  return a === b ? 0 : compareBy(comparator, a, b);
}
