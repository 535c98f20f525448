import { ClassCastException, describe, NullPointerException, refuse } from '../errors.js';
import { isComparable, isDate, isNull, temporalTagOf } from './kinds.js';

/** This copy's own orders by name: those that a bundler has kept. */
const BUILT_INS: Record<string, Order> = {};

/**
 * The natural order: strings by UTF-16 code units, numbers with NaN last, bigints, booleans, dates
 * and Temporal values by value, and objects by their `compareTo`. O(1), or the cost of comparing the
 * contents.
 *
 * @throws NullPointerException for `null` and `undefined`.
 * @throws ClassCastException for values of different kinds, or of a kind without an order.
 *
 * @example
 * compare(2, 10); // -1
 */
export const compare = /*#__PURE__*/ builtInOrder('natural', (a, b) => {
  // Kept this short so that the engine inlines it into the tree's loops.
  if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b);
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  return compareOthers(a, b);
});

type Order = (a: unknown, b: unknown) => number;

/** Marks an order, so that another copy of the package can tell it from a user's comparator. */
export function builtInOrder(name: 'natural' | 'reverse', order: Order): Order {
  return (BUILT_INS[name] = Object.assign(order, { builtIn: name }));
}

/** This copy's own order in place of a built-in one of another copy of the package. */
export function localOrder<K>(comparator: (a: K, b: K) => number): (a: K, b: K) => number {
  return BUILT_INS[nameOfOrder(comparator) ?? ''] ?? comparator;
}

export function nameOfOrder(comparator: (a: never, b: never) => number): string | undefined {
  return (comparator as { builtIn?: string }).builtIn;
}

/** Calls a comparator and makes sure that its answer is an order. */
export function compareBy<K>(comparator: (a: K, b: K) => number, a: K, b: K): number {
  return comparator === compare ? compare(a, b) : checked(comparator(a, b), a, b);
}

function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : Number(a !== a) - Number(b !== b);
}

/**
 * The natural order for keys whose hashes collide. It leaves out Temporal and the advice in the
 * errors, which every hash map would otherwise have in its bundle.
 */
export function compareColliding(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b);
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  return compareAlike(a, b) ?? refuse('keys', 'of one kind', b);
}

function compareAlike(a: unknown, b: unknown): number | undefined {
  if (isComparable(a) && isComparable(b)) return checked(a.compareTo(b), a, b);
  if (isDate(a) && isDate(b)) return compareNumbers(a.getTime(), b.getTime());
  if (typeof a === 'bigint' && typeof b === 'bigint') return Math.sign(Number(a - b));
  return undefined;
}

function compareOthers(a: unknown, b: unknown): number {
  if (typeof a === 'boolean' && typeof b === 'boolean') return Number(a) - Number(b);
  return compareAlike(a, b) ?? compareTemporal(a, b) ?? refuseToCompare(a, b);
}

function refuseToCompare(a: unknown, b: unknown): never {
  const problem = `No natural order compares ${describe(a)} with ${describe(b)}.`;
  if (isNull(a) || isNull(b)) {
    throw new NullPointerException(
      `${problem} Compare this value with Comparator.nullsLast(), or use thenBy after sortBy.`,
    );
  }
  const example = Array.isArray(a) ? ', such as Comparator.lexicographic()' : '';
  throw new ClassCastException(`${problem} These values need a comparator of their own${example}.`);
}

/** A `PlainMonthDay` has no order, nor has a `Duration` whose length depends on the calendar. */
function compareTemporal(a: unknown, b: unknown): number | undefined {
  const tag = temporalTagOf(a);
  if (!tag || tag !== temporalTagOf(b) || hasCalendarUnits(a) || hasCalendarUnits(b))
    return undefined;
  return ((a as object).constructor as { compare?: Order }).compare?.(a, b);
}

function hasCalendarUnits(duration: unknown): boolean {
  const { years, months, weeks } = duration as Record<string, number | undefined>;
  return Boolean(years || months || weeks);
}

/**
 * A key is the same as itself whatever the number is: `a - b` gives NaN for `Infinity`. The
 * question is still put, so that a comparator can refuse a key by throwing.
 */
function checked(result: unknown, a: unknown, b: unknown): number {
  if (typeof result === 'number') {
    if (Object.is(a, b)) return 0;
    if (result === result) return result;
  }
  refuse(`order of ${describe(a)} and ${describe(b)}`, 'a number', result, ClassCastException);
}
