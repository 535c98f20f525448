import { identical } from '../../keys/equals.js';
import { type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT } from '../edit.js';
import type { OnDifference } from '../visit.js';
import { bucketAt, bucketEntries, bucketGet } from './bucket.js';
import {
  BITS_PER_LEVEL,
  childMap,
  childSlot,
  EMPTY,
  entryMap,
  isBucket,
  keySlot,
  loneEntry,
  type TrieNode,
} from './node.js';
import { hashAt } from './write.js';

/** Rules under which a diff tells a key from an equal one. */
export function byIdentity<K>(rules: Equivalence<K>): Equivalence<K> {
  return { equals: identical, hash: (key) => hashBy(rules, key) };
}

/** Reports differences branch by branch, and returns whether `report` stopped it. */
export function diff<K, V>(
  a: TrieNode,
  b: TrieNode,
  shift: number,
  rules: Equivalence<K>,
  report: OnDifference<K, V>,
): boolean {
  if (a === b) return false;
  const children = childMap(a) | childMap(b);
  for (let rest = children | entryMap(a) | entryMap(b); rest !== 0; rest &= rest - 1) {
    const branch = rest & -rest;
    const below = shift + BITS_PER_LEVEL;
    const stopped =
      children & branch
        ? diff(
            asChild(a, branch, below, rules),
            asChild(b, branch, below, rules),
            below,
            rules,
            report,
          )
        : diffEntries(a, b, branch, rules, report);
    if (stopped) return true;
  }
  return false;
}

/** Whatever a branch holds, as a node of the level that starts at bit `shift`. */
export function asChild<K>(
  node: TrieNode,
  branch: number,
  shift: number,
  rules: Equivalence<K>,
): TrieNode {
  if (childMap(node) & branch) return node[childSlot(node, branch)] as TrieNode;
  if ((entryMap(node) & branch) === 0) return EMPTY;
  return loneEntry(node, branch, hashAt(node, keySlot(node, branch), rules), shift);
}

function diffEntries<K, V>(
  a: TrieNode,
  b: TrieNode,
  branch: number,
  rules: Equivalence<K>,
  report: OnDifference<K, V>,
): boolean | void {
  if (entryMap(a) & entryMap(b) & branch) {
    const slotA = keySlot(a, branch);
    const slotB = keySlot(b, branch);
    if (a[slotA] === b[slotB]) {
      if (Object.is(a[slotA + 1], b[slotB + 1])) return false;
      if (!isBucket(a[slotA])) return report(a[slotA] as K, a[slotA + 1] as V, b[slotB + 1] as V);
    }
  }
  // These buckets are only read, so their hash does not matter.
  const before = bucketAt<K, V>(a, branch, 0);
  const after = bucketAt<K, V>(b, branch, 0);
  return (
    bucketEntries(before).some(({ key, value }) => {
      const other = bucketGet(after, key, rules);
      return !Object.is(value, other) && report(key, value, other);
    }) ||
    bucketEntries(after).some(
      ({ key, value }) => bucketGet(before, key, rules) === ABSENT && report(key, ABSENT, value),
    )
  );
}
