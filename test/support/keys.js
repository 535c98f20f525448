import fc from 'fast-check';
import { List, Record } from 'immutable';

/** A value object with a scripted hash, which can force any shape of trie. */
export class Key {
  constructor(id, hash = id) {
    this.id = id;
    this.hash = hash;
  }

  equals(other) {
    return other instanceof Key && other.id === this.id;
  }

  hashCode() {
    return this.hash;
  }

  toString() {
    return `Key${this.id}`;
  }
}

export class OrderedKey extends Key {
  compareTo(other) {
    if (!(other instanceof OrderedKey)) throw new TypeError('not an OrderedKey');
    return this.id - other.id;
  }
}

/** 2 ** pairs different strings with one Java hash code. */
export function collidingStrings(pairs) {
  return range(2 ** pairs).map((n) =>
    range(pairs)
      .map((bit) => ((n >> bit) & 1 ? 'BB' : 'Aa'))
      .join(''),
  );
}

export const range = (length) => Array.from({ length }, (_, i) => i);

export const numbered = (length) => range(length).map((i) => [i, i]);

/** The numbers below `length` in a fixed, scattered order. */
export function shuffled(length, seed = 1) {
  const [order] = fc.sample(fc.shuffledSubarray(range(length), { minLength: length }), {
    seed,
    numRuns: 1,
  });
  return order;
}

const Point = Record({ x: 0, y: 0 });
const held = [{}, [], () => {}, Symbol('a'), Symbol('a'), Symbol.for('a')];
const AA = 2112; // The hash of 'Aa'.
const longHash = collidingStrings(4)[0]
  .split('')
  .reduce((h, c) => (h * 31 + c.charCodeAt(0)) | 0, 0);

/**
 * Makers of keys, from every row of the key table. Two makers never give equal keys, and one maker
 * always does, so a maker's index is a model of its key that shares no code with the library.
 */
export const hashKeys = [
  ...[null, undefined, true, false, NaN, 0.5, 2 ** 40, -1, 1n, 2n ** 70n, '', '1', ...held].map(
    (key) => () => key,
  ),
  ...range(12).map((i) => () => i),
  ...range(3).map((i) => () => new Date(i)),
  () => List([1, 2]),
  () => Point({ x: 1 }),
  // Long shared prefixes: these hashes differ only in their last bits to be read.
  ...range(8).map((i) => () => new Key(100 + i, 5 + (i << 29))),
  // Full collisions, of strings, numbers, and objects with and without an order.
  ...collidingStrings(4).map((text) => () => text),
  () => longHash,
  ...range(6).map((i) => () => new Key(200 + i, longHash)),
  ...range(12).map((i) => () => new OrderedKey(300 + i, longHash)),
  ...['Aa', 'BB', AA].map((key) => () => key),
];

/** Families of keys that have a natural order, each listed in that order. */
export const sortedKeys = [
  [-Infinity, -0.5, ...range(80), 2 ** 53, Infinity, NaN].map((key) => () => key),
  ['', '10', '9', 'B', 'a', 'aa', 'é', '😀', '\uffff'].map((key) => () => key),
  range(40).map((i) => () => BigInt(i - 20) * 2n ** 64n),
  range(40).map((i) => () => new Date(i * 1000)),
  range(40).map((i) => () => new OrderedKey(i)),
  [() => false, () => true],
];
