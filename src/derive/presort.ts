// Most columns are numbers in a built-in order, which a typed array sorts without a comparator.
import type { Comparator } from '../keys/comparator.js';
import { directionOf, type RankedEntry } from './order.js';

/**
 * The indexes of `places` in the order of their sort keys, or `undefined` if it takes a comparator
 * to tell. Ties keep their order, unless there is a `breakTie`.
 */
export function presort<P extends RankedEntry<unknown, unknown>>(
  places: P[],
  comparator: Comparator<unknown>,
  breakTie: Comparator<P> | undefined,
): Uint32Array | undefined {
  const direction = directionOf(comparator);
  if (direction === undefined) return undefined;
  const numbers = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) {
    const { sortKey } = places[i]!;
    if (typeof sortKey !== 'number' || Number.isNaN(sortKey)) return undefined;
    numbers[i] = direction * sortKey;
  }

  const sorted = numbers.slice().sort();
  const indexes = new Uint32Array(places.length);
  /** At the start of each run of equal numbers, how much of the run is filled. */
  const filled = new Uint32Array(places.length);
  for (let i = 0; i < places.length; i++) {
    const start = countBelow(sorted, numbers[i]!);
    indexes[start + filled[start]!++] = i;
  }

  if (breakTie) {
    const byPlace = (i: number, j: number): number => breakTie(places[i]!, places[j]!);
    filled.forEach((length, start) => {
      if (length > 1) indexes.subarray(start, start + length).sort(byPlace);
    });
  }
  return indexes;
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
