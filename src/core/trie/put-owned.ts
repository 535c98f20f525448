/**
 * The commonest write of a mutable map, in one pass: a string or a number goes into a node that the
 * builder owns. No user code can run and no ancestor is copied, so it needs neither the way back up
 * nor the `Edit` of the general `write`.
 */
import { hashCode } from '../../keys/hash-code.js';
import { ABSENT, mayEdit, type Maybe, type Owner } from '../edit.js';
import {
  BITS_PER_LEVEL,
  branchOf,
  childMap,
  childSlot,
  entryMap,
  fork,
  keySlot,
  OWNER,
  type TrieNode,
  withEntry,
  withFork,
} from './node.js';

/** Says that nothing was changed, and that the write is left to `write`. */
export const DECLINED: unique symbol = /*#__PURE__*/ Symbol('declined');

/** Whether the natural equivalence hashes and compares `key` without calling user code. */
export function isSimpleKey(key: unknown): key is string | number {
  return typeof key === 'string' || typeof key === 'number';
}

/** Sets a key of a trie with the natural equivalence, and returns the value that it had. */
export function putOwned<V>(
  trie: { root: TrieNode; size: number },
  key: string | number,
  value: V,
  hash: number,
  owner: Owner,
): Maybe<V> | typeof DECLINED {
  let node = trie.root;
  let parent: TrieNode | null = null;
  let slotInParent = 0;
  let shift = 0;
  let branch;
  for (; childMap(node) & (branch = branchOf(hash, shift)); shift += BITS_PER_LEVEL) {
    parent = node;
    slotInParent = childSlot(node, branch);
    node = node[slotInParent] as TrieNode;
  }
  // Whoever owns a node also owns all nodes above it.
  if (!mayEdit(node[OWNER], owner)) return DECLINED;

  const slot = keySlot(node, branch);
  if ((entryMap(node) & branch) === 0) {
    const grown = withEntry(node, branch, slot, key, value, owner);
    if (parent === null) trie.root = grown;
    else parent[slotInParent] = grown;
  } else if (node[slot] === key) {
    const previous = node[slot + 1] as V;
    node[slot + 1] = value;
    return previous;
  } else if (!forkOwned(node, slot, key, value, hash, shift, owner)) {
    return DECLINED;
  }
  trie.size++;
  return ABSENT;
}

/**
 * Moves the entry in `slot` and the new one into a child, unless that needs user code or a bucket.
 * It stands apart so that the engine can inline all the rest of `putOwned`.
 */
function forkOwned(
  node: TrieNode,
  slot: number,
  key: string | number,
  value: unknown,
  hash: number,
  shift: number,
  owner: Owner,
): boolean {
  const oldKey = node[slot];
  if (!isSimpleKey(oldKey)) return false;
  const oldHash = hashCode(oldKey);
  if (oldHash === hash) return false;
  const below = shift + BITS_PER_LEVEL;
  const child = fork(oldKey, node[slot + 1], oldHash, key, value, hash, below, owner);
  withFork(node, branchOf(hash, shift), slot, child, owner);
  return true;
}
