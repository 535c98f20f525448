/**
 * The index of a bucket: a B-tree that splits full nodes, drops empty ones, and merges none. Its
 * height is logarithmic in the keys that were ever added, which is all that a guard against crafted
 * collisions needs. The red-black tree would add an eighth to the bundle of every hash map.
 */
import { compareColliding } from '../../keys/compare.js';
import { ABSENT, type Maybe } from '../edit.js';
import { FULL } from '../tree/capacity.js';

export interface IndexEntry<K, V> {
  readonly key: K;
  readonly value: V;
}

interface Branch<K, V> {
  /** The first key below. */
  readonly key: K;
  readonly below: Index<K, V>;
}

/** Entries or branches, by ascending key. */
export type Index<K, V> = readonly (IndexEntry<K, V> | Branch<K, V>)[];

export function indexEntries<K, V>(index: Index<K, V>): IndexEntry<K, V>[] {
  return index.flatMap((item) => ('below' in item ? indexEntries(item.below) : item));
}

/** The entry that ties with `key`. */
export function indexGet<K, V>(index: Index<K, V>, key: K): IndexEntry<K, V> | null {
  const item = index[slotFor(index, key)];
  if (item && 'below' in item) return indexGet(item.below, key);
  return item && compareAnyKinds(key, item.key) === 0 ? item : null;
}

/** Sets a key, or removes it if `value` is `ABSENT`. */
export function indexWrite<K, V>(index: Index<K, V>, key: K, value: Maybe<V>): Index<K, V> {
  const root = written(index, key, value);
  return root.length > FULL ? branchesOf(root) : root;
}

function written<K, V>(index: Index<K, V>, key: K, value: Maybe<V>): Index<K, V> {
  const slot = slotFor(index, key);
  const item = index[slot];
  if (item && 'below' in item) {
    return index.toSpliced(slot, 1, ...branchesOf(written(item.below, key, value)));
  }
  const order = item ? compareAnyKinds(key, item.key) : -1;
  const entries = value === ABSENT ? [] : [{ key: order === 0 ? item!.key : key, value }];
  return index.toSpliced(order > 0 ? slot + 1 : slot, order === 0 ? 1 : 0, ...entries);
}

function branchesOf<K, V>(index: Index<K, V>): Branch<K, V>[] {
  const cut = index.length > FULL ? index.length >> 1 : 0;
  return [index.slice(0, cut), index.slice(cut)]
    .filter((below) => below.length > 0)
    .map((below) => ({ key: below[0]!.key, below }));
}

/** The last item that does not start after `key`, or else the first. */
function slotFor<K, V>(index: Index<K, V>, key: K): number {
  let low = 0;
  for (let high = index.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (compareAnyKinds(key, index[middle]!.key) < 0) high = middle;
    else low = middle;
  }
  return low;
}

function compareAnyKinds(a: unknown, b: unknown): number {
  return typeof a === typeof b ? compareColliding(a, b) : compareColliding(typeof a, typeof b);
}
