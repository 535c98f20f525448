import type { Comparator } from './comparator.js';

/**
 * Adapts a comparator that was written for `Array.prototype.sort`, which forgives a lot. It is asked
 * both ways, so `a > b ? 1 : -1` and `a == null ? 1 : …` report a tie as a tie, and `NaN` is a tie.
 *
 * The result may still not be transitive. So code that sorts by it must not rely on a binary search
 * alone to find an item again: a bad comparator may spoil the order, but must never lose an item.
 */
export function tolerant<T>(comparator: Comparator<T>): Comparator<T> {
  return (a, b) => signOf(comparator(a, b)) - signOf(comparator(b, a));
}

function signOf(order: number): number {
  return order > 0 ? 1 : order < 0 ? -1 : 0;
}
