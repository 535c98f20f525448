import type { Equivalence } from '../../keys/equivalence.js';
import { ABSENT, newEdit, NOBODY } from '../edit.js';
import type { Rewrite } from '../visit.js';
import { Assembler } from './assembler.js';
import { type Bucket, bucketEntries, bucketWrite } from './bucket.js';
import { childMap, entriesEnd, entryMap, FIRST_ENTRY, isBucket, type TrieNode } from './node.js';

/**
 * Changes or drops entries, in the order of `forEach`, and counts the dropped ones. It hashes no
 * key, and keeps the nodes in which nothing changes.
 */
export function rewrite<K, V>(
  root: TrieNode,
  change: Rewrite<K, V>,
  rules: Equivalence<K>,
): [TrieNode, number] {
  let dropped = 0;

  function rewriteBucket(bucket: Bucket<K, V>): Bucket<K, V> {
    for (const { key, value: old } of bucketEntries(bucket)) {
      const value = change(old, key);
      if (value === ABSENT) dropped++;
      if (!Object.is(value, old)) bucket = bucketWrite(bucket, key, value, rules, newEdit(NOBODY));
    }
    return bucket;
  }

  // The entries go first, for the order of `change`. Their outcomes wait here for their turn.
  const outcomes: unknown[] = [NOBODY];

  function visit(node: TrieNode, start: number, out: Assembler): void {
    let end = start;
    for (let slot = FIRST_ENTRY, stop = entriesEnd(node); slot < stop; slot += 2) {
      const key = node[slot];
      const old = node[slot + 1];
      outcomes[end++] = isBucket(key)
        ? rewriteBucket(old as Bucket<K, V>)
        : change(old as V, key as K);
    }
    let slot = FIRST_ENTRY;
    for (
      let rest = entryMap(node) | childMap(node), i = node.length;
      rest !== 0;
      rest &= rest - 1
    ) {
      const branch = rest & -rest;
      if (childMap(node) & branch) {
        const child = node[--i] as TrieNode;
        visit(child, end, out.below());
        out.addBelow(branch, child);
        continue;
      }
      const key = node[slot];
      const value = outcomes[start++];
      slot += 2;
      if (isBucket(key)) out.addBucket(branch, value as Bucket<K, V>);
      else if (value === ABSENT) dropped++;
      else out.addEntry(branch, key, value);
    }
  }

  const top = new Assembler();
  visit(root, 0, top);
  return [top.finish(root), dropped];
}
