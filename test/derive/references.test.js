import { Comparator, PersistentHashMap, PersistentHashSet, PersistentLinkedMap } from 'evermap';
import { derive } from 'evermap/derive';
import { describe, expect, test } from 'vitest';
import { mapKinds } from '../support/kinds.js';
import { allRows, createShop, edit } from './shop.js';

const price = (row) => row.price;
const shelf = (row) => row.shelf;
const dearest = (rows) => rows.sortBy(price, Comparator.reverseOrder()).slice(0, 3);

function expectKept(stage, before, after) {
  const result = stage(before);
  expect(stage(after)).toBe(result);
}

describe.each(mapKinds)('over a $name map', ({ Map: Kind }) => {
  const shop = createShop(Kind, 200);
  const noted = edit(shop, 1, { note: 'new' });

  test('derive gives the very map that was picked', () => {
    expect(allRows()(shop)).toBe(shop.rows);
  });

  test('a page stays while rows change beyond it, and keeps the pairs that remain on it', () => {
    const page = dearest(allRows());
    expectKept(page, shop, edit(shop, 5, { price: 100 }));
    const [first, second] = page(shop);
    const next = page(edit(shop, 5, { price: 1000 }));
    expect(next.map(([id]) => id)).toEqual([5, 199, 198]);
    expect(next[1]).toBe(first);
    expect(next[2]).toBe(second);
  });

  test('a group stays while others change, even if most rows do', () => {
    for (const each of [undefined, dearest]) {
      const groups = allRows().groupBy(shelf, each);
      const before = groups(shop);
      const rows = shop.rows.mapValues((row) => (row.shelf === 4 ? row : { ...row }));
      expect(groups(edit(shop, 195, {})).get(4)).toBe(before.get(4));
      expect(groups({ rows }).get(4)).toBe(before.get(4));
      expect(groups({ rows }).get(5)).not.toBe(before.get(5));
    }
  });

  test('an unrelated map with the same rows changes nothing', () => {
    const copy = { rows: Kind.from([...shop.rows]) };
    const active = allRows().filter((row) => row.active);
    for (const stage of [active, active.sortBy(shelf), active.groupBy(shelf), dearest(active)]) {
      expectKept(stage, shop, copy);
    }
  });

  test('a new value for given that finds the same rows changes nothing', () => {
    for (const end of [(rows) => rows, (rows) => rows.sortBy(price), dearest]) {
      const found = allRows().given(
        (state) => state.least,
        (all, least) => end(all.filter((row) => row.price >= least)),
      );
      expectKept(found, { ...shop, least: 10 }, { ...shop, least: 9.5 });
    }
  });

  const totals = {
    object: [{ n: 0 }, ({ n }, row, sign) => ({ n: n + sign * row.price })],
    array: [[0], ([n], row, sign) => [n + sign * row.price]],
    map: [
      PersistentHashMap.empty(),
      (map, row, sign) => (sign > 0 ? map.set(row.price, row.shelf) : map.delete(row.price)),
    ],
    set: [
      PersistentHashSet.empty(),
      (set, row, sign) => (sign > 0 ? set.add(row.price) : set.delete(row.price)),
    ],
  };
  test.each(Object.keys(totals))('a reduced %s stays if it comes out the same', (name) => {
    const [initial, step] = totals[name];
    const reduced = (rows) =>
      rows.reduce(
        initial,
        (total, row) => step(total, row, 1),
        (total, row) => step(total, row, -1),
      );
    for (const stage of [reduced(allRows()), allRows().groupBy(shelf, reduced)]) {
      expectKept(stage, shop, noted);
      expect(stage(edit(shop, 1, { price: -1 }))).not.toEqual(stage(shop));
    }
  });
});

test('a move in a linked map shows only where it changes an order', () => {
  const shop = createShop(PersistentLinkedMap, 200);
  const toEnd = (...ids) => ({
    rows: ids.reduce((rows, id) => rows.setLast(id, rows.get(id)), shop.rows),
  });
  const active = allRows().filter((row) => row.active);
  expectKept(active, shop, toEnd(1));
  expectKept(active, shop, toEnd(196, 198));
  expectKept(allRows().groupBy(shelf), shop, toEnd(193));
  expectKept(allRows().sortBy(price), shop, toEnd(0));
  expect([...active(toEnd(198, 196)).keys()].slice(-2)).toEqual([198, 196]);
  expect(allRows().sortBy(shelf)(toEnd(0)).indexOf(0)).toBe(19);
});

test('min and max keep a date while its time stays the same', () => {
  const rows = PersistentHashMap.from({ a: { time: 1 }, b: { time: 2 } });
  const due = ({ time }) => new Date(time);
  const all = derive((state) => state);
  const [earliest, latest] = [all.min(due), all.max(due)];
  const before = [earliest(rows), latest(rows)];
  const noted = rows.mapValues((row) => ({ ...row, note: '' }));
  expect(earliest(noted)).toBe(before[0]);
  expect(latest(noted)).toBe(before[1]);
  expect(latest(noted.set('b', { time: 3 }))).toEqual(new Date(3));
});
