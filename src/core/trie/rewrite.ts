import type { Equivalence } from '../../keys/equivalence.js';
import { ABSENT, type Edit } from '../edit.js';
import type { Rewrite } from '../visit.js';
import { type Bucket, bucketEntries } from './bucket.js';
import {
  BUCKET,
  childMap,
  childSlot,
  entryMap,
  keySlot,
  type TrieNode,
  withoutEntry,
  withShrunkChild,
  withSlot,
} from './node.js';
import { writeColliding } from './write.js';

/**
 * Changes or drops entries, in iteration order and without hashing. Subtries in which nothing
 * changes are kept. With a new owner in `edit`, a node is copied once for all its new values.
 */
export function rewrite<K, V>(
  node: TrieNode,
  change: Rewrite<K, V>,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  let edited = node;
  for (let branches = entryMap(node); branches !== 0; branches &= branches - 1) {
    const branch = branches & -branches;
    const slot = keySlot(edited, branch);
    if (edited[slot] === BUCKET) {
      const bucket = edited[slot + 1] as Bucket<K, V>;
      for (const { key, value } of bucketEntries(bucket)) {
        edited = writeColliding(edited, branch, key, change(value, key), bucket.hash, rules, edit);
      }
      continue;
    }
    const old = edited[slot + 1] as V;
    const value = change(old, edited[slot] as K);
    if (value === ABSENT) edited = withoutEntry(edited, branch, null, edit.owner);
    else if (!Object.is(value, old)) edited = withSlot(edited, slot + 1, value, edit.owner);
  }
  for (let branches = childMap(node); branches !== 0; branches &= branches - 1) {
    const branch = branches & -branches;
    const oldChild = node[childSlot(node, branch)] as TrieNode;
    const child = rewrite(oldChild, change, rules, edit);
    if (child !== oldChild) edited = withShrunkChild(edited, branch, child, edit.owner);
  }
  return edited;
}
