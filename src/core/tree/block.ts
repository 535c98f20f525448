/**
 * A block is a run of entries in key order, in one array of exactly the length that it needs:
 *
 *     [ key, value, key, value …,  owner ]
 *
 * It has an owner of its own, because a copied node still shares its block with the original.
 */
import type { Comparator } from '../../keys/comparator.js';
import { compare, compareBy } from '../../keys/compare.js';
import { ABSENT, NOBODY } from '../edit.js';

export type Block = unknown[];

export const NO_ENTRIES: Block = [NOBODY];

export function countOf(block: Block): number {
  return block.length >> 1;
}

/** The slot after the last entry, which holds the owner. */
export function endOf(block: Block): number {
  return block.length - 1;
}

/** Whether `a` comes before `b`. For strings, that is half the work of a three-way comparison. */
export function precedes<K>(comparator: Comparator<K>, a: K, b: K): boolean {
  if (comparator === compare) {
    if (typeof a === 'number' && typeof b === 'number') return a < b || (b !== b && a === a);
    if (typeof a === 'string' && typeof b === 'string') return a < b;
  }
  return compareBy(comparator, a, b) < 0;
}

/** The order of two keys that are often the very same one. */
export function orderOf<K>(comparator: Comparator<K>, a: K, b: K): number {
  return a === b ? 0 : compareBy(comparator, a, b);
}

/** The slot of `key`, or if it is missing the complement (`~`) of the slot where it belongs. */
export function search<K>(block: Block, key: K, comparator: Comparator<K>): number {
  // In natural order, all keys of a tree have the same type.
  if (comparator === compare) {
    if (typeof key === 'string' && typeof block[0] === 'string') {
      return searchStrings(block as string[], key);
    }
    if (typeof key === 'number' && typeof block[0] === 'number' && key === key) {
      return searchNumbers(block as number[], key);
    }
  }
  return searchBy(block, key, comparator);
}

function searchBy<K>(block: Block, key: K, comparator: Comparator<K>): number {
  let low = 0;
  for (let high = countOf(block); low < high;) {
    const middle = (low + high) >> 1;
    if (precedes(comparator, key, block[2 * middle] as K)) high = middle;
    else low = middle + 1;
  }
  const slot = 2 * low - 2;
  return low > 0 && orderOf(comparator, key, block[slot] as K) === 0 ? slot : ~(slot + 2);
}

// The next two are separate functions so that the engine sees one type at each comparison. They step
// by a mask and not by a branch, which the processor would mispredict half of the time.

function searchStrings(block: string[], key: string): number {
  let slot = 0;
  for (let count = countOf(block); count > 1; count -= count >> 1) {
    const step = count & ~1;
    slot += step & (+(key < block[slot + step]!) - 1);
  }
  if (key === block[slot]) return slot;
  return slot === 0 && key < block[0]! ? ~0 : ~(slot + 2);
}

/** `key` is not NaN. A stored NaN comes last, and `>=` is false for it. */
function searchNumbers(block: number[], key: number): number {
  let slot = 0;
  for (let count = countOf(block); count > 1; count -= count >> 1) {
    const step = count & ~1;
    const advances = +(key >= block[slot + step]!);
    slot += step & -advances;
  }
  if (key === block[slot]) return slot;
  return slot > 0 || key >= block[0]! ? ~(slot + 2) : ~0;
}

/** A frozen block of the entries from index `start` up to, but not including, `end`. */
export function cut(block: Block, start: number, end: number): Block {
  const part = block.slice(2 * start, 2 * end + 1);
  part[endOf(part)] = NOBODY;
  return part;
}

/** Replaces the entry in `slot`, or drops it if `value` is `ABSENT`. It copies only for a change. */
export function withEntryAt(block: Block, slot: number, key: unknown, value: unknown): Block {
  if (value === ABSENT) return block.toSpliced(slot, 2);
  const isSame = Object.is(block[slot], key) && Object.is(block[slot + 1], value);
  return isSame ? block : block.toSpliced(slot, 2, key, value);
}

/** The entries of `a` and then those of `b`, however many that makes. */
export function glue(a: Block, b: Block): Block {
  if (countOf(a) === 0 || countOf(b) === 0) return countOf(a) === 0 ? b : a;
  const both = a.slice(0, -1).concat(b);
  both[endOf(both)] = NOBODY;
  return both;
}

/** Collects entries for block after block, and allocates each of them once. */
export class BlockWriter {
  private readonly slots: Block = [NOBODY];
  private end = 0;

  isEmpty(): boolean {
    return this.end === 0;
  }

  add(key: unknown, value: unknown): void {
    this.slots[this.end++] = key;
    this.slots[this.end++] = value;
  }

  addRun(block: Block, slot: number, end: number): void {
    const { slots } = this;
    let to = this.end;
    while (slot < end) slots[to++] = block[slot++];
    this.end = to;
  }

  /** The block of all that was added, which is `old` if that holds just the same. */
  finish(old: Block): Block {
    const { slots, end } = this;
    this.end = 0;
    let same = end === endOf(old);
    for (let slot = 0; same && slot < end; slot++) same = Object.is(slots[slot], old[slot]);
    slots[end] = NOBODY;
    return same ? old : end === 0 ? NO_ENTRIES : slots.slice(0, end + 1);
  }
}
