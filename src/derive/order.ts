// The order of a ranking. It is total, so a ranking depends on its entries and not on their history.
import { ClassCastException, describe, refuse } from '../errors.js';
import type { Comparator } from '../keys/comparator.js';
import { compare, compareBy, nameOfOrder } from '../keys/compare.js';
import { type Equivalence, hashBy } from '../keys/equivalence.js';
import { identityHashCode } from '../keys/hash-code.js';
import { isComparable, isDate, isNull } from '../keys/kinds.js';
import { tolerant } from '../keys/tolerant.js';
import {
  type PersistentHashMap,
  type PersistentMap,
  PersistentTreeMap,
} from '../persistent/index.js';
import { isLinked, orderOfLinkedKeys } from '../persistent/structure.js';

/** How a ranking is sorted, ties apart. */
export interface Sorting<K, V> {
  readonly sortKeyOf: (value: V, key: K) => unknown;
  readonly order: Comparator<unknown>;
  /** 1 if `order` is the natural order, and -1 if it is its reverse. */
  readonly direction?: 1 | -1;
}

export interface RankedEntry<K, V> {
  readonly sortKey: unknown;
  readonly key: K;
  readonly value: V;
}

export function sortingBy<K, V>(
  sortKeyOf: (value: V, key: K) => unknown,
  comparator: Comparator<unknown>,
): Sorting<K, V> {
  const name = nameOfOrder(comparator);
  if (name === undefined) return { sortKeyOf, order: tolerant(givingNumbers(comparator)) };
  const direction = name === 'natural' ? 1 : -1;
  // The built-in orders refuse a missing value, but one empty cell must not break a whole table.
  const order: Comparator<unknown> = (a, b) =>
    isNull(a) || isNull(b) ? Number(isNull(a)) - Number(isNull(b)) : direction * compare(a, b);
  return { sortKeyOf, order, direction };
}

/** Sorts by `first`, and its ties by `next`. */
export function inTurn<K, V>(first: Sorting<K, V>, next: Sorting<K, V>): Sorting<K, V> {
  const order: Comparator<unknown[]> = (a, b) => first.order(a[0], b[0]) || next.order(a[1], b[1]);
  return {
    sortKeyOf: (value, key) => [first.sortKeyOf(value, key), next.sortKeyOf(value, key)],
    order: order as Comparator<unknown>,
  };
}

/** Catches a selector or a test that was passed in place of a comparator. */
function givingNumbers<T>(comparator: Comparator<T>): Comparator<T> {
  return (a, b) => {
    const order: unknown = comparator(a, b);
    if (typeof order === 'number') return order;
    refuse(`order of ${describe(a)} and ${describe(b)}`, 'a number', order, ClassCastException);
  };
}

/** The order of the entries of one version of a map. Only an entry and itself are equal in it. */
export function orderOfEntries<K, V>(
  { order }: Sorting<K, V>,
  map: PersistentMap<K, V>,
): Comparator<RankedEntry<K, V>> {
  const byKey = orderOfTies(map);
  return (a, b) =>
    order(a.sortKey, b.sortKey) || (Object.is(a.key, b.key) ? 0 : byKey(a.key, b.key) || 1);
}

export function orderOfTies<K>(map: PersistentMap<K, unknown>): Comparator<K> {
  if (map instanceof PersistentTreeMap) return (a, b) => compareBy<K>(map.comparator, a, b);
  if (isLinked(map)) return orderOfLinkedKeys(map);
  return orderOfAnyKeys((map as PersistentHashMap<K, unknown>).equivalence);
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
