import { SHORT, shortCopy } from './short-copy.js';

/**
 * The arrays of the core come from literals, `slice`, `toSpliced` and `blank`, never from
 * `new Array(n)`: on an array that has ever had holes, V8's `toSpliced` is many times slower. They
 * all hold an object too, so the engine stores them in one way, whatever the keys and values are.
 *
 * This one is as long as a full trie node, and all `null`: Chromium counts an array of `undefined`
 * as having holes.
 */
const BLANK: unknown[] = /*#__PURE__*/ Array.from(/*#__PURE__*/ Array(67), () => null);

export function blank(length: number): unknown[] {
  return BLANK.slice(0, length);
}

/**
 * An array that grows in place takes 16 spare slots and more, and one that shrinks keeps them. So
 * a shorter one than this is copied even by its owner.
 */
const ROOMY = 16;

/** Whether to change the length of `slots` in place. */
export function mayResize(slots: unknown[], isOwned: boolean): boolean {
  return isOwned && slots.length >= ROOMY;
}

export function withPair(
  slots: unknown[],
  slot: number,
  a: unknown,
  b: unknown,
  inPlace: boolean,
): unknown[] {
  const { length } = slots;
  let grown = slots;
  if (inPlace) slots.push(a, b);
  else if (length + 2 <= SHORT) grown = shortCopy(slots, length + 2, a, b);
  else return slots.toSpliced(slot, 0, a, b);
  for (let from = length - 1; from >= slot; from--) grown[from + 2] = grown[from];
  grown[slot] = a;
  grown[slot + 1] = b;
  return grown;
}

/** A copy of the first `length` slots. To shift some of them then costs less than `toSpliced`. */
export function head(slots: unknown[], length: number): unknown[] {
  if (length > SHORT || length < 3) return slots.slice(0, length);
  return shortCopy(slots, length, slots[length - 2], slots[length - 1]);
}

/** Fills `target` from `start` up to `end` with what lies two further on in `source`. */
export function closeGap(target: unknown[], source: unknown[], start: number, end: number): void {
  for (let to = start; to < end; to++) target[to] = source[to + 2];
}

export function withoutPair(slots: unknown[], slot: number, isOwned: boolean): unknown[] {
  const length = slots.length - 2;
  const shrunk = mayResize(slots, isOwned) ? slots : head(slots, length);
  closeGap(shrunk, slots, slot, length);
  if (shrunk === slots) {
    slots.pop();
    slots.pop();
  }
  return shrunk;
}

/** The number of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return highestBit(bits & -bits);
}

export function highestBit(bits: number): number {
  return 31 - Math.clz32(bits);
}
