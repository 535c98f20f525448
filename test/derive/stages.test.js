import { createSelector } from '@reduxjs/toolkit';
import {
  Comparator,
  Equivalence,
  HashMap,
  PersistentHashMap,
  PersistentHashSet,
  PersistentLinkedMap,
  PersistentTreeMap,
} from 'evermap';
import { combine, derive } from 'evermap/derive';
import { describe, expect, test } from 'vitest';
import { computed, reactive } from 'vue';
import { allRows, createShop, edit } from './shop.js';

const shop = createShop(PersistentLinkedMap, 20);
const itself = (value) => value;
const price = (row) => row.price;
const shelf = (row) => row.shelf;

describe('bad input', () => {
  test.each([
    [undefined, 'undefined'],
    [{ a: 1 }, 'an instance of Object'],
    [[], 'an array of length 0'],
    [new Map(), 'an instance of Map'],
    [PersistentHashSet.empty(), 'an instance of PersistentHashSet'],
    [PersistentHashMap.empty().toBuilder(), 'an instance of MapBuilder'],
  ])('a selector that gives %o is refused', (value, words) => {
    const stage = derive(itself).count();
    expect(() => stage(value)).toThrow(
      new TypeError(`The selector's result must be a persistent map; got ${words}.`),
    );
    expect(stage(shop.rows)).toBe(20);
  });

  test('a Java map is refused with a hint, and its snapshot serves', () => {
    const map = new HashMap({ a: 1 });
    expect(() => derive(itself)(map)).toThrow(
      /such as its snapshot\(\); got an instance of HashMap/,
    );
    const total = derive(() => map.snapshot()).sum(itself);
    expect([total(), map.put('a', 5), total()]).toEqual([1, 1, 5]);
  });

  test.each([
    (rows) => derive(rows(shop)),
    (rows) => rows.filter('active'),
    (rows) => rows.mapValues(),
    (rows) => rows.join(shop.shelves, shelf, itself),
    (rows) => rows.join(rows, 'shelf', itself),
    (rows) => rows.join(rows, shelf),
    (rows) => rows.groupBy('shelf'),
    (rows) => rows.groupBy(shelf, 'count'),
    (rows) => rows.sortBy('price'),
    (rows) => rows.sortBy(price, 'desc'),
    (rows) => rows.sum(),
    (rows) => rows.min('price'),
    (rows) => rows.max('price'),
    (rows) => rows.average('price'),
    (rows) => rows.groupByEach('tags'),
    (rows) => rows.sortBy(price).thenBy('shelf'),
    (rows) => rows.sortBy(price).thenBy(shelf, 'desc'),
    (rows) => combine({ size: rows.count(), limit: 5 }),
    (rows) => rows.reduce(0, itself),
    (rows) => rows.given('search', itself),
    (rows) => rows.given(itself),
  ])('what is no function is refused at once: %s', (build) => {
    expect(() => build(allRows())).toThrow(/must be a function/);
  });

  test.each([
    [(rows) => rows.slice(0, 5), 'input of slice must be sorted by sortBy'],
    [(rows) => rows.sortBy(price).slice('0'), 'index must be a number'],
    [(rows) => rows.sortBy(price).filter(itself), 'input of filter must be a persistent map'],
    [(rows) => rows.count().count(), 'input of count must be a persistent map'],
    [(rows) => rows.join(() => ({}), shelf, itself), 'map to join must be a persistent map'],
    [(rows) => rows.sum((row) => row.cost), 'term of a sum must be a number; got undefined'],
    [(rows) => rows.sum((row) => row.note), 'term of a sum must be a number; got the string ""'],
    [(rows) => rows.thenBy(price), 'input of thenBy must be sorted by sortBy'],
    [(rows) => rows.average((row) => row.note), 'term of an average must be a number'],
    [(rows) => rows.min(itself), 'No natural order compares'],
    [(rows) => rows.groupByEach(shelf), 'groups of the key 0 must be an array, a set or another'],
    [(rows) => rows.groupByEach(() => 'red'), 'iterable; got the string "red"'],
    [(rows) => combine([rows]), 'argument of combine must be an object of stages'],
    [(rows) => rows.given(itself, () => 5), "result of given's callback must be a stage"],
    [(rows) => rows.groupBy(shelf, (group) => group.size), "groupBy's callback must be a stage"],
  ])('%s is refused: %s', (build, message) => {
    expect(() => build(allRows())(shop)).toThrow(message);
  });
});

test('undefined is a value like any other', () => {
  const map = PersistentLinkedMap.from({ a: undefined, b: 1 });
  const stage = derive(itself)
    .filter(() => true)
    .mapValues(() => undefined);
  expect([...stage(map)]).toEqual([
    ['a', undefined],
    ['b', undefined],
  ]);
  expect([...stage(map.setLast('a', undefined).set('c', undefined)).keys()]).toEqual([...'bac']);
});

test('a stage follows a tree whose keys change their type', () => {
  const stage = derive(itself).filter(itself);
  stage(PersistentTreeMap.from([[1, 1]]));
  expect([...stage(PersistentTreeMap.from({ a: 1 }))]).toEqual([['a', 1]]);
});

describe('join', () => {
  const matches = () =>
    derive((state) => state.rows).join(
      (state) => state.other,
      itself,
      (_, match) => match,
    );
  const matchesOf = (stage, rows, other) => [...stage({ rows, other }).values()];

  test("matches by the other map's key rules", () => {
    const stage = matches();
    const rows = PersistentLinkedMap.from({ a: [1, 2], b: [1, 2], c: [3] });
    const other = PersistentHashMap.empty({ equivalence: Equivalence.structural });
    expect(matchesOf(stage, rows, other)).toEqual([undefined, undefined, undefined]);
    expect(matchesOf(stage, rows, other.set([1, 2], 'x'))).toEqual(['x', 'x', undefined]);
  });

  test('takes null for no match in a tree, unless the tree can hold it', () => {
    const stage = matches();
    const rows = PersistentLinkedMap.from({ a: null, b: 'k' });
    const comparator = (a, b) => a.localeCompare(b);
    for (const options of [{}, { comparator }]) {
      expect(matchesOf(stage, rows, PersistentTreeMap.from({ k: 1 }, options))).toEqual([
        undefined,
        1,
      ]);
    }
    const nullable = PersistentTreeMap.from({ k: 1 }, { comparator: Comparator.nullsFirst() });
    expect(matchesOf(stage, rows, nullable)).toEqual([undefined, 1]);
    expect(matchesOf(stage, rows, nullable.set(null, 0))).toEqual([0, 1]);
  });

  test('takes a stage of the same map for the other', () => {
    const rows = allRows();
    const totals = rows.groupBy(shelf, (group) => group.sum(price));
    const shares = rows.join(totals, shelf, (row, total) => row.price / total);
    expect([shares(shop).get(15), shares(edit(shop, 5, { price: 15 })).get(15)]).toEqual([
      0.75, 0.5,
    ]);
  });
});

describe('groupBy', () => {
  test('drops a group with its last entry, and takes any key for a group', () => {
    const sizes = derive(itself).groupBy(itself, (group) => group.count());
    const map = PersistentHashMap.from([undefined, NaN, NaN, new Date(0), new Date(0)].entries());
    expect([undefined, NaN, new Date(0)].map((key) => sizes(map).get(key))).toEqual([1, 2, 2]);
    expect(sizes(map.delete(0)).has(undefined)).toBe(false);
  });

  test("takes any selector for a group's stage", () => {
    const means = allRows().groupBy(shelf, (group) =>
      createSelector(group.sum(price), group.count(), (sum, count) => sum / count),
    );
    expect([means(shop).get(3), means(edit(shop, 3, { price: 7 })).get(3)]).toEqual([8, 10]);
  });

  test("keeps the record that a group's plain function makes, while its fields stay", () => {
    const totals = allRows().groupBy(shelf, (group) => {
      const [count, sum] = [group.count(), group.sum(price)];
      return (state) => ({ count: count(state), sum: sum(state) });
    });
    const first = totals(shop);
    expect(totals({ ...shop })).toBe(first);
    const next = totals(edit(shop, 3, { price: 7 }));
    expect(next.get(3)).toEqual({ count: 2, sum: 20 });
    expect(next.get(4)).toBe(first.get(4));
  });

  test("follows the state where a group's stage reads it", () => {
    const all = allRows().sum(price);
    const plain = allRows().groupBy(shelf, (group) => (state) => group(state).size + state.least);
    const foreign = allRows().groupBy(shelf, () => all);
    expect([plain(shop).get(3), plain({ ...shop, least: 5 }).get(3)]).toEqual([2, 7]);
    expect([foreign(shop).get(3), foreign(edit(shop, 0, { price: 10 })).get(3)]).toEqual([
      190, 200,
    ]);
  });

  test('lets an inner group read the group around it', () => {
    const nested = allRows().groupBy(
      (row) => row.active,
      (outer) => outer.groupBy(shelf, () => outer.count()),
    );
    const sizeSeenBy = (state) => nested(state).get(true).get(2);
    expect([sizeSeenBy(shop), sizeSeenBy(edit(shop, 0, { active: false }))]).toEqual([10, 9]);
  });
});

test('groupByEach takes any iterable, counts a repeated tag once, and skips a missing list', () => {
  const lists = [['a', 'b', 'a'], new Set('b'), PersistentHashSet.from(['c']), [], null, undefined];
  const map = PersistentLinkedMap.from(lists.entries());
  const members = derive(itself).groupByEach(itself, (group) => (state) => [
    ...group(state).keys(),
  ]);
  expect(Object.fromEntries(members(map))).toEqual({ a: [0], b: [0, 1], c: [2] });
  expect(Object.fromEntries(members(map.set(0, ['c', 'c'])))).toEqual({ b: [1], c: [0, 2] });
});

test('min, max and average skip empty cells, and are undefined if nothing is left', () => {
  const cells = derive(itself);
  const figures = combine({
    min: cells.min(itself),
    max: cells.max(itself),
    mean: cells.average(itself),
  });
  const map = PersistentLinkedMap.from({ a: null, b: 0, c: undefined, d: -3 });
  const nothing = { min: undefined, max: undefined, mean: undefined };
  expect(figures(map)).toEqual({ min: -3, max: 0, mean: -1.5 });
  expect(figures(map.deleteAll(['b', 'd']))).toStrictEqual(nothing);
  expect(figures(map.clear())).toStrictEqual(nothing);
});

test('min and max take whatever has a natural order', () => {
  const latest = derive(itself).max(itself);
  expect(latest(PersistentHashMap.from({ a: new Date(5), b: new Date(9) }))).toEqual(new Date(9));
  expect(latest(PersistentHashMap.from({ a: 'tea', b: 'jam' }))).toBe('tea');
});

test('combine takes plain selectors too, and follows them inside a group', () => {
  const summaries = allRows().groupBy(shelf, (group) =>
    combine({ size: group.count(), least: (state) => state.least }),
  );
  expect(summaries(shop).get(3)).toEqual({ size: 2, least: 0 });
  expect(summaries({ ...shop, least: 5 }).get(3)).toEqual({ size: 2, least: 5 });
});

test('a stage takes no state where a signal holds the map', () => {
  const state = reactive({ rows: shop.rows, least: 18 });
  const stage = derive(() => state.rows).given(
    () => state.least,
    (all, least) => all.filter((row) => row.price >= least).count(),
  );
  const found = computed(() => stage());
  expect(found.value).toBe(2);
  state.rows = edit(shop, 0, { price: 50 }).rows;
  expect(found.value).toBe(3);
  state.least = 19;
  expect(found.value).toBe(2);
});

test('a group key that is a new object at each call leaves no stale group behind', () => {
  const byPair = (row) => [row.shelf, row.active];
  const totals = allRows().groupBy(byPair, (group) => group.sum(price));
  const members = allRows().groupBy(byPair);
  const ascending = (numbers) => numbers.sort((a, b) => a - b);
  const moved = { ...shop, rows: shop.rows.setLast(0, shop.rows.get(0)) };
  const fewer = { ...shop, rows: shop.rows.delete(5) };
  for (const state of [shop, edit(shop, 3, { price: 99 }), shop, moved, shop, fewer]) {
    const prices = ascending([...state.rows.values()].map(price));
    const grouped = [...members(state).values()].flatMap((group) => [...group.values()]);
    expect(ascending([...totals(state).values()])).toEqual(prices);
    expect(ascending(grouped.map(price))).toEqual(prices);
  }
});

test.each([
  [{ units: 0 }, (total, row) => Object.assign(total, { units: total.units + row.price })],
  [[], (list, row) => (list.push(row), list)],
])('a reduce that changes its initial %o throws, and mixes no groups', (initial, add) => {
  const stage = allRows().groupBy(shelf, (group) => group.reduce(initial, add, itself));
  expect(() => stage(shop)).toThrow(/read only|not extensible/);
  expect(Object.isFrozen(initial)).toBe(false);
});

test('a term that is no number is reported with its key', () => {
  const stage = allRows().sum(price);
  expect(() => stage(edit(shop, 13, { price: null }))).toThrow('got null for the key 13.');
});
