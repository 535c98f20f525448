import { PersistentHashMap, PersistentLinkedMap } from 'evermap';
import { combine, derive } from 'evermap/derive';
import { describe, expect, test, vi } from 'vitest';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { collectGarbage } from '../support/memory.js';
import { allRows, counter, createShop, edit } from './shop.js';

const SIZE = 2000;
const { count, callsOf } = counter();
const price = count((row) => row.price);
const shelf = count((row) => row.shelf);
const active = count((row) => row.active);
const add = count((total, row) => total + row.price);
const remove = count((total, row) => total - row.price);
const tags = count((row) => [row.shelf, row.active]);
const least = (state) => state.least;
const dearRows = (rows) =>
  rows.given(least, (all, bound) => all.filter(count((row) => row.price >= bound)));
const located = (rows, combine = (row, aisle) => `${row.price} in ${aisle}`) =>
  rows.join((state) => state.shelves, shelf, count(combine));

/** Each stage, and how many callbacks a change to one row costs it. */
const stages = [
  ['filter', (rows) => rows.filter(active), 1],
  ['mapValues', (rows) => rows.mapValues(price), 1],
  ['join', located, 4],
  ['groupBy', (rows) => rows.groupBy(shelf), 2],
  ['groupBy and sum', (rows) => rows.groupBy(shelf, (group) => group.sum(price)), 4],
  ['groupBy and count', (rows) => rows.groupBy(shelf, (group) => group.count()), 2],
  ['groupBy and filter', (rows) => rows.groupBy(shelf, (group) => group.filter(active)), 3],
  ['sortBy', (rows) => rows.sortBy(price), 2],
  ['slice', (rows) => rows.sortBy(price).slice(0, 10), 2],
  ['thenBy', (rows) => rows.sortBy(price).thenBy(shelf).slice(0, 10), 4],
  ['groupByEach', (rows) => rows.groupByEach(tags), 2],
  ['groupByEach and sum', (rows) => rows.groupByEach(tags, (group) => group.sum(price)), 6],
  ['min', (rows) => rows.min(price), 2],
  ['max', (rows) => rows.max(count((row) => -row.price)), 2],
  ['average', (rows) => rows.average(price), 2],
  ['combine', (rows) => combine({ sum: rows.sum(price), mean: rows.average(price) }), 4],
  [
    'groupBy and combine',
    (rows) => rows.groupBy(shelf, (group) => combine({ n: group.count(), sum: group.sum(price) })),
    4,
  ],
  ['sum', (rows) => rows.sum(price), 2],
  ['reduce', (rows) => rows.reduce(0, add, remove), 2],
  ['given', dearRows, 1],
].map(([name, build, calls]) => ({ name, build, calls }));

describe.each(mapKinds)('over a $name map', ({ Map: Kind }) => {
  const shop = createShop(Kind, SIZE);

  test.each(stages)('$name calls back $calls times for a row that changed', ({ build, calls }) => {
    const stage = build(allRows());
    stage(shop);
    const versions = [shop];
    for (const id of range(20)) versions.push(edit(versions.at(-1), 3 * id, { price: -id - 1 }));

    expect(callsOf(() => stage({ ...shop }))).toBe(0);
    expect(callsOf(() => stage(versions[1]))).toBe(calls);
    expect(callsOf(() => stage(versions[20]))).toBe(19 * calls);
    expect(callsOf(() => stage(versions[15]))).toBe(5 * calls);
  });

  test('sortBy compares O(log n) times for a row that changed', () => {
    const page = allRows()
      .sortBy(
        (row) => row.price,
        count((a, b) => b - a),
      )
      .slice(0, 10);
    page(shop);
    expect(callsOf(() => page(edit(shop, 5, { price: 1000.5 })))).toBeLessThan(8 * Math.log2(SIZE));
  });

  test('a change in a joined map redoes only the rows that point at it', () => {
    const redone = [];
    const stage = located(allRows(), (row, aisle, id) => (redone.push(id), aisle));
    stage(shop);
    redone.length = 0;
    const next = edit({ ...shop, shelves: shop.shelves.set(3, 'Cellar').set(77, 'Roof') }, 13, {});
    expect(stage(next).get(13)).toBe('Cellar');
    expect(redone.sort((a, b) => a - b)).toEqual(range(SIZE / 10).map((i) => 10 * i + 3));
  });

  test('two chains share the work of a stage', () => {
    const shared = allRows().filter(active);
    const chains = [shared.count(), shared.sum((row) => row.price)];
    expect(callsOf(() => chains.map((chain) => chain(shop)))).toBe(SIZE);
    const next = edit(shop, 1, { active: true });
    expect(callsOf(() => chains.map((chain) => chain(next)))).toBe(1);
  });

  test('two stores that share a stage cost it what lies between them', () => {
    const total = allRows().sum(price);
    const [ours, theirs] = [edit(shop, 1, { price: 101 }), edit(shop, 2, { price: 1002 })];
    const base = total(shop);
    expect([ours, theirs, ours].map((state) => total(state) - base)).toEqual([100, 1000, 100]);
    expect(callsOf(() => total(theirs))).toBe(4);
  });

  test('given builds anew only for a new value, and the stages before it keep their work', () => {
    const built = [];
    const stage = allRows()
      .filter(active)
      .given(least, (all, bound) => (built.push(bound), all.filter((row) => row.price >= bound)));
    stage(shop);
    stage(edit(shop, 1, {}));
    stage(shop);
    expect(callsOf(() => stage({ ...shop, least: SIZE - 10 }))).toBe(0);
    expect([stage({ ...shop, least: SIZE - 10 }).size, built]).toEqual([5, [0, SIZE - 10]]);
  });

  test('when every row is replaced, each is visited once', () => {
    const total = allRows().sum(price);
    total(shop);
    expect(callsOf(() => total(createShop(Kind, SIZE)))).toBe(SIZE);
  });

  test('mapValues leaves a row alone however many others changed', () => {
    const labels = allRows().mapValues(count((row) => ({ text: String(row.price) })));
    const first = labels(shop).get(0);
    const rows = shop.rows.mapValues((row, id) => (id === 0 ? row : { ...row }));
    expect(callsOf(() => labels({ rows }))).toBe(SIZE - 1);
    expect(labels({ rows }).get(0)).toBe(first);
  });

  test('every stage lets go of earlier states, rows and results', async () => {
    const built = stages.map(({ build }) => build(allRows()));
    // Not in this function's own frame, which would keep the states alive.
    function runAndForget() {
      const first = createShop(Kind, 100);
      const shelves = first.shelves.set(0, 'Cellar');
      const second = edit({ ...first, shelves }, 0, { price: -1, shelf: 1 });
      const results = built.map((stage) => Object(stage(first)));
      for (const stage of built) stage(second);
      const gone = [first, second, first.rows, first.rows.get(0), first.shelves, ...results];
      return gone.map((value) => new WeakRef(value));
    }
    const references = runAndForget();
    // The compiler's thread may hold a closure for a moment.
    await vi.waitFor(async () => {
      await collectGarbage();
      expect(references.filter((reference) => reference.deref())).toEqual([]);
    }, 10_000);
    for (const stage of built) expect(stage(shop)).toBeDefined();
  });
});

test('a move in a linked map calls no callback of filter, mapValues or sum', () => {
  const shop = createShop(PersistentLinkedMap, SIZE);
  const prices = allRows().filter(active).mapValues(price);
  const total = prices.sum(count((value) => value));
  total(shop);
  const rows = shop.rows.setLast(0, shop.rows.get(0)).setFirst(8, shop.rows.get(8));
  expect(callsOf(() => total({ rows }))).toBe(0);
  expect([prices({ rows }).first(), prices({ rows }).last()]).toEqual([
    [8, 8],
    [0, 0],
  ]);
});

test('among many groups, only the stages of those that changed are called', () => {
  const shop = createShop(PersistentHashMap, SIZE);
  const spied = (stage) => Object.assign(count(stage), { follows: stage.follows });
  const pairs = allRows().groupBy(
    (_, id) => id >> 1,
    (pair) =>
      spied(
        pair.groupBy(
          (row) => row.active,
          (half) => half.sortBy((row) => row.price).slice(0, 1),
        ),
      ),
  );
  expect(callsOf(() => pairs(shop))).toBe(SIZE / 2);
  expect(callsOf(() => pairs(edit(shop, 5, { price: 0 })))).toBe(1);
});

test('with combine, an edit calls the stages of its own group only', () => {
  const shop = createShop(PersistentLinkedMap, SIZE);
  const spied = (stage) => Object.assign(count(stage), { follows: stage.follows });
  const pairs = allRows().groupBy(
    (_, id) => id >> 1,
    (pair) => combine({ size: spied(pair.count()), top: spied(pair.max((row) => row.price)) }),
  );
  const first = pairs(shop);
  const next = edit(shop, 5, { price: 0 });
  expect(callsOf(() => pairs(next))).toBe(2);
  expect(pairs(next).get(2)).toEqual({ size: 2, top: 4 });
  expect(pairs(next).get(3)).toBe(first.get(3));
});

test('a change hashes and compares few keys of a large map', () => {
  const equivalence = { equals: count((a, b) => a === b), hash: count((key) => key) };
  for (const Kind of [PersistentHashMap, PersistentLinkedMap]) {
    const map = Kind.from(
      range(SIZE).map((i) => [i, i]),
      { equivalence },
    );
    const page = derive((state) => state)
      .filter((n) => n % 2 === 0)
      .groupBy(
        (n) => n % 3,
        (group) => group.sortBy((n) => n).slice(0, 3),
      );
    page(map);
    const next = map.set(6, 8).delete(12);
    expect(callsOf(() => page(next))).toBeLessThan(80);
  }
});
