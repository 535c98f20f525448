import { checkFunction, ClassCastException, refuse } from '../errors.js';
import { builtInOrder, compare, compareBy } from './compare.js';
import { isNull } from './kinds.js';

/** Negative if `a` comes before `b`, positive if after it, and zero if they are the same key. */
export type Comparator<K> = (a: K, b: K) => number;

/** A comparator that also has Java's methods. It is still a plain function. */
export interface ChainedComparator<K> {
  (a: K, b: K): number;
  /** Breaks ties with `next`. O(1). */
  thenComparing<T extends K = K>(next: Comparator<T>): ChainedComparator<T>;
  /** Breaks ties by the part that `select` picks. A selector has exactly one parameter. O(1). */
  thenComparing<T extends K = K, P = unknown>(
    select: (key: T) => P,
    comparator?: Comparator<P>,
  ): ChainedComparator<T>;
  /** The opposite order. O(1). */
  reversed(): ChainedComparator<K>;
}

type Nullable<K> = K | null | undefined;

const compareInReverse = /*#__PURE__*/ builtInOrder('reverse', (a, b) => compare(b, a));

export function reverseOrder<K>(comparator?: Comparator<K> | null): Comparator<K> {
  if (isNull(comparator) || comparator === compare) return compareInReverse;
  if (comparator === compareInReverse) return compare;
  checkFunction(comparator, 'comparator');
  return (a, b) => comparator(b, a);
}

/** Gives the order in which `next` breaks the ties of another. */
type Refine<K> = (next: Comparator<K>) => ChainedComparator<K>;

/**
 * Adds the methods to a function of our own. The built-in orders get them in place, when they are
 * first asked for: so they stay the functions that trees and saved text know, and a program that
 * never asks carries none of this.
 */
function chained<K>(
  order: Comparator<K>,
  refine: Refine<K> = (next) => chained(inTurn(order, next)),
  reverse?: () => ChainedComparator<K>,
): ChainedComparator<K> {
  const self = order as ChainedComparator<K>;
  if (Object.hasOwn(self, 'thenComparing')) return self;
  const thenComparing = (next: Comparator<K>, comparator?: Comparator<unknown>): Comparator<K> => {
    checkFunction(next, 'comparator');
    const selects = next.length === 1 || comparator !== undefined;
    return refine(selects ? Comparator.comparing(next as (key: K) => unknown, comparator) : next);
  };
  let opposite: ChainedComparator<K> | undefined;
  const reversed = (): ChainedComparator<K> =>
    (opposite ??= reverse?.() ?? chained(reverseOrder(order), undefined, () => self));
  return Object.defineProperties(self, {
    thenComparing: { value: thenComparing },
    reversed: { value: reversed },
  });
}

function inTurn<K>(first: Comparator<K>, next: Comparator<K>): Comparator<K> {
  return (a, b) => compareBy(first, a, b) || compareBy(next, a, b);
}

/** As in Java, what is chained to this goes inside it, and so is never asked about two nulls. */
function placeNulls<K>(side: -1 | 1, order: Comparator<K> | null): ChainedComparator<Nullable<K>> {
  const comparator = order ?? (() => 0);
  checkFunction(comparator, 'comparator');
  // `null` and `undefined` are different keys, so they must not tie.
  const distance = (key: Nullable<K>): number => (key === undefined ? 2 : key === null ? 1 : 0);
  return chained<Nullable<K>>(
    (a, b) =>
      isNull(a) || isNull(b) ? compare(side * distance(a), side * distance(b)) : comparator(a, b),
    (next) => placeNulls(side, inTurn(comparator, next)),
    () => placeNulls(side === 1 ? -1 : 1, reverseOrder(comparator)),
  );
}

function compareItems(
  comparators: readonly (Comparator<unknown> | undefined)[],
  a: readonly unknown[],
  b: readonly unknown[],
): number {
  if (!Array.isArray(a) || !Array.isArray(b)) {
    refuse('keys of a lexicographic order', 'arrays', Array.isArray(a) ? b : a, ClassCastException);
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareBy<unknown>(comparators[i] ?? compare, a[i], b[i]);
    if (order !== 0) return order;
  }
  return Math.sign(a.length - b.length);
}

/** Makes comparators. Each call is O(1). */
export const Comparator = {
  /** The natural order, which is {@link compare}. O(1). */
  naturalOrder<K>(this: void): ChainedComparator<K> {
    return chained<K>(compare);
  },

  /** The reverse of `comparator`, or of the natural order. O(1). */
  reverseOrder<K>(this: void, comparator?: Comparator<K> | null): ChainedComparator<K> {
    return chained(reverseOrder(comparator));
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
  ): ChainedComparator<K> {
    checkFunction(select, 'selector');
    checkFunction(comparator, 'comparator');
    return chained((a, b) => compareBy(comparator, select(a), select(b)));
  },

  /**
   * Orders arrays item by item, and a prefix first. Each item has the comparator at its index, or
   * else the natural order. O(1).
   *
   * @example
   * Comparator.lexicographic()([2, 'b'], [10, 'a']); // -1
   */
  lexicographic<Items extends unknown[] = []>(
    this: void,
    ...comparators: { [Index in keyof Items]: Comparator<Items[Index]> | undefined }
  ): ChainedComparator<readonly [...Items, ...unknown[]]> {
    for (const comparator of comparators) checkFunction(comparator ?? compare, 'comparator');
    return chained<readonly unknown[]>((a, b) => compareItems(comparators, a, b));
  },

  /** Puts `undefined` and then `null` before all other keys, which all tie if `comparator` is null. O(1). */
  nullsFirst<K>(
    this: void,
    comparator: Comparator<K> | null = compare,
  ): ChainedComparator<Nullable<K>> {
    return placeNulls(-1, comparator);
  },

  /** Puts `null` and then `undefined` after all other keys, which all tie if `comparator` is null. O(1). */
  nullsLast<K>(
    this: void,
    comparator: Comparator<K> | null = compare,
  ): ChainedComparator<Nullable<K>> {
    return placeNulls(1, comparator);
  },
};
