import type { Comparator } from '../../keys/comparator.js';
import { compareBy } from '../../keys/compare.js';
import { NOBODY } from '../edit.js';
import { newNode, type Tree } from './node.js';

/**
 * Builds a tree from entries in any order, using up the two arrays. Of equal keys, the first key
 * and the last value stay.
 */
export function load<K, V>(keys: K[], values: V[], comparator: Comparator<K>): Tree<K, V> {
  const ascendsAt = (i: number, j: number): boolean =>
    compareBy(comparator, keys[i]!, keys[j]!) < 0;
  if (keys.length === 1) ascendsAt(0, 0); // A lone key must be comparable too.
  if (keys.every((_, i) => i === 0 || ascendsAt(i - 1, i))) return fromSorted(keys, values);

  mergeSort(keys.slice(), values.slice(), keys, values, 0, keys.length, comparator);
  let last = 0;
  for (let i = 1; i < keys.length; i++) {
    if (ascendsAt(last, i)) keys[++last] = keys[i]!;
    values[last] = values[i]!;
  }
  return fromSorted(keys, values, 0, last + 1);
}

/**
 * Sorts a stretch stably into `keys` and `values`. The spare arrays begin as copies of them. The
 * built-in sort takes over twice as long, because it cannot inline the comparison.
 */
function mergeSort<K, V>(
  spareKeys: K[],
  spareValues: V[],
  keys: K[],
  values: V[],
  start: number,
  end: number,
  comparator: Comparator<K>,
): void {
  const middle = (start + end) >>> 1;
  if (middle - start > 1)
    mergeSort(keys, values, spareKeys, spareValues, start, middle, comparator);
  if (end - middle > 1) mergeSort(keys, values, spareKeys, spareValues, middle, end, comparator);
  for (let to = start, left = start, right = middle; to < end; to++) {
    const takesLeft =
      right === end ||
      (left < middle && compareBy(comparator, spareKeys[left]!, spareKeys[right]!) <= 0);
    const from = takesLeft ? left++ : right++;
    keys[to] = spareKeys[from]!;
    values[to] = spareValues[from]!;
  }
}

/** Builds a tree from ascending keys in O(n). */
export function fromSorted<K, V>(keys: K[], values: V[], start = 0, end = keys.length): Tree<K, V> {
  if (start === end) return null;
  const middle = (start + end) >>> 1;
  const left = fromSorted(keys, values, start, middle);
  const right = fromSorted(keys, values, middle + 1, end);
  // Halving fills every level but the last, and the number of full levels is a valid rank.
  const rank = 31 - Math.clz32(end - start + 1);
  return newNode(left, keys[middle]!, values[middle]!, right, rank, NOBODY);
}
