/**
 * The indexes of a longest ascending subsequence of distinct numbers, which skips each `undefined`.
 * O(n log n), and O(n) if nearly all of them ascend.
 */
export function longestAscending(numbers: readonly (number | undefined)[]): number[] {
  // `ends[k]` is the index of the least number that ends a subsequence of length k + 1.
  const ends: number[] = [];
  const previous = new Int32Array(numbers.length);
  numbers.forEach((number, index) => {
    if (number === undefined) return;
    let low = 0;
    let high = ends.length;
    if (high > 0 && numbers[ends[high - 1]!]! < number) low = high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (numbers[ends[middle]!]! < number) low = middle + 1;
      else high = middle;
    }
    if (low > 0) previous[index] = ends[low - 1]!;
    ends[low] = index;
  });
  for (let k = ends.length - 1; k > 0; k--) ends[k - 1] = previous[ends[k]!]!;
  return ends;
}
