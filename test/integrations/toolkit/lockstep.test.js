// The same writes go to this adapter and to Redux Toolkit's, and every selector must agree.
import * as toolkit from '@reduxjs/toolkit';
import { createEntityAdapter } from 'evermap/toolkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

// Numbers and strings, which a record orders differently. No string spells one of the numbers.
const IDS = [0, 1, 2, 3, 10, -1, 1.5, 'a', 'b', 'c', ''];
const id = fc.constantFrom(...IDS);
const fields = { rank: fc.nat(3), note: fc.constantFrom('x', 'y', undefined) };
const plain = (arbitrary) => arbitrary.map((value) => ({ ...value }));
const entity = plain(fc.record({ id, ...fields }, { requiredKeys: ['id', 'rank'] }));
const changes = plain(fc.record({ id, ...fields }, { requiredKeys: [] }));
const update = plain(fc.record({ id, changes }));
const several = (item) => fc.array(item, { maxLength: 6 });
const batch = fc.oneof(
  several(entity),
  several(entity).map((list) => Object.fromEntries(list.map((item) => [item.id, item]))),
);

const argumentsOf = {
  addOne: entity,
  addMany: batch,
  setOne: entity,
  setMany: batch,
  setAll: batch,
  upsertOne: entity,
  upsertMany: batch,
  updateOne: update,
  updateMany: several(update),
  removeOne: id,
  removeMany: fc.oneof(several(id), plain(fc.record({ where: changes }))),
  removeAll: fc.constant(undefined),
};

const ways = {
  'plain state': (write, state, argument) => write(state, argument),
  'plain state and action': (write, state, payload) => write(state, { type: 'write', payload }),
  draft: (write, state, argument) =>
    toolkit.createNextState(state, (draft) => {
      expect(write(draft, argument)).toBe(draft);
      draft.writes++;
    }),
  'case reducer': (write, state, payload) => {
    const slice = toolkit.createSlice({ name: 'slice', initialState: state, reducers: { write } });
    return slice.reducer(state, slice.actions.write(payload));
  },
};

const step = fc.record({
  call: fc.oneof(
    ...Object.entries(argumentsOf).map(([method, argument]) => ({
      arbitrary: fc.tuple(fc.constant(method), argument),
      weight: method.endsWith('All') ? 1 : 5,
    })),
  ),
  way: fc.constantFrom(...Object.keys(ways)),
  // The selectors must cope with versions that they never saw, and with going back.
  isRead: fc.boolean(),
  goesBack: fc.oneof({ arbitrary: fc.constant(0), weight: 5 }, fc.nat(4)),
});

// Entities that no step names make a change small beside the whole, so that listings are patched.
const bystanders = fc
  .constantFrom(0, 30)
  .map((length) => Array.from({ length }, (_, i) => ({ id: `other ${i}`, rank: i % 4 })));

const byRank = (a, b) => a.rank - b.rank;
const byRankAndId = (a, b) => byRank(a, b) || String(a.id).localeCompare(String(b.id));
const asItIs = (list) => list;

test.each([
  ['unsorted', {}, {}, asItIs],
  ['sorted', { sortComparer: byRankAndId }, { sortComparer: byRankAndId }, asItIs],
  ['ties in insertion order', { sortComparer: byRank }, {}, (list) => list.toSorted(byRank)],
  [
    'a comparer that never gives zero',
    { sortComparer: (a, b) => (a.rank > b.rank ? 1 : -1) },
    {},
    (list) => list.toSorted(byRank),
  ],
])("any writes give Redux Toolkit's results: %s", (_, ourOptions, theirOptions, arrange) => {
  const adapters = [createEntityAdapter(ourOptions), toolkit.createEntityAdapter(theirOptions)];

  const property = fc.property(bystanders, fc.array(step, { size: 'medium' }), (start, steps) => {
    const [ours, theirs] = adapters.map((adapter) => adapter.getSelectors());
    const versions = [adapters.map((adapter) => adapter.getInitialState({ writes: 0 }, start))];
    let lastIds;

    for (const { call, way, isRead, goesBack } of steps) {
      const [method, argument] = call;
      const before = versions.at(-1 - Math.min(goesBack, versions.length - 1));
      const [our, their] = adapters.map((adapter, side) =>
        ways[way](adapter[method], before[side], structuredClone(argument)),
      );
      versions.push([our, their]);
      expect(Object.fromEntries(our.entities)).toStrictEqual(their.entities);
      expect(our.writes).toBe(their.writes);
      if (!isRead) continue;

      const all = arrange(theirs.selectAll(their));
      const ids = all.map((item) => item.id);
      expect(ours.selectAll(our)).toStrictEqual(all);
      expect(ours.selectIds(our)).toEqual(ids);
      expect(ours.selectTotal(our)).toBe(theirs.selectTotal(their));
      expect(ours.selectByIds(our, IDS)).toEqual(theirs.selectByIds(their, IDS));
      expect(IDS.map((one) => ours.selectById(our, one))).toEqual(
        IDS.map((one) => theirs.selectById(their, one)),
      );
      if (!goesBack && JSON.stringify(lastIds) === JSON.stringify(ids)) {
        expect(ours.selectIds(our)).toBe(lastIds);
      }
      lastIds = ours.selectIds(our);
    }
    for (const [our, their] of versions) {
      expect(Object.fromEntries(our.entities)).toStrictEqual(their.entities);
    }
  });
  fc.assert(property, { numRuns: 60 });
});

test('new ids that collide, swap or form a chain end as in Redux Toolkit', () => {
  const adapters = [createEntityAdapter(), toolkit.createEntityAdapter()];
  const few = fc.constantFrom(1, 2, 3, 'a', 'b');
  const renames = several(
    fc.tuple(few, few).map(([from, to]) => ({ id: from, changes: { id: to } })),
  );
  const property = fc.property(fc.uniqueArray(few, { minLength: 3 }), renames, (ids, updates) => {
    const start = ids.map((one) => ({ id: one, was: one }));
    const [ours, theirs] = adapters.map(({ getInitialState, getSelectors, updateMany }) =>
      getSelectors().selectAll(updateMany(getInitialState(undefined, start), updates)),
    );
    expect(ours).toEqual(theirs);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("the adapter and its selectors have every member of Redux Toolkit's", () => {
  const [ours, theirs] = [createEntityAdapter(), toolkit.createEntityAdapter()];
  const namesOf = (object) => Object.keys(object).sort();
  expect(namesOf(ours)).toEqual([...namesOf(theirs), 'editOne'].sort());
  expect(namesOf(ours.getSelectors())).toEqual(namesOf(theirs.getSelectors()));
  expect(ours.sortComparer).toBe(theirs.sortComparer);
});
