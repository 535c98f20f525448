/**
 * Finding a string without its hash. Hashing reads every character of a key, so where there are only
 * a few entries it is cheaper to compare the key with each of them.
 */
import { type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, type Maybe, noteSpot, type Spot } from '../edit.js';
import { BITS_PER_LEVEL, entriesEnd, FIRST_ENTRY, isBucket, OWNER, type TrieNode } from './node.js';
import { get } from './read.js';

const FEW_KEYS = 8;
const LONG_KEY = 8;

/** Whether to scan `size` entries for `key`. Only a built-in equivalence is known to use `===`. */
export function isWorthScanning<K>(size: number, key: K, rules: Equivalence<K>): key is K & string {
  return size <= FEW_KEYS && typeof key === 'string' && key.length >= LONG_KEY && !!rules.builtIn;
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
  // Comparing two strings is a call into the engine. The last character spares most of them.
  const last = key.length - 1;
  const ending = key.charCodeAt(last);
  for (let slot = FIRST_ENTRY; slot < end; slot += 2) {
    const other = node[slot];
    if (typeof other !== 'string') {
      if (isBucket(other)) return get(node, key, hashBy(rules, key), shift, rules, spot);
    } else if (other.length === key.length && other.charCodeAt(last) === ending && other === key) {
      if (spot !== undefined) noteSpot(spot, node, slot + 1, node[OWNER]);
      return node[slot + 1] as V;
    }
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
