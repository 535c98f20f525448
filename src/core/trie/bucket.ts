/**
 * A bucket holds the keys that share one full hash. It is immutable, even under a builder.
 *
 * The first few keys, and keys without a natural order, are in a flat list. The others are in a
 * red-black tree, so crafted collisions cost O(log n). The tree is only an index: equality alone
 * decides what is the same key, so where order and equality may disagree, a miss is checked by scan.
 */
import { compare } from '../../keys/compare.js';
import { equalBy, type Equivalence } from '../../keys/equivalence.js';
import { isComparable, isDate, isObject, isValueObject } from '../../keys/kinds.js';
import {
  ABSENT,
  type Edit,
  type Maybe,
  newEdit,
  NOBODY,
  noteFound,
  noteSpot,
  type Spot,
} from '../edit.js';
import { sizeOf, type Tree } from '../tree/node.js';
import { entryOf, forEach } from '../tree/read.js';
import { write } from '../tree/write.js';
import { entryMap, isBucket, keySlot, type TrieNode } from './node.js';

interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
}

export interface Bucket<K, V> {
  readonly hash: number;
  readonly list: readonly Entry<K, V>[];
  readonly tree: Tree<K, V>;
}

/** How many keys a bucket holds before it starts a tree. */
const LIST_LIMIT = 8;
const ORDERED_TYPES = ['string', 'number', 'bigint'];

/** What a branch without a child holds, as a bucket of the given hash: of any size, even none. */
export function bucketAt<K, V>(node: TrieNode, branch: number, hash: number): Bucket<K, V> {
  if ((entryMap(node) & branch) === 0) return { hash, list: [], tree: null };
  const slot = keySlot(node, branch);
  const entry = { key: node[slot] as K, value: node[slot + 1] as V };
  return isBucket(entry.key) ? (entry.value as Bucket<K, V>) : { hash, list: [entry], tree: null };
}

export function bucketSize({ list, tree }: Bucket<unknown, unknown>): number {
  return list.length + sizeOf(tree);
}

export function bucketEntries<K, V>({ list, tree }: Bucket<K, V>): Entry<K, V>[] {
  const entries = [...list];
  forEach(tree, (value, key) => entries.push({ key, value }));
  return entries;
}

export function bucketGet<K, V>(
  bucket: Bucket<K, V>,
  key: K,
  rules: Equivalence<K>,
  spot?: Spot,
): Maybe<V> {
  const entry = locate(bucket, key, searchTree(bucket, key), rules);
  if (entry && spot) noteSpot(spot, [entry.key, entry.value], 1, NOBODY);
  return entry ? entry.value : ABSENT;
}

/** Sets a key, or removes it if `value` is `ABSENT`. The result may hold fewer than two keys. */
export function bucketWrite<K, V>(
  bucket: Bucket<K, V>,
  key: K,
  value: Maybe<V>,
  rules: Equivalence<K>,
  edit: Edit,
): Bucket<K, V> {
  const place = searchTree(bucket, key);
  const old = locate(bucket, key, place, rules);
  const previous = old ? old.value : ABSENT;
  noteFound(edit, previous, value);
  if (Object.is(previous, value)) return bucket;

  const { hash, list, tree } = bucket;
  if (old ? old === place : place === null && bucketSize(bucket) >= LIST_LIMIT) {
    return { hash, list, tree: write(tree, key, value, compareAnyKinds, newEdit(NOBODY)) };
  }
  // A key that only the scan found proves the order wrong, and then the tree is given up.
  const keepsTree = !old || list.includes(old);
  const entries = keepsTree ? [...list] : bucketEntries(bucket);
  const index = old ? entries.findIndex((entry) => Object.is(entry.key, old.key)) : entries.length;
  if (value === ABSENT) entries.splice(index, 1);
  else entries[index] = { key: old ? old.key : key, value };
  return { hash, list: entries, tree: keepsTree ? tree : null };
}

/** The entry that ties with `key`; `null` if none does; `undefined` if the tree cannot order it. */
function searchTree<K, V>({ tree }: Bucket<K, V>, key: K): Entry<K, V> | null | undefined {
  try {
    return isOrdered(key) ? entryOf(tree, key, compareAnyKinds) : undefined;
  } catch {
    return undefined; // Keys of a hash map need not compare with each other.
  }
}

function isOrdered(key: unknown): boolean {
  if (!isObject(key)) return ORDERED_TYPES.includes(typeof key);
  // A miss among dates is trusted, so a date with an equality or an order of its own stays out.
  if (isDate(key)) return !isComparable(key) && !isValueObject(key);
  return isComparable(key);
}

function locate<K, V>(
  bucket: Bucket<K, V>,
  key: K,
  place: Entry<K, V> | null | undefined,
  rules: Equivalence<K>,
): Entry<K, V> | undefined {
  if (place && equalBy(rules, key, place.key)) return place;
  const orderAgrees = rules.builtIn && (!isObject(key) || (isDate(key) && place === null));
  const candidates = orderAgrees ? bucket.list : bucketEntries(bucket);
  return candidates.find((entry) => equalBy(rules, key, entry.key));
}

function compareAnyKinds(a: unknown, b: unknown): number {
  return typeof a === typeof b ? compare(a, b) : compare(typeof a, typeof b);
}
