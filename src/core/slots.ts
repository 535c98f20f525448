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

/** The number of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return highestBit(bits & -bits);
}

export function highestBit(bits: number): number {
  return 31 - Math.clz32(bits);
}
