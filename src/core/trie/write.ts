import { equalBy, type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, type Edit, type Maybe, noteFound, noteGrowth } from '../edit.js';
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
  isLoneEntry,
  withFork,
  withLoneEntry,
  withEntry,
  withoutEntry,
  withSlot,
  withValue,
} from './node.js';

/**
 * Sets a key, or removes it if `value` is `ABSENT`. The growth in `edit` is noted after all user code
 * has run, so that code may itself write with the same `edit`.
 */
export function write<K, V>(
  node: TrieNode,
  key: K,
  value: Maybe<V>,
  hash: number,
  shift: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  return value === ABSENT
    ? remove(node, key, hash, shift, rules, edit)
    : put(node, key, value, hash, shift, rules, edit);
}

export function put<K, V>(
  node: TrieNode,
  key: K,
  value: V,
  hash: number,
  shift: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  const branch = branchOf(hash, shift);
  if (childMap(node) & branch) {
    const slot = childSlot(node, branch);
    const old = node[slot] as TrieNode;
    const child = put(old, key, value, hash, shift + BITS_PER_LEVEL, rules, edit);
    return child === old ? node : withSlot(node, slot, child, edit.owner);
  }

  const slot = keySlot(node, branch);
  if ((entryMap(node) & branch) === 0) {
    noteGrowth(edit, ABSENT, 1);
    return withEntry(node, branch, slot, key, value, edit.owner);
  }
  if (isBucket(node[slot]) || !equalBy(rules, key, node[slot] as K)) {
    return writeBeside(node, slot, key, value, hash, shift, rules, edit);
  }
  noteGrowth(edit, node[slot + 1], 0);
  return withValue(node, slot, value, edit.owner);
}

export function remove<K>(
  node: TrieNode,
  key: K,
  hash: number,
  shift: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  const branch = branchOf(hash, shift);
  if (childMap(node) & branch) {
    const slot = childSlot(node, branch);
    const old = node[slot] as TrieNode;
    const child = remove(old, key, hash, shift + BITS_PER_LEVEL, rules, edit);
    if (isLoneEntry(child)) return withLoneEntry(node, branch, child, edit.owner);
    return child === old ? node : withSlot(node, slot, child, edit.owner);
  }

  if ((entryMap(node) & branch) === 0) {
    noteGrowth(edit, ABSENT, 0);
    return node;
  }
  const slot = keySlot(node, branch);
  if (isBucket(node[slot]) || !equalBy(rules, key, node[slot] as K)) {
    return writeBeside(node, slot, key, ABSENT, hash, shift, rules, edit);
  }
  noteGrowth(edit, node[slot + 1], -1);
  return withoutEntry(node, branch, slot, edit.owner);
}

/** Writes to a branch whose entry, in `slot`, is a bucket or has another key. */
function writeBeside<K, V>(
  node: TrieNode,
  slot: number,
  key: K,
  value: Maybe<V>,
  hash: number,
  shift: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  const branch = branchOf(hash, shift);
  const oldHash = hashAt(node, slot, rules);
  if (oldHash === hash) return writeColliding(node, branch, key, value, hash, rules, edit);
  noteFound(edit, ABSENT, value);
  if (value === ABSENT) return node;
  const below = shift + BITS_PER_LEVEL;
  const child = fork(node[slot], node[slot + 1], oldHash, key, value, hash, below, edit.owner);
  return withFork(node, branch, slot, child, edit.owner);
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
  edit.growth = bucket.size - old.size; // The bucket's index may have run user code since.
  if (bucket === old) return node;
  const entry = bucket.size > 1 ? { key: BUCKET, value: bucket } : bucketEntries(bucket)[0]!;
  const slot = keySlot(node, branch);
  const edited = withSlot(node, slot, entry.key, edit.owner);
  edited[slot + 1] = entry.value;
  return edited;
}
