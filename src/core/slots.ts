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

export function withPair(
  slots: unknown[],
  slot: number,
  a: unknown,
  b: unknown,
  isOwned: boolean,
): unknown[] {
  if (!isOwned || slots.length < ROOMY) return slots.toSpliced(slot, 0, a, b);
  for (let to = slots.push(a, b) - 1; to > slot + 1; to--) slots[to] = slots[to - 2];
  slots[slot] = a;
  slots[slot + 1] = b;
  return slots;
}

export function withoutPair(slots: unknown[], slot: number, isOwned: boolean): unknown[] {
  if (!isOwned || slots.length < ROOMY) return slots.toSpliced(slot, 2);
  for (let to = slot; to < slots.length - 2; to++) slots[to] = slots[to + 2];
  slots.pop();
  slots.pop();
  return slots;
}

/** The number of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return highestBit(bits & -bits);
}

export function highestBit(bits: number): number {
  return 31 - Math.clz32(bits);
}
