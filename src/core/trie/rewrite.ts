import type { Equivalence } from '../../keys/equivalence.js';
import { ABSENT, newEdit, NOBODY } from '../edit.js';
import type { Rewrite } from '../visit.js';
import { Assembler } from './assembler.js';
import { type Bucket, bucketEntries, bucketWrite } from './bucket.js';
import { childMap, entryMap, FIRST_ENTRY, isBucket, type TrieNode } from './node.js';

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

  function visit(node: TrieNode, out: Assembler): TrieNode {
    // The results go into a copy first, since a child may turn into an entry between the others.
    const copy = node.slice();
    let changed = false;
    let keepsShape = true;
    let slot = FIRST_ENTRY;
    for (let rest = entryMap(node); rest !== 0; rest &= rest - 1, slot += 2) {
      const key = node[slot];
      const old = node[slot + 1];
      const value = isBucket(key) ? rewriteBucket(old as Bucket<K, V>) : change(old as V, key as K);
      if (Object.is(value, old)) continue;
      copy[slot + 1] = value;
      changed = true;
      if (value === ABSENT) dropped++;
      if (value === ABSENT || isBucket(key)) keepsShape = false;
    }
    for (let i = node.length - 1; i >= slot; i--) {
      const child = (copy[i] = visit(node[i] as TrieNode, out.below()));
      if (child === node[i]) continue;
      changed = true;
      if (child.length <= FIRST_ENTRY + 2) keepsShape = false;
    }
    if (!changed) return node;
    if (keepsShape) return copy;

    slot = FIRST_ENTRY;
    for (
      let rest = entryMap(node) | childMap(node), i = node.length;
      rest !== 0;
      rest &= rest - 1
    ) {
      const branch = rest & -rest;
      if (childMap(node) & branch) {
        out.addChild(branch, copy[--i] as TrieNode);
        continue;
      }
      const key = copy[slot++];
      const value = copy[slot++];
      if (isBucket(key)) out.addBucket(branch, value as Bucket<K, V>);
      else if (value !== ABSENT) out.addEntry(branch, key, value);
    }
    return out.finish(node);
  }

  return [visit(root, new Assembler()), dropped];
}
