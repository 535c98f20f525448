import {
  Comparator,
  Equivalence,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentTreeMap,
} from 'evermap';
import { derive } from 'evermap/derive';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { hashKeys, Key, range, sortedKeys } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

const sorter = (keyOf = (value) => value, comparator) =>
  derive((map) => map).sortBy(keyOf, comparator);
const keysOf = (pairs) => Array.from(pairs, ([key]) => key);
const valuesOf = (pairs) => Array.from(pairs, ([, value]) => value);
const mapOfValues = (values) => PersistentLinkedMap.from(values.entries());

describe.each(mapKinds)('a ranking of a $name map', ({ Map: Kind }) => {
  const map = Kind.from(range(100).map((i) => [i, (i * 37) % 100]));
  const pairs = [...map].sort(([, a], [, b]) => a - b);
  const ranking = sorter()(map);

  test('finds pairs by index, and indexes by key', () => {
    expect([ranking.size, [...ranking]]).toEqual([100, pairs]);
    for (const index of [0, 41, 99, 100, -1, -100, -101]) {
      expect(ranking.at(index)).toEqual(pairs.at(index));
    }
    expect(pairs.map(([key]) => ranking.indexOf(key))).toEqual(range(100));
    expect(ranking.indexOf(100)).toBe(-1);
  });

  test('slices as an array does', () => {
    const indexes = [undefined, 0, 3, 2.7, -2.7, 99, 100, 500, -5, -500, NaN, Infinity, -Infinity];
    for (const start of indexes) {
      for (const end of indexes) expect(ranking.slice(start, end)).toEqual(pairs.slice(start, end));
    }
  });

  test('stays as it was when the stage moves on', () => {
    const stage = sorter();
    const first = stage(map);
    stage(map.delete(0).set(1, -1));
    expect([[...first], first.indexOf(0), first.indexOf(1)]).toEqual([pairs, 0, 37]);
  });
});

test('a ranking shows its pairs in JSON and in the console', () => {
  const ranking = sorter()(PersistentHashMap.from({ a: 2, b: 1 }));
  expect(JSON.stringify(ranking)).toBe('[["b",1],["a",2]]');
  expect(inspect(ranking)).toMatch(/Ranking.*\[ 'b', 1 \], \[ 'a', 2 \]/s);
});

describe('ties', () => {
  const tied = { b: 0, c: 0, a: 0 };

  test("keep a linked map's or a tree's order, in either direction", () => {
    const descending = PersistentTreeMap.from(tied, { comparator: Comparator.reverseOrder() });
    for (const comparator of [undefined, Comparator.reverseOrder(), (a, b) => b - a]) {
      const stage = sorter(undefined, comparator);
      expect(keysOf(stage(PersistentLinkedMap.from(tied)))).toEqual(['b', 'c', 'a']);
      expect(keysOf(stage(descending))).toEqual(['c', 'b', 'a']);
    }
  });

  test('go by key in a hash map', () => {
    for (const makers of sortedKeys) {
      const map = PersistentHashMap.from(makers.map((make, i) => [make(), i]).reverse());
      expect(valuesOf(sorter(() => 0)(map))).toEqual(range(makers.length));
    }
  });

  test('among keys of any kinds, with or without an order, do not depend on history', () => {
    const keys = [...hashKeys.map((make) => make()), Symbol.for('Aa'), Symbol.for('BB')];
    const pairs = keys.map((key, i) => [key, i]);
    const order = valuesOf(sorter(() => 0)(PersistentHashMap.from(pairs)));
    expect(order.toSorted((a, b) => a - b)).toEqual(range(keys.length));
    fc.assert(
      fc.property(fc.shuffledSubarray(range(keys.length)), (indexes) => {
        const stage = sorter(() => 0);
        let map = PersistentHashMap.empty();
        for (const i of indexes) stage((map = map.set(keys[i], i)));
        const expected = order.filter((i) => indexes.includes(i));
        expect(valuesOf(stage(map))).toEqual(expected);
        expect(expected.map((i) => stage(map).indexOf(keys[i]))).toEqual(range(indexes.length));
      }),
      { numRuns: 30 },
    );
  });
});

test('indexOf takes any key that the map takes for the same', () => {
  const colliding = PersistentHashMap.from(range(20).map((i) => [new Key(i, 0), 0]));
  const ranking = sorter()(colliding);
  expect(keysOf(ranking).map(({ id }) => ranking.indexOf(new Key(id, 0)))).toEqual(range(20));

  const points = PersistentLinkedMap.empty({ equivalence: Equivalence.structural });
  expect(sorter()(points.set([1, 2], 5).set([3, 4], 1)).indexOf([1, 2])).toBe(1);
});

describe('sort keys', () => {
  const odd = mapOfValues([undefined, 2, NaN, null, -Infinity, 1, undefined]);

  test('that are missing come last in the natural order and its reverse', () => {
    expect(keysOf(sorter()(odd))).toEqual([4, 5, 1, 2, 0, 3, 6]);
    expect(keysOf(sorter(undefined, Comparator.reverseOrder())(odd))).toEqual([
      2, 1, 5, 4, 0, 3, 6,
    ]);
  });

  test('that are missing go where any other comparator puts them', () => {
    expect(keysOf(sorter(undefined, Comparator.nullsFirst())(odd))).toEqual([0, 6, 3, 4, 5, 1, 2]);
  });

  test('that are numbers sort alike in bulk and one by one', () => {
    const number = fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 }), fc.constant(-0));
    const numbers = fc.array(number, { maxLength: 300, size: 'max' });
    const order = fc.constantFrom(undefined, Comparator.reverseOrder());
    fc.assert(
      fc.property(fc.constantFrom(...mapKinds), numbers, order, (kind, values, comparator) => {
        const stage = sorter(undefined, comparator);
        let map = kind.Map.empty();
        values.forEach((value, i) => stage((map = map.set(-7 * i - 1, value))));
        expect([...sorter(undefined, comparator)(map)]).toEqual([...stage(map)]);
      }),
      { numRuns: 40 },
    );
  });

  test('may be infinite under a comparator that subtracts', () => {
    const map = mapOfValues([Infinity, 1, Infinity]);
    expect(keysOf(sorter(undefined, (a, b) => a - b)(map))).toEqual([1, 0, 2]);
  });

  test('may change their type from one state to the next', () => {
    const stage = sorter();
    stage(mapOfValues([2, 1]));
    expect(valuesOf(stage(mapOfValues(['b', 'a'])))).toEqual(['a', 'b']);
  });

  test('without an order, and a comparator that gives no number, are refused', () => {
    expect(() => sorter()(mapOfValues([1, 'a']))).toThrow(/No natural order compares/);
    expect(() => sorter(undefined, (a, b) => a > b)(mapOfValues([1, 2]))).toThrow(/be a number/);
  });

  test('of a value that was changed in place leave no stale row behind', () => {
    const stage = sorter((row) => row.price);
    const map = mapOfValues([{ price: 1 }, { price: 2 }]);
    stage(map);
    map.get(0).price = 3;
    expect(keysOf(stage(map.update(0, (row) => ({ ...row }))))).toEqual([1, 0]);
  });
});

test.each([
  (a, b) => (a.rank > b.rank ? 1 : -1),
  (a, b) => (a.rank < b.rank ? -1 : 1),
  Comparator.nullsFirst((a, b) => (a.rank >= b.rank ? 1 : -1)),
])('a comparator that never gives zero still has ties: %s', (comparator) => {
  let calls = 0;
  const stage = derive((map) => map).sortBy((row) => (calls++, row), comparator);
  const before = PersistentLinkedMap.from(range(100).map((id) => [id, { rank: id % 3 }]));
  const after = before.set(2, { rank: 0 }).set(100, { rank: 1 });
  stage(before);
  calls = 0;
  const ranking = stage(after);
  expect(calls).toBe(3);

  const expected = [...after].sort(([, a], [, b]) => a.rank - b.rank);
  expect([...ranking]).toEqual(expected);
  expect(expected.map(([id]) => ranking.indexOf(id))).toEqual(range(101));
});

describe('thenBy', () => {
  const rows = mapOfValues([
    { shelf: 'B', due: null },
    { shelf: 'B', due: 2 },
    { shelf: null, due: 1 },
    { shelf: 'A', due: undefined },
    { shelf: 'B', due: 5 },
    { shelf: null, due: 0 },
  ]);
  const byShelf = () => sorter((row) => row.shelf);
  const due = (row) => row.due;

  test('puts empty cells last in each column, in either direction', () => {
    expect(keysOf(byShelf().thenBy(due)(rows))).toEqual([3, 1, 4, 0, 5, 2]);
    expect(keysOf(byShelf().thenBy(due, Comparator.reverseOrder())(rows))).toEqual([
      3, 4, 1, 0, 2, 5,
    ]);
  });

  test('follows a first column that given chooses', () => {
    const stage = derive(() => rows)
      .given(
        (column) => column,
        (all, column) => all.sortBy((row) => row[column]),
      )
      .thenBy((_, key) => -key);
    expect(keysOf(stage('shelf'))).toEqual([3, 4, 1, 0, 5, 2]);
    expect(keysOf(stage('due'))).toEqual([5, 2, 1, 4, 3, 0]);
  });

  test('is named by the error for an empty cell in thenComparing', () => {
    const comparator = Comparator.comparing(() => 0).thenComparing(due);
    expect(() => sorter(undefined, comparator)(rows)).toThrow(/nullsLast\(\).*thenBy/);
  });
});
