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
  if ((childMap(node) & branch) === 0)
    return writeEntry(node, key, value, hash, shift, rules, edit);
  const slot = childSlot(node, branch);
  const old = node[slot] as TrieNode;
  const child = write(old, key, value, hash, shift + BITS_PER_LEVEL, rules, edit);
  if (edit.growth < 0 && isLoneEntry(child)) return withLoneEntry(node, branch, child, edit.owner);
  return child === old ? node : withSlot(node, slot, child, edit.owner);
}

/** Writes to a branch that has no child. It stands apart so that the engine inlines all it calls. */
function writeEntry<K, V>(
  node: TrieNode,
  key: K,
  value: Maybe<V>,
  hash: number,
  shift: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  const branch = branchOf(hash, shift);
  const slot = keySlot(node, branch);
  noteFound(edit, ABSENT, value);
  if ((entryMap(node) & branch) === 0) {
    return value === ABSENT ? node : withEntry(node, branch, slot, key, value, edit.owner);
  }

  const oldKey = node[slot];
  const oldValue = node[slot + 1];
  if (!isBucket(oldKey) && equalBy(rules, key, oldKey as K)) {
    noteFound(edit, oldValue, value);
    if (value === ABSENT) return withoutEntry(node, branch, slot, edit.owner);
    return Object.is(oldValue, value) ? node : withSlot(node, slot + 1, value, edit.owner);
  }
  const oldHash = hashAt(node, slot, rules);
  if (oldHash === hash) return writeColliding(node, branch, key, value, hash, rules, edit);
  if (value === ABSENT) return node;
  const child = fork(
    oldKey,
    oldValue,
    oldHash,
    key,
    value,
    hash,
    shift + BITS_PER_LEVEL,
    edit.owner,
  );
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
