// The order of a ranking. It is total, so a ranking depends on its entries and not on their history.
import type { Comparator } from '../keys/comparator.js';
import { compare, compareBy, nameOfOrder } from '../keys/compare.js';
import { type Equivalence, hashBy } from '../keys/equivalence.js';
import { identityHashCode } from '../keys/hash-code.js';
import { isComparable, isDate, isNull } from '../keys/kinds.js';
import { PersistentHashMap } from '../persistent/hash-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { PersistentTreeMap } from '../persistent/tree-map.js';

/** All that decides where an entry stands. */
export interface RankedEntry<K, T> {
  readonly sortKey: T;
  readonly key: K;
  /** Only in a linked map. */
  readonly position: number | undefined;
}

export function orderOfPlaces<K, T>(
  input: PersistentMap<K, unknown>,
  comparator: Comparator<T>,
): Comparator<RankedEntry<K, T>> {
  const bySortKey = orderOfSortKeys(comparator);
  const byKey = orderOfKeys(input);
  return byKey
    ? (a, b) => bySortKey(a.sortKey, b.sortKey) || compareBy(byKey, a.key, b.key)
    : (a, b) => bySortKey(a.sortKey, b.sortKey) || a.position! - b.position!;
}

/** 1 for the natural order, -1 for its reverse, and `undefined` for any other. */
export function directionOf<T>(comparator: Comparator<T>): 1 | -1 | undefined {
  const name = nameOfOrder(comparator);
  return name === 'natural' ? 1 : name === 'reverse' ? -1 : undefined;
}

/** The built-in orders refuse a missing value, but one empty cell must not break a whole table. */
function orderOfSortKeys<T>(comparator: Comparator<T>): Comparator<T> {
  const sign = directionOf(comparator);
  if (sign === undefined) return withTies(comparator);
  return (a, b) =>
    isNull(a) || isNull(b) ? Number(isNull(a)) - Number(isNull(b)) : sign * compare(a, b);
}

/**
 * `a > b ? 1 : -1` and its like never call a tie, so an entry would not be found again. They show
 * that on a sort key and itself, and are then asked both ways.
 */
function withTies<T>(comparator: Comparator<T>): Comparator<T> {
  let hasNoTies: boolean | undefined;
  return (a, b) => {
    const order = compareBy(comparator, a, b);
    if (hasNoTies === undefined && !isNull(a)) hasNoTies = Math.abs(comparator(a, a)) > 0;
    return hasNoTies ? Math.sign(order) - Math.sign(compareBy(comparator, b, a)) : order;
  };
}

function orderOfKeys<K>(map: PersistentMap<K, unknown>): Comparator<K> | undefined {
  if (map instanceof PersistentTreeMap) return map.comparator;
  if (!(map instanceof PersistentHashMap)) return undefined;
  return orderOfAnyKeys(map.equivalence as Equivalence<K>);
}

/** Keys go by kind, then by natural order where the kind has one, then by hash, then by identity. */
function orderOfAnyKeys<K>(equivalence: Equivalence<K>): Comparator<K> {
  return (a, b) => {
    if (typeof a === typeof b && (typeof a === 'string' || typeof a === 'number')) {
      return compare(a, b);
    }
    return (
      compare(typeNameOf(a), typeNameOf(b)) ||
      (hasOrder(a) ? compare(a, b) : 0) ||
      hashBy(equivalence, a) - hashBy(equivalence, b) ||
      identityHashCode(a) - identityHashCode(b) ||
      (typeof a === 'symbol' ? compare(String(a), String(b)) : 0)
    );
  };
}

/** A `compareTo` need only know its own class, so each class is a kind. */
function typeNameOf(key: unknown): string {
  if (isComparable(key)) return `class ${identityHashCode(Object.getPrototypeOf(key))}`;
  if (isDate(key)) return 'date';
  return key === null ? 'null' : typeof key;
}

function hasOrder(key: unknown): boolean {
  return typeof key === 'bigint' || typeof key === 'boolean' || isComparable(key) || isDate(key);
}
