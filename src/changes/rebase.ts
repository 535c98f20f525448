import { merge, type MergeRules } from './merge.js';

const TO_WINS: MergeRules = { deep: true, winner: 'to' };

/**
 * Returns `onto` with the change between `from` and `to` made on it, field by field. Where both
 * changed one place, `to` wins. An edit to a row that `onto` lacks is dropped. O(d log n) for the d
 * differences between `from` and `to`.
 *
 * @example
 * rebase({ a: 1, b: 1 }, { a: 2, b: 1 }, { a: 1, b: 9 }); // { a: 2, b: 9 }
 */
export function rebase<T>(from: T, to: T, onto: T): T {
  return merge(from, to, onto, TO_WINS).value;
}
