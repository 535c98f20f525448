import { PersistentHashMap } from 'evermap';
import { derive } from 'evermap/derive';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const summer = () => derive((map) => map).sum((value) => value);
const mapOf = (values) => PersistentHashMap.from(values.entries());

/** A finite double as a whole number of the smallest double. */
function unitsOf(double) {
  let doublings = 0;
  for (; !Number.isInteger(double); doublings++) double *= 2;
  return BigInt(double) << BigInt(1074 - doublings);
}

/** Leaves the rounding to the engine, by way of the exact decimal digits. */
function exactSum(values) {
  const units = values.reduce((sum, value) => sum + unitsOf(value), 0n);
  return Number(`${units * 5n ** 1074n}e-1074`);
}

test.each([1e20, -1e308, NaN, Infinity, -Infinity])(
  'a sum is right again once %d has left',
  (odd) => {
    const map = mapOf([0.1, 0.25, 3]);
    const grouped = derive((state) => state).groupBy(
      () => 'all',
      (group) => group.sum((value) => value),
    );
    for (const sum of [summer(), (state) => grouped(state).get('all')]) {
      expect([map, map.set(9, odd), map].map(sum)).toEqual([3.35, odd, 3.35]);
    }
  },
);

test.each([
  [[], 0],
  [[-0], 0],
  [[Infinity, -Infinity], NaN],
  [[Infinity, Infinity, 1], Infinity],
  [[1e308, 1e308], Infinity],
  [[-1e308, -1e308], -Infinity],
  [[1e308, 1e308, -1e308, -1e308, 5e-324], 5e-324],
  [[Number.MAX_VALUE, 1], Number.MAX_VALUE],
  [[2 ** 1023, 2 ** 1023, -(2 ** 995)], 2 * (2 ** 1023 - 2 ** 994)],
  [[1e20, 1, -1e20], 1],
  [Array(10).fill(0.1), 1],
  [[2 ** 53, 1], 2 ** 53],
  [[2 ** 53, 1, 1e-30], 2 ** 53 + 2],
  [[2 ** 53, 3, -1e-30], 2 ** 53 + 2],
])('the sum of %j is %d', (values, expected) => {
  expect(summer()(mapOf(values))).toBe(expected);
});

test('a sum is the exact sum rounded once, whatever came before', () => {
  const nearTies = fc
    .tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom(0, 1, 52, 53, 54, 106, -53, 995, 996))
    .map(([n, exponent]) => n * 2 ** exponent);
  const term = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), nearTies, nearTies);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(6), term), { maxLength: 30, size: 'max' }), (writes) => {
      const sum = summer();
      let map = PersistentHashMap.empty();
      for (const [key, value] of writes) {
        map = map.set(key, value);
        expect(sum(map)).toBe(exactSum([...map.values()]));
      }
    }),
    { numRuns: 300 },
  );
});
