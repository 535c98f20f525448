import type { Comparator } from '../../keys/comparator.js';
import { compareBy } from '../../keys/compare.js';
import { NOBODY } from '../edit.js';
import { newNode, type Tree } from './node.js';

/** Builds a tree from entries in any order. Of equal keys, the first key and the last value stay. */
export function load<K, V>(keys: K[], values: V[], comparator: Comparator<K>): Tree<K, V> {
  const orderAt = (i: number, j: number): number => compareBy(comparator, keys[i]!, keys[j]!);
  if (keys.length === 1) orderAt(0, 0); // A lone key must be comparable too.
  if (keys.every((_, i) => i === 0 || orderAt(i - 1, i) < 0)) return fromSorted(keys, values);

  const sortedKeys: K[] = [];
  const sortedValues: V[] = [];
  let last = -1;
  for (const i of keys.map((_, index) => index).sort(orderAt)) {
    if (last < 0 || orderAt(last, i) !== 0) sortedKeys.push(keys[i]!);
    sortedValues[sortedKeys.length - 1] = values[i]!;
    last = i;
  }
  return fromSorted(sortedKeys, sortedValues);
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
