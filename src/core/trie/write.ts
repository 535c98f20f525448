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
  isLoneEntry,
  withFork,
  withLoneEntry,
  withEntry,
  withoutEntry,
  withSlot,
  withValue,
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
  if (childMap(node) & branch) {
    const slot = childSlot(node, branch);
    const old = node[slot] as TrieNode;
    const child = write(old, key, value, hash, shift + BITS_PER_LEVEL, rules, edit);
    if (edit.growth < 0 && isLoneEntry(child))
      return withLoneEntry(node, branch, child, edit.owner);
    return child === old ? node : withSlot(node, slot, child, edit.owner);
  }

  const slot = keySlot(node, branch);
  if ((entryMap(node) & branch) === 0) {
    noteFound(edit, ABSENT, value);
    return value === ABSENT ? node : withEntry(node, branch, slot, key, value, edit.owner);
  }
  const oldKey = node[slot];
  if (isBucket(oldKey) || !equalBy(rules, key, oldKey as K)) {
    return writeBeside(node, slot, key, value, hash, shift, rules, edit);
  }
  noteFound(edit, node[slot + 1], value);
  if (value === ABSENT) return withoutEntry(node, branch, slot, edit.owner);
  return withValue(node, slot, value, edit.owner);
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
  noteFound(edit, ABSENT, value);
  const oldHash = hashAt(node, slot, rules);
  if (oldHash === hash) return writeColliding(node, branch, key, value, hash, rules, edit);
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
  if (bucket === old) return node;
  const entry = bucket.size > 1 ? { key: BUCKET, value: bucket } : bucketEntries(bucket)[0]!;
  const slot = keySlot(node, branch);
  const edited = withSlot(node, slot, entry.key, edit.owner);
  edited[slot + 1] = entry.value;
  return edited;
}
