/**
 * The commonest write of a mutable map, in one pass: a string or a number goes into a node that the
 * builder owns. No user code can run and no ancestor is copied, so it needs neither the way back up
 * nor the `Edit` of the general `write`.
 */
import { hashCode } from '../../keys/hash-code.js';
import { ABSENT, type Maybe, type Owner } from '../edit.js';
import { mayResize, withPair } from '../slots.js';
import {
  BITS_PER_LEVEL,
  branchOf,
  CHILD_MAP,
  countBits,
  ENTRY_MAP,
  FIRST_ENTRY,
  fork,
  OWNER,
  type TrieNode,
  withFork,
} from './node.js';

/** Says that nothing was changed, and that the write is left to `write`. */
export const DECLINED: unique symbol = /*#__PURE__*/ Symbol('declined');

/** Whether the natural equivalence hashes and compares `key` without calling user code. */
export function isSimpleKey(key: unknown): key is string | number {
  return typeof key === 'string' || typeof key === 'number';
}

/** The child map of a node whose 32 branches are all children, as at the top of a large trie. */
const ALL_CHILDREN = -1;

/**
 * Sets a key of a trie with the natural equivalence, and returns the value that it had. Like `get`,
 * it reads the layout directly. `owner` is not `NOBODY`.
 */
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
  let branch, children;
  while ((children = node[CHILD_MAP] as number) & (branch = 1 << (hash >>> shift))) {
    parent = node;
    // The first case follows from the hash alone, so the child is fetched without waiting for a count.
    slotInParent =
      children === ALL_CHILDREN
        ? FIRST_ENTRY + 31 - ((hash >>> shift) & 31)
        : node.length - 1 - countBits(children & (branch - 1));
    node = node[slotInParent] as TrieNode;
    shift += BITS_PER_LEVEL;
  }
  // Whoever owns a node also owns all nodes above it.
  if (node[OWNER] !== owner) return DECLINED;

  const entries = node[ENTRY_MAP] as number;
  const slot = FIRST_ENTRY + 2 * countBits(entries & (branch - 1));
  if ((entries & branch) === 0) {
    const grown = withPair(node, slot, key, value, mayResize(node, true));
    grown[ENTRY_MAP] = entries | branch;
    if (parent === null) trie.root = grown;
    else if (grown !== node) parent[slotInParent] = grown;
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
