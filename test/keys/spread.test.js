import { Equivalence, hashCode, hashOf } from 'evermap';
import { expect, test } from 'vitest';
import { Key, range } from '../support/keys.js';

const SIDE = 316;
const grid = (make) => range(SIDE).flatMap((x) => range(SIDE).map((y) => make(x, y)));
const digits = (n, base, length) => range(length).map((i) => Math.floor(n / base ** i) % base);
const word = (n) => String.fromCharCode(48 + (n % 75), 48 + Math.floor(n / 75));
const DAY = 86_400_000;

const lists = {
  'two small numbers': () => grid((x, y) => [x, y]),
  'signed numbers': () => grid((x, y) => [x - 158, y - 158]),
  'multiples of 1024': () => grid((x, y) => [x << 10, y << 10]),
  fractions: () => grid((x, y) => [x / 4, y / 10]),
  'short words': () => grid((x, y) => [word(x), word(y)]),
  'a name and a day': () => grid((x, y) => [`user${x}`, new Date(y * DAY)]),
  'eight fields': () => range(4 ** 8).map((n) => digits(n, 4, 8)),
  'sixteen flags': () => range(2 ** 16).map((n) => digits(n, 2, 16).map(Boolean)),
  'empty fields': () =>
    range(4 ** 8).map((n) => digits(n, 4, 8).map((i) => [0, '', null, undefined][i])),
  'runs of zeros': () => range(1000).map((n) => Array(n).fill(0)),
};

/** 100,000 random hashes have one or two collisions, and fill 1,024 slots evenly. */
function expectRandomSpread(hashes) {
  expect(hashes.every((hash) => hash === (hash | 0))).toBe(true);
  expect(hashes.length - new Set(hashes).size).toBeLessThan(10);
  for (const shift of [0, 11, 22]) {
    const counts = Array(1024).fill(0);
    for (const hash of hashes) counts[(hash >>> shift) & 1023]++;
    const mean = hashes.length / 1024;
    const chiSquared = counts.reduce((sum, count) => sum + (count - mean) ** 2 / mean, 0);
    expect(chiSquared).toBeLessThan(1250); // Five standard deviations above random.
  }
}

test.each(Object.keys(lists))('keys of %s spread as random ones would', (name) => {
  const keys = lists[name]();
  expectRandomSpread(keys.map((fields) => hashOf(...fields)));
  expectRandomSpread(keys.map(Equivalence.structural.hash));
  expectRandomSpread(keys.map((fields) => Equivalence.structural.hash({ ...fields })));
});

test.each([
  ['{ x, y }', (x, y) => ({ x, y })],
  ['[[x], [y]]', (x, y) => [[x], [y]]],
  ['{ from: { x }, to: { x } }', (x, y) => ({ from: { x }, to: { x: y } })],
  ['{ [x]: y }', (x, y) => ({ [x]: y })],
])('the structural keys %s spread as random ones would', (_, make) => {
  expectRandomSpread(grid(make).map(Equivalence.structural.hash));
});

test('hashOf gives equal fields one hash', () => {
  const fields = (zero) => ['a', zero, NaN, 1n, new Date(5), new Key(1), null];
  expect(hashOf(...fields(0))).toBe(hashOf(...fields(-0)));
});

test('a key that is not compound has its usual hash under the structural equivalence', () => {
  for (const key of ['Aa', 7, null, new Date(5), new Key(1)])
    expect(Equivalence.structural.hash(key)).toBe(hashCode(key));
});
