// Finds a position between two neighbours, and makes room when the fractions there have run out.
import type { Streak } from './extent.js';
import type { SequenceNode } from './node.js';
import { beside } from './read.js';

const FINEST = /*#__PURE__*/ Math.pow(2, -32);

/** A window twice as wide may hold this many times as many entries. Below 2, wider is emptier. */
const GROWTH = 1.5;

/** Whether a sequence can hold `position`, far enough from the end of the safe integers to go on. */
export function isPosition(position: number): boolean {
  return Math.abs(position) < 1.5 * 2 ** 52 && Number.isInteger(position / FINEST);
}

/** The smallest distance between positions near `position` that numbers can tell apart. */
function grainAt(position: number): number {
  return Math.max(FINEST, roundDown(Math.abs(position) + 1, 2) * 2 ** -51);
}

/** The greatest power of `base` that is no greater than `value`. */
function roundDown(value: number, base: number): number {
  let power = 1;
  while (power > value) power /= base;
  while (power * base <= value) power *= base;
  return power;
}

/**
 * The streak after one more insert between two positions, or `undefined` if there is no room.
 *
 * Halving the gap would use it up in 32 inserts. But inserts at one spot mostly run in one direction,
 * so a streak takes steps that shrink with its length, and lasts for tens of thousands.
 */
export function insertBetween(low: number, high: number, last: Streak): Streak | undefined {
  const isUpwards = last.position === low;
  const isDownwards = last.position === high;
  const length = isUpwards
    ? Math.max(last.length, 0) + 1
    : isDownwards
      ? Math.min(last.length, 0) - 1
      : 0;
  const run = Math.abs(length);
  // Steps that are powers of 16 fill the leaves.
  const step =
    run < 3 ? roundDown((high - low) / 2, 2) : Math.min(1, roundDown((high - low) / run, 16));
  if (step < grainAt(low)) return undefined;
  const steps =
    run < 3
      ? Math.round((low + (high - low) / 2) / step)
      : isUpwards
        ? Math.floor(low / step) + 1
        : Math.ceil(high / step) - 1;
  return { position: steps * step + 0, length };
}

/**
 * Spreads out the entries around `position`, and gives their old and new positions in order. It takes
 * the narrowest window that is not crowded, so that an insert costs O(log n) moves, amortized.
 */
export function spreadOut(order: SequenceNode, position: number): [from: number[], to: number[]] {
  const lower = [position];
  const higher: number[] = [];
  let below = beside(order, position, -1) ?? -Infinity;
  let above = beside(order, position, 1) ?? Infinity;
  // Even the narrowest window leaves room for a few more inserts.
  for (let width = 256 * grainAt(position), capacity = 1; ; width *= 2, capacity *= GROWTH) {
    const start = Math.floor(position / width) * width;
    for (; below >= start; below = beside(order, below, -1) ?? -Infinity) lower.push(below);
    for (; above < start + width; above = beside(order, above, 1) ?? Infinity) higher.push(above);
    const count = lower.length + higher.length;
    if (count > capacity && width < 2 ** 52) continue;
    const spacing = width / (count + 1);
    const step = roundDown(spacing, 2);
    const from = lower.reverse().concat(higher);
    return [from, from.map((_, i) => start + Math.floor(((i + 1) * spacing) / step) * step)];
  }
}
