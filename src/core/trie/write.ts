import { equalBy, type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, type Edit, type Maybe, noteFound } from '../edit.js';
import { type Bucket, bucketAt, bucketEntries, bucketWrite } from './bucket.js';
import {
  BITS_PER_LEVEL,
  branchOf,
  BUCKET,
  childMap,
  childSlot,
  entryMap,
  fork,
  isBucket,
  keySlot,
  type TrieNode,
  withChild,
  withEntry,
  withoutEntry,
  withSlot,
} from './node.js';

/** Sets a key, or removes it if `value` is `ABSENT`. */
export function write<K, V>(
  node: TrieNode,
  key: K,
  value: Maybe<V>,
  hash: number,
  shift: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  const branch = branchOf(hash, shift);
  const below = shift + BITS_PER_LEVEL;
  if (childMap(node) & branch) {
    const oldChild = node[childSlot(node, branch)] as TrieNode;
    const child = write(oldChild, key, value, hash, below, rules, edit);
    return child === oldChild ? node : withChild(node, branch, child, edit.owner);
  }
  noteFound(edit, ABSENT, value);
  if ((entryMap(node) & branch) === 0) {
    return value === ABSENT ? node : withEntry(node, branch, key, value, edit.owner);
  }

  const slot = keySlot(node, branch);
  const oldKey = node[slot];
  const oldValue = node[slot + 1];
  if (!isBucket(oldKey) && equalBy(rules, key, oldKey as K)) {
    noteFound(edit, oldValue, value);
    if (value === ABSENT) return withoutEntry(node, branch, null, edit.owner);
    return Object.is(oldValue, value) ? node : withSlot(node, slot + 1, value, edit.owner);
  }
  const oldHash = hashAt(node, slot, rules);
  if (oldHash === hash) return writeColliding(node, branch, key, value, hash, rules, edit);
  if (value === ABSENT) return node;
  const child = fork(oldKey, oldValue, oldHash, key, value, hash, below, edit.owner);
  return withoutEntry(node, branch, child, edit.owner);
}

/** The hash of the key, or of all keys of the bucket, in `slot`. */
export function hashAt<K>(node: TrieNode, slot: number, rules: Equivalence<K>): number {
  const key = node[slot];
  return isBucket(key) ? (node[slot + 1] as Bucket<K, unknown>).hash : hashBy(rules, key as K);
}

function writeColliding<K, V>(
  node: TrieNode,
  branch: number,
  key: K,
  value: Maybe<V>,
  hash: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  const old = bucketAt<K, V>(node, branch, hash);
  const bucket = bucketWrite(old, key, value, rules, edit);
  if (bucket === old) return node;
  const entry = bucket.size > 1 ? { key: BUCKET, value: bucket } : bucketEntries(bucket)[0]!;
  const slot = keySlot(node, branch);
  const edited = withSlot(node, slot, entry.key, edit.owner);
  edited[slot + 1] = entry.value;
  return edited;
}
