import { checkFunction } from '../errors.js';
import { builtInOrder, compare, compareBy } from './compare.js';
import { isNull } from './kinds.js';

/** Negative if `a` comes before `b`, positive if after it, and zero if they are the same key. */
export type Comparator<K> = (a: K, b: K) => number;

type Nullable<K> = K | null | undefined;

const compareInReverse = /*#__PURE__*/ builtInOrder('reverse', (a, b) => compare(b, a));

export function reverseOrder<K>(comparator?: Comparator<K> | null): Comparator<K> {
  if (isNull(comparator) || comparator === compare) return compareInReverse;
  if (comparator === compareInReverse) return compare;
  checkFunction(comparator, 'comparator');
  return (a, b) => comparator(b, a);
}

function placeNulls<K>(side: -1 | 1, comparator: Comparator<K>): Comparator<Nullable<K>> {
  checkFunction(comparator, 'comparator');
  // `null` and `undefined` are different keys, so they must not tie.
  const distance = (key: Nullable<K>): number => (key === undefined ? 2 : key === null ? 1 : 0);
  return (a, b) =>
    isNull(a) || isNull(b) ? compare(side * distance(a), side * distance(b)) : comparator(a, b);
}

/** Makes comparators. Each call is O(1). */
export const Comparator = {
  /** The natural order, which is {@link compare}. O(1). */
  naturalOrder<K>(this: void): Comparator<K> {
    return compare;
  },

  /** The reverse of `comparator`, or of the natural order. O(1). */
  reverseOrder<K>(this: void, comparator?: Comparator<K> | null): Comparator<K> {
    return reverseOrder(comparator);
  },

  /**
   * Orders by the part of each key that `select` picks. O(1).
   *
   * @example
   * Comparator.comparing((word: string) => word.length)('to', 'a'); // 1
   */
  comparing<K, P>(
    this: void,
    select: (key: K) => P,
    comparator: Comparator<P> = compare,
  ): Comparator<K> {
    checkFunction(select, 'selector');
    checkFunction(comparator, 'comparator');
    return (a, b) => compareBy(comparator, select(a), select(b));
  },

  /** Puts `undefined` and then `null` before all other keys. O(1). */
  nullsFirst<K>(this: void, comparator: Comparator<K> = compare): Comparator<Nullable<K>> {
    return placeNulls(-1, comparator);
  },

  /** Puts `null` and then `undefined` after all other keys. O(1). */
  nullsLast<K>(this: void, comparator: Comparator<K> = compare): Comparator<Nullable<K>> {
    return placeNulls(1, comparator);
  },
};
