/**
 * A bucket holds the keys that share one full hash. It is immutable, even under a builder.
 *
 * The first few keys, and keys without a natural order, are in a flat list. The others are in a
 * sorted index, so crafted collisions cost O(log n). The index only speeds the search: equality
 * decides what is the same key, so where order and equality may disagree, a miss is checked by scan.
 */
import { equalBy, type Equivalence } from '../../keys/equivalence.js';
import { isComparable, isDate, isObject, isValueObject } from '../../keys/kinds.js';
import { ABSENT, type Edit, type Maybe, NOBODY, noteFound, noteSpot, type Spot } from '../edit.js';
import { type IndexEntry, type Index, indexEntries, indexGet, indexWrite } from './bucket-index.js';
import { entryMap, isBucket, keySlot, type TrieNode } from './node.js';

export interface Bucket<K, V> {
  readonly hash: number;
  readonly size: number;
  readonly list: readonly IndexEntry<K, V>[];
  readonly index: Index<K, V>;
}

/** How many keys a bucket holds before it starts an index. */
const LIST_LIMIT = 8;
const ORDERED_TYPES = ['string', 'number', 'bigint'];

/** What a branch without a child holds, as a bucket of the given hash: of any size, even none. */
export function bucketAt<K, V>(node: TrieNode, branch: number, hash: number): Bucket<K, V> {
  if ((entryMap(node) & branch) === 0) return { hash, size: 0, list: [], index: [] };
  const slot = keySlot(node, branch);
  const entry = { key: node[slot] as K, value: node[slot + 1] as V };
  return isBucket(entry.key)
    ? (entry.value as Bucket<K, V>)
    : { hash, size: 1, list: [entry], index: [] };
}

export function bucketEntries<K, V>({ list, index }: Bucket<K, V>): IndexEntry<K, V>[] {
  return list.concat(indexEntries(index));
}

export function bucketGet<K, V>(
  bucket: Bucket<K, V>,
  key: K,
  rules: Equivalence<K>,
  spot?: Spot,
): Maybe<V> {
  const entry = locate(bucket, key, searchIndex(bucket, key), rules);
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
  const place = searchIndex(bucket, key);
  const old = locate(bucket, key, place, rules);
  const previous = old ? old.value : ABSENT;
  noteFound(edit, previous, value);
  if (Object.is(previous, value)) return bucket;

  const { hash, list, index } = bucket;
  const size = bucket.size + edit.growth;
  if (old ? old === place : place === null && size > LIST_LIMIT) {
    return { hash, size, list, index: indexWrite(index, key, value) };
  }
  // A key that only the scan found proves the order wrong, and then the index is given up.
  const keepsIndex = !old || list.includes(old);
  const entries = keepsIndex ? [...list] : bucketEntries(bucket);
  const slot = old ? entries.indexOf(old) : entries.length;
  if (value === ABSENT) entries.splice(slot, 1);
  else entries[slot] = { key: old ? old.key : key, value };
  return { hash, size, list: entries, index: keepsIndex ? index : [] };
}

/** The entry that ties with `key`; `null` if none does; `undefined` if the index cannot order it. */
function searchIndex<K, V>({ index }: Bucket<K, V>, key: K): IndexEntry<K, V> | null | undefined {
  try {
    return isOrdered(key) ? indexGet(index, key) : undefined;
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
  place: IndexEntry<K, V> | null | undefined,
  rules: Equivalence<K>,
): IndexEntry<K, V> | undefined {
  if (place && equalBy(rules, key, place.key)) return place;
  const orderAgrees = rules.builtIn && (!isObject(key) || (isDate(key) && place === null));
  const candidates = orderAgrees ? bucket.list : bucketEntries(bucket);
  return candidates.find((entry) => equalBy(rules, key, entry.key));
}
