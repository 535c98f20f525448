import { Comparator, PersistentLinkedMap } from 'evermap';
import { derive } from 'evermap/derive';
import { describe, expect, test } from 'vitest';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { counter } from './shop.js';

const SIZE = 20_000;
const { count, callsOf } = counter();
const itself = (value) => value;
const shuffled = range(SIZE).map((id) => [id, (id * 7919) % SIZE]);
const ascending = shuffled.toSorted(([, a], [, b]) => a - b);

describe.each(mapKinds)('a ranking of a large $name map', ({ Map: Kind }) => {
  const map = Kind.from(shuffled);

  test('finds its first page with a few comparisons a row', () => {
    const page = derive(itself)
      .sortBy(
        itself,
        count((a, b) => a - b),
      )
      .slice(0, 50);
    expect(callsOf(() => page(map))).toBeLessThan(4 * SIZE);
    expect(page(map)).toEqual(ascending.slice(0, 50));
  });

  test.each([
    ['a page', (rows, of) => rows.sortBy(of).slice(0, 50), (page) => page[0][1]],
    [
      'a filtered page',
      (rows, of) =>
        rows
          .filter(() => true)
          .sortBy(of)
          .slice(0, 50),
      (page) => page[0][1],
    ],
    ['min', (rows, of) => rows.min(of), itself],
  ])('scans a few times in all for %s whose top row is deleted 5,000 times', (_, build, topOf) => {
    const stage = build(derive(itself), count(itself));
    const tops = [];
    const calls = callsOf(() =>
      ascending.slice(0, 5000).reduce((rest, [id]) => {
        tops.push(topOf(stage(rest)));
        return rest.delete(id);
      }, map),
    );
    expect(tops).toEqual(range(5000));
    expect(calls).toBeLessThan(4 * SIZE);
  });

  test('is whole when it is first read to the end after the stage has moved on', () => {
    const stage = derive(itself)
      .filter((n) => n % 2 === 0)
      .sortBy(itself);
    const first = Object.freeze(stage(map));
    stage(map.delete(ascending[0][0]).set(ascending[SIZE - 2][0], -2));
    stage(map.clear());
    expect(first.indexOf(ascending[SIZE - 2][0])).toBe(SIZE / 2 - 1);
    expect(first.indexOf(ascending[1][0])).toBe(-1);
    expect([...first]).toEqual(ascending.filter(([, n]) => n % 2 === 0));
  });

  test('takes the next edit after its parts have been frozen', () => {
    const stage = derive(itself)
      .filter((n) => n % 2 === 0)
      .sortBy(itself);
    Object.values(stage(map)).forEach(Object.freeze);
    expect(stage(map.set(5, -2)).at(0)).toEqual([5, -2]);
  });

  test('passes on what it has sorted to the next version', () => {
    const stage = derive(itself).sortBy(count(itself), Comparator.reverseOrder());
    stage(map).at(-1);
    expect(callsOf(() => expect(stage(map.set(5, -1)).at(-1)).toEqual([5, -1]))).toBe(2);
  });

  test('can be read again after a callback has thrown in a deep read', () => {
    let isBroken = false;
    const ranking = derive(itself).sortBy((n) => (isBroken ? n.no.such : n))(map);
    isBroken = true;
    expect(() => ranking.at(-1)).toThrow(TypeError);
    isBroken = false;
    expect(ranking.at(-1)).toEqual(ascending.at(-1));
  });
});

test('a drag below the sorted part keeps the ranking unless it passes a tie, and sorts once', () => {
  const map = PersistentLinkedMap.from(range(SIZE).map((id) => [id, id >> 1]));
  const stage = derive(itself).sortBy(count(itself));
  const first = stage(map);
  const dragged = map.setAfter(9500, 9001, 4500);
  expect(callsOf(() => expect(stage(dragged)).toBe(first))).toBeLessThan(SIZE + 10);
  const passed = dragged.setAfter(9001, 9000, 4500);
  expect(callsOf(() => expect(stage(passed).indexOf(9000)).toBe(9001))).toBeLessThan(10);
});

test('a keystroke tests each row once, for the page, the totals and the map together', () => {
  const rows = PersistentLinkedMap.from(shuffled);
  const found = derive(() => rows).given(itself, (all, least) =>
    all.filter(count((n) => n >= least)),
  );
  const stages = [
    found.sortBy(itself).slice(0, 1),
    found.count(),
    found.sum(itself),
    (least) => [...found(least)],
  ];
  for (const least of [SIZE / 2, SIZE - 2]) {
    expect(callsOf(() => stages.map((stage) => stage(least)))).toBe(SIZE);
  }
  expect(stages.map((stage) => stage(SIZE - 2))).toEqual([
    [ascending.at(-2)],
    2,
    2 * SIZE - 3,
    shuffled.filter(([, n]) => n >= SIZE - 2),
  ]);
});

test('a filter that changes its mind leaves a ranking and a count in agreement', () => {
  let least = 2;
  const found = derive(itself).filter((n) => n >= least);
  const [size, ranking] = [found.count(), found.sortBy(itself)];
  const map = PersistentLinkedMap.from({ a: 1, b: 2, c: 3 });
  ranking(map);
  size(map.set('a', 0));
  least = 1;
  expect([size(map), [...ranking(map)]]).toEqual([3, [...map]]);
});
