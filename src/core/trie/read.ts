import { equalBy, type Equivalence } from '../../keys/equivalence.js';
import { ABSENT, type Maybe, noteSpot, type Spot } from '../edit.js';
import { type Bucket, bucketEntries, bucketGet } from './bucket.js';
import {
  BITS_PER_LEVEL,
  CHILD_MAP,
  countBits,
  entriesEnd,
  ENTRY_MAP,
  FIRST_ENTRY,
  isBucket,
  OWNER,
  type TrieNode,
} from './node.js';

/**
 * Looks a key up from a node of the level that starts at bit `shift`. It reads the layout directly:
 * through the accessors it would be too much code for the engine to inline whole.
 */
export function get<K, V>(
  node: TrieNode,
  key: K,
  hash: number,
  shift: number,
  rules: Equivalence<K>,
  spot: Spot | undefined,
): Maybe<V> {
  let branch;
  for (; (node[CHILD_MAP] as number) & (branch = 1 << (hash >>> shift)); shift += BITS_PER_LEVEL) {
    const before = countBits((node[CHILD_MAP] as number) & (branch - 1));
    node = node[node.length - 1 - before] as TrieNode;
  }
  const entries = node[ENTRY_MAP] as number;
  if ((entries & branch) === 0) return ABSENT;
  const slot = FIRST_ENTRY + 2 * countBits(entries & (branch - 1));
  const found = node[slot];
  if (isBucket(found)) return getColliding(node[slot + 1] as Bucket<K, V>, key, hash, rules, spot);
  if (spot !== undefined) noteSpot(spot, node, slot + 1, node[OWNER]);
  return equalBy(rules, key, found as K) ? (node[slot + 1] as V) : ABSENT;
}

function getColliding<K, V>(
  bucket: Bucket<K, V>,
  key: K,
  hash: number,
  rules: Equivalence<K>,
  spot: Spot | undefined,
): Maybe<V> {
  return bucket.hash === hash ? bucketGet(bucket, key, rules, spot) : ABSENT;
}

/** Visits a node's entries and then its children, each by ascending branch. */
export function forEach<K, V>(node: TrieNode, visit: (value: V, key: K) => void): void {
  const end = forEachOwn(node, visit);
  for (let slot = node.length - 1; slot >= end; slot--) forEach(node[slot] as TrieNode, visit);
}

/** Shows the entries and the children of one node. */
export function open<K, V>(
  node: TrieNode,
  onChild: (child: object) => void,
  onEntry: (value: V, key: K) => void,
): void {
  const end = forEachOwn(node, onEntry);
  for (let slot = node.length - 1; slot >= end; slot--) onChild(node[slot] as TrieNode);
}

/** Visits the node's own entries, and returns the slot at which they end. */
function forEachOwn<K, V>(node: TrieNode, visit: (value: V, key: K) => void): number {
  const end = entriesEnd(node);
  for (let slot = FIRST_ENTRY; slot < end; slot += 2) {
    const key = node[slot];
    if (!isBucket(key)) visit(node[slot + 1] as V, key as K);
    else for (const e of bucketEntries(node[slot + 1] as Bucket<K, V>)) visit(e.value, e.key);
  }
  return end;
}
