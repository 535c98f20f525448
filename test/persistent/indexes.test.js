// The ordered maps and sets against an array of their keys.
import * as evermap from 'evermap';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, range } from '../support/keys.js';

const { deepDiff, PersistentLinkedMap, PersistentLinkedSet } = evermap;
const { PersistentTreeMap, PersistentTreeSet } = evermap;

describe.each([
  ['linked', PersistentLinkedMap, PersistentLinkedSet],
  ['tree', PersistentTreeMap, PersistentTreeSet],
])('a %s map and its set', (_, MapKind, SetKind) => {
  test('take the indexes that an array takes', () => {
    const index = fc.oneof(
      fc.integer({ min: -120, max: 120 }),
      fc.constantFrom(undefined, null, NaN, Infinity, -Infinity, 1.5, -1.5, -0.5),
    );
    fc.assert(
      fc.property(fc.nat(100), index, index, (size, start, end) => {
        const map = MapKind.from(numbered(size));
        const slice = map.slice(start, end);
        checkMap(slice);
        expect([...slice]).toEqual(numbered(size).slice(start, end));
        expect(slice === map).toBe(slice.size === size);
        expect([...SetKind.from(range(size)).slice(start, end)]).toEqual([...slice.keys()]);
      }),
      { numRuns: 400 },
    );
  });

  test('have nothing at an index that is not whole, or is outside', () => {
    const set = SetKind.from([5, 6]);
    for (const index of [2, -3, 0.5, NaN, Infinity]) expect(set.at(index)).toBeUndefined();
    expect([set.at(-2), set.indexOf(6), set.indexOf(7)]).toEqual([5, 1, -1]);
    expect([set.clear().at(0), set.clear().slice(1).size]).toEqual([undefined, 0]);
  });
});

test.each([
  ['before one key', () => 'end'],
  ['before the latest', (i) => (i === 0 ? 'end' : i - 1)],
  ['between the two latest', (i) => (i < 2 ? 'end' : (i - 1) & ~1)],
])('indexes and neighbours hold after 3,000 inserts %s', (_, anchorOf) => {
  const keys = ['start', 'end'];
  let map = PersistentLinkedMap.from({ start: 0, end: 0 });
  for (const i of range(3000)) {
    map = map.setBefore(anchorOf(i), i, 0);
    keys.splice(keys.indexOf(anchorOf(i)), 0, i);
  }
  checkMap(map);
  expect(keys.map((_, i) => map.at(i)[0])).toEqual(keys);
  expect(keys.map((key) => map.indexOf(key))).toEqual(range(keys.length));
  expect(keys.map((key) => map.after(key)?.[0])).toEqual([...keys.slice(1), undefined]);
  expect(keys.map((key) => map.before(key)?.[0])).toEqual([undefined, ...keys.slice(0, -1)]);
  for (const start of [5, 1400]) {
    const slice = map.slice(start, -start);
    checkMap(slice.setAfter(keys[start], 'new', 0).set('last', 0));
    expect([...slice.keys()]).toEqual(keys.slice(start, -start));
  }
});

test('a missing key has no neighbours', () => {
  const set = PersistentLinkedSet.from(['a', 'b']);
  expect([set.before('b'), set.after('a'), set.after('b')]).toEqual(['a', 'b', undefined]);
  for (const from of [set, set.clear()]) {
    expect(() => from.before('x')).toThrow(RangeError);
    expect(() => from.after('x')).toThrow('The key must be present');
  }
});

test('a window that scrolls by one row differs by two', () => {
  const map = PersistentLinkedMap.from(numbered(1000));
  expect(deepDiff(map.slice(10, 30), map.slice(11, 31))).toEqual([
    { type: 'remove', path: [10], previous: 10 },
    { type: 'add', path: [30], value: 30 },
  ]);
});

test('deleteRange keeps all that range leaves out', () => {
  const end = fc.integer({ min: -5, max: 205 });
  const ranges = fc.record(
    { from: end, to: end, fromInclusive: fc.boolean(), toInclusive: fc.boolean() },
    { requiredKeys: [] },
  );
  const set = PersistentTreeSet.from(range(100).map((i) => 2 * i));
  fc.assert(
    fc.property(ranges, (bounds) => {
      const rest = set.deleteRange(bounds);
      checkMap(rest.map);
      expect([...rest]).toEqual([...set].filter((n) => !set.range(bounds).has(n)));
      expect(rest === set).toBe(rest.size === set.size);
    }),
    { numRuns: 300 },
  );
});

test('deleteRange refuses a misspelt or missing range, which would delete too much', () => {
  const map = PersistentTreeMap.from(numbered(5));
  expect(() => map.deleteRange({ form: 3 })).toThrow('one of from, to');
  for (const bounds of [undefined, 3, [1, 3]])
    expect(() => map.deleteRange(bounds)).toThrow(TypeError);
});
