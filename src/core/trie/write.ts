import { equalBy, type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, type Edit, type Maybe, type Owner } from '../edit.js';
import { type Bucket, bucketEntries, bucketOf, bucketSize, bucketWrite } from './bucket.js';
import {
  allocate,
  BITS_PER_LEVEL,
  branchOf,
  BUCKET,
  childMap,
  childSlot,
  entryMap,
  FIRST_ENTRY,
  keySlot,
  type TrieNode,
  withEntry,
  withoutEntry,
  withShrunkChild,
  withSlot,
} from './node.js';

export function set<K, V>(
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
    const oldChild = node[slot] as TrieNode;
    const child = set(oldChild, key, value, hash, shift + BITS_PER_LEVEL, rules, edit);
    return child === oldChild ? node : withSlot(node, slot, child, edit.owner);
  }
  edit.previous = ABSENT;
  if ((entryMap(node) & branch) === 0) return withEntry(node, branch, key, value, edit.owner);

  const slot = keySlot(node, branch);
  const oldKey = node[slot];
  const oldValue = node[slot + 1];
  if (oldKey !== BUCKET && equalBy(rules, key, oldKey as K)) {
    edit.previous = oldValue;
    return Object.is(oldValue, value) ? node : withSlot(node, slot + 1, value, edit.owner);
  }
  const oldHash = hashAt(node, slot, rules);
  if (oldHash === hash) return writeColliding(node, branch, key, value, hash, rules, edit);

  const below = shift + BITS_PER_LEVEL;
  const child = fork(oldKey, oldValue, oldHash, key, value, hash, below, edit.owner);
  return withoutEntry(node, branch, child, edit.owner);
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
    const oldChild = node[childSlot(node, branch)] as TrieNode;
    const child = remove(oldChild, key, hash, shift + BITS_PER_LEVEL, rules, edit);
    return child === oldChild ? node : withShrunkChild(node, branch, child, edit.owner);
  }
  edit.previous = ABSENT;
  if ((entryMap(node) & branch) === 0) return node;

  const slot = keySlot(node, branch);
  if (node[slot] === BUCKET) {
    if (hashAt(node, slot, rules) !== hash) return node;
    return writeColliding(node, branch, key, ABSENT, hash, rules, edit);
  }
  if (!equalBy(rules, key, node[slot] as K)) return node;
  edit.previous = node[slot + 1];
  return withoutEntry(node, branch, null, edit.owner);
}

/** The hash of the key, or of all keys of the bucket, in `slot`. */
export function hashAt<K>(node: TrieNode, slot: number, rules: Equivalence<K>): number {
  const key = node[slot];
  return key === BUCKET ? (node[slot + 1] as Bucket<K, unknown>).hash : hashBy(rules, key as K);
}

/** The entry in `slot` as a bucket, even if it is a single key. */
export function bucketAt<K, V>(node: TrieNode, slot: number, hash: number): Bucket<K, V> {
  const [key, value] = [node[slot], node[slot + 1]];
  return key === BUCKET ? (value as Bucket<K, V>) : bucketOf(hash, key as K, value as V);
}

/** Sets or removes a key whose full hash is that of the entry at `branch`. */
export function writeColliding<K, V>(
  node: TrieNode,
  branch: number,
  key: K,
  value: Maybe<V>,
  hash: number,
  rules: Equivalence<K>,
  edit: Edit,
): TrieNode {
  const slot = keySlot(node, branch);
  const old = bucketAt<K, V>(node, slot, hash);
  const bucket = bucketWrite(old, key, value, rules, edit);
  if (bucket === old) return node;
  if (bucketSize(bucket) === 0) return withoutEntry(node, branch, null, edit.owner);
  const entry = bucketSize(bucket) > 1 ? { key: BUCKET, value: bucket } : bucketEntries(bucket)[0]!;
  const edited = withSlot(node, slot, entry.key, edit.owner);
  edited[slot + 1] = entry.value;
  return edited;
}

/** The smallest subtrie that keeps apart two entries of different hashes. */
function fork(
  keyA: unknown,
  valueA: unknown,
  hashA: number,
  keyB: unknown,
  valueB: unknown,
  hashB: number,
  shift: number,
  owner: Owner,
): TrieNode {
  const branchA = branchOf(hashA, shift);
  const branchB = branchOf(hashB, shift);
  if (branchA === branchB) {
    const node = allocate(0, branchA, owner);
    const below = shift + BITS_PER_LEVEL;
    node[FIRST_ENTRY] = fork(keyA, valueA, hashA, keyB, valueB, hashB, below, owner);
    return node;
  }
  const node = allocate(branchA | branchB, 0, owner);
  const slotA = keySlot(node, branchA);
  const slotB = keySlot(node, branchB);
  node[slotA] = keyA;
  node[slotA + 1] = valueA;
  node[slotB] = keyB;
  node[slotB + 1] = valueB;
  return node;
}
