import {
  ClassCastException,
  NullPointerException,
  PersistentLinkedMap,
  PersistentTreeMap,
} from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, range, shuffled } from '../support/keys.js';
import { nodesOf } from '../support/nodes.js';

const key = fc.integer({ min: -2, max: 150 });
const trees = fc
  .array(key, { maxLength: 200, size: 'max' })
  .map((keys) => keys.reduce((map, k) => map.set(k, -k), PersistentTreeMap.empty()));

test('a tree finds neighbours and positions as a sorted array does', () => {
  fc.assert(
    fc.property(trees, key, (tree, probe) => {
      const pairs = [...tree];
      expect([tree.first(), tree.last(), tree.at(probe)]).toEqual([
        pairs[0],
        pairs.at(-1),
        pairs.at(probe),
      ]);
      expect(tree.floor(probe)).toEqual(pairs.findLast(([k]) => k <= probe));
      expect(tree.lower(probe)).toEqual(pairs.findLast(([k]) => k < probe));
      expect(tree.ceiling(probe)).toEqual(pairs.find(([k]) => k >= probe));
      expect(tree.higher(probe)).toEqual(pairs.find(([k]) => k > probe));
      expect(tree.indexOf(probe)).toBe(pairs.findIndex(([k]) => k === probe));
      expect([...tree.descending()]).toEqual(pairs.reverse());
    }),
    { numRuns: 300 },
  );
});

test('a position that is no whole number has no pair', () => {
  const tree = PersistentTreeMap.from(numbered(5));
  expect([1.5, NaN, Infinity, undefined, 5, -6].map((index) => tree.at(index))).toEqual(
    Array(6).fill(undefined),
  );
});

test('a range is a valid tree of just the keys between its ends', () => {
  const ends = fc.record(
    { from: key, to: key, fromInclusive: fc.boolean(), toInclusive: fc.boolean() },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(trees, ends, (tree, options) => {
      const {
        from = -Infinity,
        to = Infinity,
        fromInclusive = true,
        toInclusive = false,
      } = options;
      const inside = ([k]) =>
        (fromInclusive ? k >= from : k > from) && (toInclusive ? k <= to : k < to);
      const part = tree.range(options);
      checkMap(part);
      checkMap(tree);
      expect([...part]).toEqual([...tree].filter(inside));
      expect(part === tree).toBe(part.size === tree.size);
    }),
    { numRuns: 500 },
  );
});

test('a range makes a logarithmic number of nodes', () => {
  const tree = PersistentTreeMap.from(numbered(50_000));
  const part = tree.range({ from: 1234, to: 45_678 });
  expect(nodesOf(tree, part).size - nodesOf(tree).size).toBeLessThan(4 * Math.log2(tree.size));
});

test('sorted input loads with one comparison a key, into a valid tree of any size', () => {
  for (const size of range(70).slice(2)) {
    let comparisons = 0;
    const tree = PersistentTreeMap.from(numbered(size), {
      comparator: (a, b) => (comparisons++, a - b),
    });
    expect(comparisons).toBe(size - 1);
    checkMap(tree);
  }
});

test('a deep tree stays balanced while it fills and drains, persistently and in place', () => {
  let tree = PersistentTreeMap.empty();
  const builder = tree.toBuilder();
  const writes = [
    ...shuffled(1500, 1).map((k) => ['set', k]),
    ...shuffled(1500, 2).map((k) => ['delete', k]),
  ];
  const kept = writes.flatMap(([write, k], i) => {
    tree = tree[write](k, k);
    builder[write](k, k);
    if (i % 25 !== 0) return [];
    checkMap(builder.draft);
    expect(builder.draft.equals(tree)).toBe(true);
    return [tree];
  });
  kept.forEach(checkMap);
  expect([tree.size, builder.size]).toEqual([0, 0]);
});

test('a key that cannot be compared is refused, even as the first one', () => {
  const empty = PersistentTreeMap.empty();
  expect(() => empty.set(null, 1)).toThrow(NullPointerException);
  expect(() => empty.set({}, 1)).toThrow(ClassCastException);
  expect(() => PersistentTreeMap.from([[{}, 1]])).toThrow(ClassCastException);
  expect(() =>
    PersistentTreeMap.from([
      [2, 1],
      [1, 1],
      [undefined, 1],
    ]),
  ).toThrow(NullPointerException);
  expect(() => empty.set(1, 1).get('1')).toThrow('the string "1" with the number 1');
});

test.each([NaN, undefined, true, '1', 1n])('a comparator that gives %o is refused', (result) => {
  const tree = PersistentTreeMap.empty({ comparator: () => result });
  expect(() => tree.set('a', 1).set('b', 2)).toThrow(ClassCastException);
});

test('a linked map moves keys to either end as an array does', () => {
  const writes = fc.array(
    fc.tuple(fc.constantFrom('set', 'setFirst', 'setLast', 'delete'), fc.nat(8), fc.nat(1)),
    { size: 'medium' },
  );
  fc.assert(
    fc.property(writes, (list) => {
      let [map, pairs] = [PersistentLinkedMap.empty(), []];
      for (const [write, k, value] of list) {
        const others = pairs.filter((pair) => pair[0] !== k);
        const expected = {
          set: [...new Map(pairs).set(k, value)],
          setFirst: [[k, value], ...others],
          setLast: [...others, [k, value]],
          delete: others,
        }[write];
        const next = map[write](k, value);
        checkMap(next);
        expect(next === map).toBe(String(expected) === String(pairs));
        expect([[...next], next.first(), next.last()]).toEqual([
          expected,
          expected[0],
          expected.at(-1),
        ]);
        expect([...next.descending()].reverse()).toEqual(expected);
        [map, pairs] = [next, expected];
      }
    }),
    { numRuns: 40 },
  );
});
