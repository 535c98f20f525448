import type { Comparator } from '../../keys/comparator.js';
import { NOBODY } from '../edit.js';
import { blank, highestBit } from '../slots.js';
import { orderOf, precedes } from './block.js';
import { FULL } from './capacity.js';
import { newNode, type Tree } from './node.js';

/**
 * Builds a tree from entries in any order, using up the two arrays. Of equal keys, the first key
 * and the last value stay.
 */
export function load<K, V>(keys: K[], values: V[], comparator: Comparator<K>): Tree<K, V> {
  const ascendsAt = (i: number, j: number): boolean => precedes(comparator, keys[i]!, keys[j]!);
  if (keys.length === 1) ascendsAt(0, 0); // A lone key must be comparable too.
  if (keys.every((_, i) => i === 0 || ascendsAt(i - 1, i))) return fromSorted(keys, values);

  mergeSort(keys.slice(), values.slice(), keys, values, 0, keys.length, comparator);
  const isZeroAt = (i: number, j: number): boolean => orderOf(comparator, keys[i]!, keys[j]!) === 0;
  let last = 0;
  for (let i = 1; i < keys.length; i++) {
    // An inconsistent comparator can leave neighbours that neither ascend nor are equal.
    const isRepeat = !ascendsAt(last, i) && isZeroAt(last, i) && isZeroAt(i, last);
    if (!isRepeat) keys[++last] = keys[i]!;
    values[last] = values[i]!;
  }
  return fromSorted(keys, values, last + 1);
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
      (left < middle && !precedes(comparator, spareKeys[right]!, spareKeys[left]!));
    const from = takesLeft ? left++ : right++;
    keys[to] = spareKeys[from]!;
    values[to] = spareValues[from]!;
  }
}

/** Builds a tree from the first `size` of ascending keys in O(n), with room for a few more in each block. */
function fromSorted<K, V>(keys: K[], values: V[], size = keys.length): Tree<K, V> {
  const blocks = Math.ceil(size / (0.75 * FULL));

  function build(start: number, end: number): Tree<K, V> {
    if (start === end) return null;
    const middle = (start + end) >>> 1;
    const left = build(start, middle);
    const first = Math.floor((middle * size) / blocks);
    const count = Math.floor(((middle + 1) * size) / blocks) - first;
    const block = blank(2 * count + 1);
    for (let i = 0; i < count; i++) {
      block[2 * i] = keys[first + i];
      block[2 * i + 1] = values[first + i];
    }
    block[2 * count] = NOBODY;
    // Halving fills every level but the last, and the number of full levels is a valid rank.
    return newNode(left, block, build(middle + 1, end), highestBit(end - start + 1));
  }

  return build(0, blocks);
}
