/**
 * Finding a string without its hash. Hashing reads every character of a key, so where there are only
 * a few entries it is cheaper to compare the key with each of them.
 */
import { type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, type Edit, type Maybe, noteFound, noteSpot, type Spot } from '../edit.js';
import {
  BITS_PER_LEVEL,
  childMap,
  entriesEnd,
  entryMap,
  FIRST_ENTRY,
  isBucket,
  isLoneEntry,
  OWNER,
  type TrieNode,
  withLoneEntry,
  withoutEntry,
  withSlot,
  withValue,
} from './node.js';
import { get } from './read.js';

const FEW_KEYS = 8;
const LONG_KEY = 8;

/** Whether to scan `size` entries for `key`. Only a built-in equivalence is known to use `===`. */
export function isWorthScanning<K>(size: number, key: K, rules: Equivalence<K>): key is K & string {
  return size <= FEW_KEYS && typeof key === 'string' && key.length >= LONG_KEY && !!rules.builtIn;
}

/** The slot of `key` or of a bucket among a node's own entries, or else `end`. */
function slotOf(node: TrieNode, key: string, end: number): number {
  // Comparing two strings is a call into the engine. The last character spares most of them.
  const last = key.length - 1;
  const ending = key.charCodeAt(last);
  let slot = FIRST_ENTRY;
  for (; slot < end; slot += 2) {
    const other = node[slot];
    const isFound =
      typeof other === 'string'
        ? other.length === key.length && other.charCodeAt(last) === ending && other === key
        : isBucket(other);
    if (isFound) break;
  }
  return slot;
}

/** Like `get`, without the hash. */
export function getByScan<K, V>(
  node: TrieNode,
  key: K & string,
  shift: number,
  rules: Equivalence<K>,
  spot: Spot | undefined,
): Maybe<V> {
  const end = entriesEnd(node);
  const slot = slotOf(node, key, end);
  if (slot < end) {
    if (isBucket(node[slot])) return get(node, key, hashBy(rules, key), shift, rules, spot);
    if (spot !== undefined) noteSpot(spot, node, slot + 1, node[OWNER]);
    return node[slot + 1] as V;
  }
  for (let child = end; child < node.length; child++) {
    const found = getByScan<K, V>(
      node[child] as TrieNode,
      key,
      shift + BITS_PER_LEVEL,
      rules,
      spot,
    );
    if (found !== ABSENT) return found;
  }
  return ABSENT;
}

/** Like `write`, without the hash. Gives `undefined` if the key is missing, or may be in a bucket. */
export function writeByScan(
  node: TrieNode,
  key: string,
  value: unknown,
  edit: Edit,
): TrieNode | undefined {
  const end = entriesEnd(node);
  const slot = slotOf(node, key, end);
  if (slot < end) {
    if (isBucket(node[slot])) return undefined;
    noteFound(edit, node[slot + 1], value);
    if (value !== ABSENT) return withValue(node, slot, value, edit.owner);
    return withoutEntry(node, nthBit(entryMap(node), (slot - FIRST_ENTRY) >> 1), slot, edit.owner);
  }
  for (let at = end; at < node.length; at++) {
    const child = writeByScan(node[at] as TrieNode, key, value, edit);
    if (child === undefined) continue;
    if (!isLoneEntry(child))
      return child === node[at] ? node : withSlot(node, at, child, edit.owner);
    return withLoneEntry(node, nthBit(childMap(node), node.length - 1 - at), child, edit.owner);
  }
  return undefined;
}

/** The set bit that has `n` set bits below it. */
function nthBit(bits: number, n: number): number {
  for (; n > 0; n--) bits &= bits - 1;
  return bits & -bits;
}
