// The adapter in a real store, beside the other parts of the library.
import * as toolkit from '@reduxjs/toolkit';
import { derive } from 'evermap/derive';
import {
  freezeState,
  middlewareOptions,
  persistOptions,
  redo,
  undo,
  undoable,
} from 'evermap/redux';
import { createEntityAdapter } from 'evermap/toolkit';
import fc from 'fast-check';
import { PERSIST, persistReducer, persistStore } from 'redux-persist';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

const byRank = (a, b) => a.rank - b.rank;
const rows = (length) => Array.from({ length }, (_, id) => ({ id, rank: id % 5 }));

/** One slice for both libraries: they differ in the import of `create` alone. */
function sliceOf(create, options) {
  const adapter = create(options);
  const { addOne, setMany, updateOne, upsertMany, removeOne } = adapter;
  const { reducer, actions } = toolkit.createSlice({
    name: 'rows',
    initialState: adapter.getInitialState({ status: 'idle' }),
    reducers: {
      addOne,
      setMany,
      updateOne,
      removeOne,
      received(state, action) {
        upsertMany(state, action);
        state.status = 'received';
      },
    },
  });
  return { adapter, reducer, actions, ...adapter.getSelectors() };
}

function storeOf(reducer) {
  const serializableCheck = {
    ...middlewareOptions.serializableCheck,
    ignoredActions: [PERSIST],
    warnAfter: Infinity,
  };
  const immutableCheck = { ...middlewareOptions.immutableCheck, warnAfter: Infinity };
  return toolkit.configureStore({
    reducer,
    middleware: (getDefaultMiddleware) =>
      getDefaultMiddleware({ immutableCheck, serializableCheck }).concat(freezeState),
  });
}

// Redux Toolkit's checks, Reselect's and redux-persist all complain through the console.
let complaints;
beforeEach(() => {
  complaints = ['error', 'warn'].map((level) => vi.spyOn(console, level));
});
afterEach(() => {
  const calls = complaints.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();
  expect(calls).toEqual([]);
});

describe('under undoable', () => {
  test('undo brings back places, ids and the order of ties', () => {
    const { reducer, actions, selectIds } = sliceOf(createEntityAdapter, { sortComparer: byRank });
    const store = storeOf(undoable(reducer));
    const seen = [
      actions.setMany(rows(20)),
      actions.removeOne(5),
      actions.updateOne({ id: 10, changes: { id: 'ten' } }),
      actions.updateOne({ id: 0, changes: { rank: 3 } }),
    ].map((action) => store.dispatch(action) && selectIds(store.getState().present));

    expect(seen[2].slice(0, 3)).toEqual([0, 'ten', 15]);
    for (const ids of seen.toReversed()) {
      expect(selectIds(store.getState().present)).toEqual(ids);
      store.dispatch(undo());
    }
  });

  test('undo leaves what a server sent, and the list is sorted by both', () => {
    const slice = sliceOf(createEntityAdapter, { sortComparer: byRank });
    const { received, updateOne, removeOne } = slice.actions;
    const store = storeOf(undoable(slice.reducer, { external: received.match }));
    store.dispatch(received(rows(3)));
    store.dispatch(updateOne({ id: 0, changes: { rank: 9 } }));
    store.dispatch(removeOne(2));
    store.dispatch(
      received([
        { id: 0, note: 'theirs' },
        { id: 3, rank: 2 },
      ]),
    );
    store.dispatch(undo());
    store.dispatch(undo());
    expect(slice.selectAll(store.getState().present)).toEqual([
      { id: 0, rank: 0, note: 'theirs' },
      { id: 1, rank: 1 },
      { id: 2, rank: 2 },
      { id: 3, rank: 2 },
    ]);
  });

  test('after any edits, outside changes and undos, the selectors and derive agree with a sort', () => {
    const slice = sliceOf(createEntityAdapter, { sortComparer: byRank });
    const { addOne, updateOne, removeOne, received } = slice.actions;
    const id = fc.nat(35);
    const entity = fc.tuple(id, fc.nat(4)).map(([id, rank]) => ({ id, rank }));
    const action = fc.oneof(
      entity.map((one) => addOne(one)),
      entity.map(({ id, rank }) => updateOne({ id, changes: { rank } })),
      fc.tuple(id, id).map(([from, to]) => updateOne({ id: from, changes: { id: to } })),
      id.map((one) => removeOne(one)),
      fc.array(entity, { maxLength: 3 }).map((list) => received(list)),
      fc.constant(undo()),
      fc.constantFrom(undo(), redo()),
    );
    const entities = derive((history) => slice.selectEntities(history.present));
    const selectRanked = entities.sortBy((row) => row.rank).slice();
    const selectSum = entities.sum((row) => row.rank);

    const property = fc.property(fc.array(action, { size: 'medium' }), (actions) => {
      const store = storeOf(undoable(slice.reducer, { external: received.match }));
      for (const next of [received(rows(30)), ...actions]) {
        store.dispatch(next);
        const { present } = store.getState();
        const sorted = [...present.entities.values()].sort(byRank);
        expect(slice.selectAll(present)).toEqual(sorted);
        expect(slice.selectIds(present)).toEqual(sorted.map((row) => row.id));
        expect(selectRanked(store.getState())).toEqual(sorted.map((row) => [String(row.id), row]));
        expect(selectSum(store.getState())).toBe(sorted.reduce((sum, row) => sum + row.rank, 0));
      }
    });
    fc.assert(property, { numRuns: 30 });
  });
});

test('derive looks at the one entity that a write changed', () => {
  const { reducer, actions, selectEntities } = sliceOf(createEntityAdapter, {
    sortComparer: byRank,
  });
  const store = storeOf(reducer);
  const isTop = vi.fn((row) => row.rank === 4);
  const selectTopCount = derive(selectEntities).filter(isTop).count();
  store.dispatch(actions.setMany(rows(5000)));
  expect(selectTopCount(store.getState())).toBe(1000);

  isTop.mockClear();
  store.dispatch(actions.updateOne({ id: 0, changes: { rank: 4 } }));
  expect(selectTopCount(store.getState())).toBe(1001);
  expect(isTop).toHaveBeenCalledTimes(1);
});

describe.each([
  ['unsorted', {}],
  ['sorted', { sortComparer: byRank }],
])("what Redux Toolkit's adapter saved through redux-persist, %s", (_, options) => {
  const old = sliceOf(toolkit.createEntityAdapter, options);
  const slice = sliceOf(createEntityAdapter, options);
  const atRoot = (reducer) => reducer;
  const underKey = (reducer) => toolkit.combineReducers({ rows: reducer });

  function memoryStorage() {
    const texts = new Map();
    return {
      getItem: async (key) => texts.get(key),
      setItem: async (key, text) => void texts.set(key, text),
    };
  }

  /** Starts an app, runs `actions` once it has loaded, and gives its state once that is saved. */
  async function run(reducer, config, actions = []) {
    const store = storeOf(persistReducer({ key: 'app', timeout: 0, ...config }, reducer));
    let persistor;
    await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
    for (const action of actions) store.dispatch(action);
    await persistor.flush();
    return store.getState();
  }

  // A record lists numeric ids in ascending order, so only `ids` knows this one.
  const history = [
    old.actions.received([9, 'b', 2, 7, 'a'].map((id, i) => ({ id, rank: i % 2, tags: [id] }))),
    old.actions.updateOne({ id: 7, changes: { id: 1 } }),
    old.actions.removeOne('a'),
  ];
  const edit = slice.actions.addOne({ id: 0, rank: 5 });

  test.each([
    ['in a root reducer', underKey, underKey, (state) => state.rows],
    ['with a config of its own', atRoot, atRoot, (state) => state],
    ['now undoable', underKey, (r) => underKey(undoable(r)), (state) => state.rows.present],
  ])('loads through persistOptions, and is saved again: %s', async (_, wrapOld, wrap, pick) => {
    const storage = memoryStorage();
    const before = await run(wrapOld(old.reducer), { storage }, history);
    const expected = old.selectAll(before.rows ?? before);
    expect(expected).toHaveLength(4);

    const loaded = pick(await run(wrap(slice.reducer), { storage, ...persistOptions() }, [edit]));
    const reloaded = pick(await run(wrap(slice.reducer), { storage, ...persistOptions() }));
    for (const state of [loaded, reloaded]) {
      expect(slice.selectAll(state)).toEqual([...expected, edit.payload]);
      expect([state.status, state.ids]).toEqual(['received', undefined]);
    }
  });

  test('loads with every step, if it was saved in a history', async () => {
    const config = { storage: memoryStorage(), ...persistOptions() };
    const before = await run(underKey(undoable(old.reducer)), config, [...history, undo()]);
    const { rows: loaded } = await run(underKey(undoable(slice.reducer)), config);
    const listsOf = ({ past, present, future }, { selectAll }) =>
      [...past, present, ...future].map((state) => selectAll(state));
    expect(listsOf(loaded, slice)).toEqual(listsOf(before.rows, old));
    expect(listsOf(loaded, slice).map((list) => list.length)).toEqual([0, 5, 5, 4]);
  });

  test('loads through getInitialState in a migration, as does the JSON saved after it', async () => {
    const storage = memoryStorage();
    const before = await run(underKey(old.reducer), { storage }, history);
    const migrate = async (saved) => ({
      ...saved,
      rows: slice.adapter.getInitialState(saved.rows),
    });
    await run(underKey(slice.reducer), { storage, migrate }, [edit]);
    const { rows: state } = await run(underKey(slice.reducer), { storage, migrate });
    expect(slice.selectAll(state)).toEqual([...old.selectAll(before.rows), edit.payload]);
    expect(Object.keys(state).sort()).toEqual(['entities', 'status']);
  });
});

test('a saved entity that ids lacks is kept, and an id with no entity is dropped', () => {
  const { adapter, selectIds } = sliceOf(createEntityAdapter);
  const saved = {
    ids: [3, 'constructor', 2, 3],
    entities: { 1: { id: 1 }, 2: { id: 2 }, 3: { id: 3 } },
  };
  const state = adapter.getInitialState(saved);
  expect(selectIds(state)).toEqual([3, 2, 1]);
  expect(adapter.getInitialState(state).entities).toBe(state.entities);
});
