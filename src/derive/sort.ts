// Finds the first entries of a ranking in one pass, without sorting the others.
import type { Comparator } from '../keys/comparator.js';
import { PersistentHashMap, type PersistentMap } from '../persistent/index.js';
import { orderOfTies, type RankedEntry, type Sorting } from './order.js';
import { type MapOrSelection, sourceOf } from './selected.js';

/** From this many entries on, numbers are sorted in a typed array. */
const MANY = 1000;

/** The first `count` entries in order, leaving out the keys of `taken`. O(n log count). */
export function firstEntries<K, V>(
  entries: MapOrSelection<K, V>,
  sorting: Sorting<K, V>,
  count: number,
  taken: PersistentMap<K, unknown>,
): RankedEntry<K, V>[] {
  const { sortKeyOf, order } = sorting;
  const source = sourceOf(entries);
  // The other kinds of map give their entries in the order of their ties, which a stable sort keeps.
  const byKey = source instanceof PersistentHashMap ? orderOfTies<K>(source) : undefined;
  let candidates: RankedEntry<K, V>[] = [];
  /** At least `count` entries do not come after this one. */
  let bound: RankedEntry<K, V> | undefined;

  entries.forEach((value, key) => {
    const sortKey = sortKeyOf(value, key);
    if (bound && (order(sortKey, bound.sortKey) || (byKey ? byKey(key, bound.key) : 1)) > 0) return;
    if (taken.size > 0 && taken.has(key)) return;
    if (candidates.push({ sortKey, key, value }) < 2 * count) return;
    candidates = sorted(candidates, sorting, byKey).slice(0, count);
    bound = candidates[count - 1];
  });
  return sorted(candidates, sorting, byKey).slice(0, count);
}

function sorted<K, V>(
  entries: RankedEntry<K, V>[],
  { order, direction }: Sorting<K, V>,
  byKey: Comparator<K> | undefined,
): RankedEntry<K, V>[] {
  const isNumber = ({ sortKey }: RankedEntry<K, V>): boolean =>
    typeof sortKey === 'number' && !Number.isNaN(sortKey);
  if (direction && entries.length >= MANY && entries.every(isNumber)) {
    return sortedByNumber(entries, direction, byKey);
  }
  return entries.sort((a, b) => order(a.sortKey, b.sortKey) || (byKey ? byKey(a.key, b.key) : 0));
}

/** Most columns are numbers in a built-in order, which a typed array sorts without a comparator. */
function sortedByNumber<K, V>(
  entries: RankedEntry<K, V>[],
  direction: 1 | -1,
  byKey: Comparator<K> | undefined,
): RankedEntry<K, V>[] {
  const numbers = new Float64Array(entries.length);
  entries.forEach(({ sortKey }, i) => (numbers[i] = direction * (sortKey as number)));

  const ascending = numbers.slice().sort();
  const indexes = new Uint32Array(entries.length);
  /** At the start of each run of equal numbers, how much of the run is filled. */
  const filled = new Uint32Array(entries.length);
  for (let i = 0; i < entries.length; i++) {
    const start = countBelow(ascending, numbers[i]!);
    indexes[start + filled[start]!++] = i;
  }

  if (byKey) {
    const byIndex = (i: number, j: number): number => byKey(entries[i]!.key, entries[j]!.key);
    filled.forEach((length, start) => {
      if (length > 1) indexes.subarray(start, start + length).sort(byIndex);
    });
  }
  return entries.map((_, i) => entries[indexes[i]!]!);
}

/** For a number that is in the array. It has no branch on the data, which would be mispredicted. */
function countBelow(sorted: Float64Array, number: number): number {
  let start = 0;
  for (let length = sorted.length; length > 1; length -= length >>> 1) {
    const half = length >>> 1;
    start += half & -Number(sorted[start + half - 1]! < number);
  }
  return start;
}
