// Comparators that people write and `Array.prototype.sort` accepts, although they are no order.
import { PersistentLinkedMap, PersistentTreeMap, PersistentTreeSet } from 'evermap';
import { derive } from 'evermap/derive';
import { createEntityAdapter } from 'evermap/toolkit';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { mapKinds } from '../support/kinds.js';

vi.mock('../../src/derive/window-capacity.js', () => ({ FIRST_CAPACITY: 2, GROWTH: 2 }));

const missingLast = (a, b) => (a.due == null ? 1 : b.due == null ? -1 : a.due - b.due);
const comparators = [
  ['is one-sided about empty cells', missingLast],
  ['gives NaN for empty cells', (a, b) => (a.due ?? NaN) - (b.due ?? NaN)],
  ['never gives zero', (a, b) => (a.due > b.due ? 1 : -1)],
  ['is never negative', (a, b) => (a.due > b.due ? 1 : 0)],
  ['is constant', () => -1],
  ['goes round in circles', (a, b) => [0, 1, -1][(a.id + 2 * b.id) % 3]],
];

const itself = (value) => value;
const row = fc.record({ id: fc.nat(90), due: fc.option(fc.nat(6), { freq: 3 }) });
const someRows = fc.uniqueArray(row, { selector: ({ id }) => id, maxLength: 90, size: 'max' });
const edits = fc.array(fc.tuple(row, fc.boolean()), { maxLength: 20 });
const byId = (rows) => [...rows].sort((a, b) => a.id - b.id);

test('the dues 3, null, 1, null, null are ranked as the adapter lists them', () => {
  const rows = [3, null, 1, null, null].map((due, id) => ({ id, due }));
  const adapter = createEntityAdapter({ sortComparer: missingLast });
  const state = adapter.getInitialState(undefined, rows);
  const { selectEntities, selectIds } = adapter.getSelectors();
  const ranking = derive(selectEntities).sortBy(itself, missingLast)(state);
  expect(selectIds(state)).toEqual([2, 0, 1, 3, 4]);
  expect([...ranking]).toEqual([2, 0, 1, 3, 4].map((id) => [String(id), rows[id]]));
});

describe.each(comparators)('under a comparator that %s', (_, comparator) => {
  test('a ranking holds exactly the entries of its input, and indexOf finds each', () => {
    const kinds = fc.constantFrom(...mapKinds);
    fc.assert(
      fc.property(kinds, someRows, edits, fc.nat(20), ({ Map: Kind }, rows, steps, deepRead) => {
        const stage = derive(itself).sortBy(itself, comparator);
        let map = Kind.from(rows.map((each) => [each.id, each]));
        const versions = steps.map(([each, deletes], i) => {
          map = deletes ? map.delete(each.id) : map.set(each.id, each);
          return { map, ranking: stage(map), top: stage(map).slice(0, i === deepRead ? 99 : 3) };
        });
        for (const { map, ranking, top } of versions) {
          const pairs = [...ranking];
          expect(pairs.slice(0, top.length)).toEqual(top);
          expect(pairs.length).toBe(map.size);
          expect(pairs.every(([id, value]) => map.get(id) === value)).toBe(true);
          expect(pairs.map(([id]) => ranking.indexOf(id))).toEqual([...pairs.keys()]);
        }
      }),
      { numRuns: 25 },
    );
  });

  test("the adapter's selectors list each entity once, and agree with each other", () => {
    fc.assert(
      fc.property(someRows, edits, (rows, steps) => {
        const adapter = createEntityAdapter({ sortComparer: comparator });
        const { selectAll, selectIds } = adapter.getSelectors();
        let state = adapter.getInitialState(undefined, rows);
        for (const [each, deletes] of steps) {
          state = deletes ? adapter.removeOne(state, each.id) : adapter.setOne(state, each);
          expect(byId(selectAll(state))).toEqual(byId(state.entities.values()));
          expect(selectIds(state)).toEqual(selectAll(state).map(({ id }) => id));
        }
      }),
      { numRuns: 15 },
    );
  });
});

test.each(comparators.filter(([name]) => !name.includes('NaN')))(
  "a tree that is loaded in bulk under a comparator that %s gives no key another key's value",
  (_, comparator) => {
    const areTheSame = (a, b) => a === b || (comparator(a, b) === 0 && comparator(b, a) === 0);
    fc.assert(
      fc.property(someRows, (rows) => {
        const pairs = rows.map((each) => [each, each]);
        const loaded = [
          PersistentTreeMap.from(pairs, { comparator }),
          PersistentTreeMap.from(PersistentLinkedMap.from(pairs), { comparator }),
          PersistentTreeMap.empty({ comparator }).setAll(pairs),
        ];
        for (const map of loaded)
          expect([...map].filter((pair) => !areTheSame(...pair))).toEqual([]);
        const members = [...PersistentTreeSet.from(rows, { comparator })];
        expect(rows.filter((each) => !members.some((kept) => areTheSame(kept, each)))).toEqual([]);
      }),
      { numRuns: 25 },
    );
  },
);
