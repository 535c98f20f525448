import { configureStore, createSlice, current } from '@reduxjs/toolkit';
import { HashMap, PersistentHashMap, PersistentLinkedSet, UndoHistory } from 'evermap';
import {
  clearHistory,
  endGroup,
  jump,
  middlewareOptions,
  redo,
  undo,
  undoable,
} from 'evermap/redux';
import { deserialize, serialize } from 'evermap/serialize';
import {
  createTransform,
  FLUSH,
  PERSIST,
  persistCombineReducers,
  persistReducer,
  persistStore,
} from 'redux-persist';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Key, numbered, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { nodeSpy } from '../support/nodes.js';

const slice = createSlice({
  name: 'rows',
  initialState: { rows: PersistentHashMap.from({ a: 1 }), selected: null },
  reducers: {
    put(state, { payload: [key, value] }) {
      state.rows = state.rows.set(key, value);
    },
    bump(state, { payload: key }) {
      state.rows = HashMap.edit(state.rows, (rows) => rows.merge(key, 1, (a, b) => a + b));
    },
    select(state, { payload }) {
      state.selected = payload;
    },
  },
});
const { put, bump, select } = slice.actions;

// The checks warn when the machine is slow, which no test should depend on.
const patient = (check) => ({ ...check, warnAfter: Infinity });

function storeOf(reducer, preloadedState, ignoredActions = []) {
  const immutableCheck = patient(middlewareOptions.immutableCheck);
  const serializableCheck = { ...patient(middlewareOptions.serializableCheck), ignoredActions };
  return configureStore({
    reducer,
    preloadedState,
    middleware: (defaults) => defaults({ immutableCheck, serializableCheck }),
  });
}

let complaints;
beforeEach(() => {
  complaints = [];
  vi.spyOn(console, 'error').mockImplementation((message) => complaints.push(message));
});
afterEach(() => vi.restoreAllMocks());

const run = (store, ...actions) => (actions.forEach(store.dispatch), store.getState());

test('a store undoes, redoes and jumps, with both checks on and quiet', () => {
  const store = storeOf({ table: undoable(slice.reducer) });
  const rowsAfter = (...actions) => String(run(store, ...actions).table.present.rows);
  expect(rowsAfter(put(['b', { list: [1] }]), put(['b', 5]), bump('a'), { type: 'other' })).toBe(
    '{a=2, b=5}',
  );
  expect([rowsAfter(undo()), rowsAfter(jump(-9)), rowsAfter(redo(), redo())]).toEqual([
    '{a=1, b=5}',
    '{a=1}',
    '{a=1, b=5}',
  ]);
  const { table } = run(store, clearHistory());
  expect([table.canUndo, table.canRedo, complaints]).toEqual([false, false, []]);
});

test('without the options, Redux Toolkit does complain', () => {
  run(configureStore({ reducer: slice.reducer }), bump('a'));
  expect(complaints[0]).toContain('non-serializable');
});

test.each([
  [
    'a function as a value',
    PersistentHashMap.from({ ok: new Date(), bad: { run() {} } }),
    'state.bad.run',
  ],
  ['a function as a key', PersistentHashMap.from([[() => {}, 1]]), 'state.<key>'],
  ['a function among colliding keys', PersistentHashMap.from({ Aa: 1, BB: () => {} }), 'state.BB'],
  ['a promise in a set', PersistentLinkedSet.from([1, Promise.resolve()]), 'state.1'],
  ['a symbol in the past', UndoHistory.of(Symbol('s')).push(1), 'state.past.0'],
  ['a mutable map', PersistentHashMap.from({ inner: new HashMap() }), 'state.inner'],
])('the serializability check still finds %s', (_, state, path) => {
  run(storeOf({ state: (old = state) => old }), { type: 'any' }, { type: 'again' });
  expect(complaints).toEqual(Array(2).fill(expect.stringContaining(`in the path: \`${path}\``)));
});

test('the immutability check still finds a mutation beside a map', () => {
  const state = { rows: PersistentHashMap.from({ Aa: 1, BB: 2 }).set(new Key(1), 1n), list: [] };
  const store = storeOf((old = state) => old);
  run(store, { type: 'any' });
  state.list.push(1);
  expect(() => run(store, { type: 'any' })).toThrow('mutation');
  expect(complaints).toEqual([]);
});

test.each(mapKinds)('the checks read only the new nodes of a large $name map', ({ Map: Kind }) => {
  const { watch, visited } = nodeSpy();
  const large = Kind.from(numbered(20_000));
  const store = storeOf((state = UndoHistory.of(watch(large)), { next }) =>
    next ? state.push(watch(large.set(next, 0))) : state,
  );
  run(store, { type: 'first' });
  expect(visited.size).toBeGreaterThan(1000);
  visited.clear();
  run(store, { type: 'second', next: 5 });
  expect(visited.size).toBeLessThan(30);
});

test('steps can be limited, filtered and grouped', () => {
  const options = {
    limit: 2,
    filter: (action) => !select.match(action),
    groupBy: (action) => (bump.match(action) ? action.payload : undefined),
  };
  const store = storeOf(undoable(slice.reducer, options));
  const history = run(
    store,
    put(['z', 0]),
    put(['b', 1]),
    bump('a'),
    select('a'),
    bump('a'),
    bump('b'),
  );
  expect(
    [...history.past, history.present].map(({ rows }) => [rows.get('a'), rows.get('b')]),
  ).toEqual([
    [1, 1],
    [3, 1],
    [3, 2],
  ]);
  const amended = run(store, undo(), select('b'));
  expect([amended.present.selected, amended.canRedo]).toEqual(['b', true]);
});

test('named histories move apart, and a preloaded state becomes a present', () => {
  const counter = (count = 0, { type }) => (type === 'add' ? count + 1 : count);
  const store = storeOf({ a: undoable(counter, { name: 'a' }), b: undoable(counter) }, { a: 10 });
  const presents = (...actions) =>
    Object.values(run(store, ...actions)).map(({ present }) => present);
  expect([presents({ type: 'add' }, undo('a')), presents(undo(), redo('a'))]).toEqual([
    [10, 1],
    [11, 0],
  ]);
});

test('the limit of the reducer applies to a history that was made with another', () => {
  const reducer = undoable((count) => count + 1, { limit: 1 });
  expect(reducer(UndoHistory.of(0).push(1).push(2), { type: 'add' }).past).toEqual([2]);
});

test('redux-persist stores and restores the state, with its history', async () => {
  const disk = new Map();
  const storage = {
    getItem: async (key) => disk.get(key),
    setItem: async (key, text) => disk.set(key, text),
    removeItem: async (key) => disk.delete(key),
  };
  async function start() {
    const transform = createTransform(
      (state) => serialize(state),
      (text) => deserialize(text),
    );
    const table = undoable(slice.reducer);
    const reducer = persistReducer(
      { key: 'app', storage, transforms: [transform] },
      (state, action) => {
        const next = table(state?.table, action);
        return next === state?.table ? state : { table: next };
      },
    );
    const store = storeOf(reducer, undefined, [PERSIST, FLUSH]);
    const persistor = await new Promise((resolve) => {
      const started = persistStore(store, null, () => resolve(started));
    });
    return { store, persistor };
  }

  const first = await start();
  run(first.store, put([7, 'seven']), bump('a'), undo());
  await first.persistor.flush();
  const { store } = await start();
  expect(store.getState().table.present.rows.get(7)).toBe('seven');
  expect(
    [run(store, redo()), run(store, jump(-2))].map(({ table }) => String(table.present.rows)),
  ).toEqual(['{a=2, 7=seven}', '{a=1}']);
  expect(complaints).toEqual([]);
});

test('a draft left inside a map is named as the cause', () => {
  const form = createSlice({
    name: 'form',
    initialState: { draft: { tags: ['x'] }, saved: PersistentHashMap.empty() },
    reducers: {
      spread: (state) => void (state.saved = state.saved.set(1, { ...state.draft })),
      copy: (state) => void (state.saved = state.saved.set(1, current(state.draft))),
    },
  });
  expect(() => run(storeOf(form.reducer), form.actions.spread())).toThrow('Store current(draft)');
  expect(run(storeOf(form.reducer), form.actions.copy()).saved.get(1)).toEqual({ tags: ['x'] });
  expect(complaints).toEqual([]);
});

test('a preloaded history that went through JSON.stringify is refused', () => {
  const reducer = undoable((state = 0) => state);
  const flattened = JSON.parse(JSON.stringify(UndoHistory.of(1).push(2)));
  expect(() => reducer(flattened, undo())).toThrow('evermap/serialize');
  expect(reducer(UndoHistory.of(flattened), undo()).present).toBe(flattened);
  expect(reducer(null, undo()).present).toBe(null);
});

test('an external action is no step, and outlives undo and redo', () => {
  const fromServer = (entry) => ({ ...put(entry), meta: { remote: true } });
  const options = {
    external: (action) => action.meta?.remote,
    filter: (action) => !action.meta?.remote,
  };
  const store = storeOf(undoable(slice.reducer, options));
  const rowsAfter = (...actions) => String(run(store, ...actions).present.rows);
  expect([
    rowsAfter(bump('a'), fromServer(['b', 1]), undo()),
    rowsAfter(fromServer(['c', 1]), redo()),
    rowsAfter(undo(), bump('b'), jump(-9)),
  ]).toEqual(['{a=1, b=1}', '{a=2, b=1, c=1}', '{a=1, b=1, c=1}']);
  expect(complaints).toEqual([]);
});

test('endGroup makes two drags two steps, in the history that it names', () => {
  const options = { groupBy: () => 'drag' };
  const store = storeOf({
    named: undoable(slice.reducer, { ...options, name: 'named' }),
    other: undoable(slice.reducer, options),
  });
  const { named, other } = run(store, bump('a'), bump('a'), endGroup('named'), bump('a'));
  expect([named.past.length, other.past.length]).toEqual([2, 1]);
});

test('an option of undoable of the wrong type is refused', () => {
  expect(() => undoable(slice.reducer, 100)).toThrow('options must be');
  expect(() => undoable(slice.reducer, { external: true })).toThrow('external');
});

test.each([
  ['returns a copy', (state) => ({ ...state })],
  ['returns the same state', (state) => state],
])('the immutability check finds an undoable reducer that mutates and %s', (_, result) => {
  const careless = (state = { list: [] }, { type }) =>
    type === 'add' ? (state.list.push(1), result(state)) : state;
  const store = storeOf({ table: undoable(careless) });
  expect(() => run(store, { type: 'add' })).toThrow('in the path: table.present.list.0');
});

test('the immutability check finds a mutation of the present, and leaves the group alone', () => {
  const gesture = { moves: 0 };
  const reducer = (state = { list: [] }) => ({ ...state });
  const store = storeOf(undoable(reducer, { groupBy: () => (gesture.moves++, gesture) }));
  run(store, { type: 'drag' }, { type: 'drag' }).present.list.push(1);
  expect(() => run(store, { type: 'drag' })).toThrow("in the path 'present.list.0'");
});

test.each([new Date(0), 1n, new Key(1), new Map(), () => {}, Symbol('s')].map((value) => [value]))(
  'the serializability check says of %s in a history what it says outside one',
  (value) => {
    const reducer = (state = {}, { type }) => (type === 'set' ? { value } : state);
    run(storeOf({ table: reducer }), { type: 'set' });
    run(storeOf({ table: undoable(reducer) }), { type: 'set' }, undo());
    expect(complaints).toEqual([
      expect.stringContaining('`table.value`'),
      expect.stringContaining('`table.present.value`'),
    ]);
  },
);

test('a path of the present that is ignored is not reported once it is in the past', () => {
  const reducer = (_, { type }) => ({ file: type === 'open' ? new Blob([]) : null });
  const serializableCheck = {
    ...patient(middlewareOptions.serializableCheck),
    ignoredPaths: ['present.file'],
  };
  const store = configureStore({
    reducer: undoable(reducer),
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck }),
  });
  run(store, { type: 'open' }, { type: 'open' }, { type: 'close' }, undo(), jump(-9));
  expect(complaints).toEqual([]);
});

test('the checks read no more of a long history than of a short one', () => {
  let reads = 0;
  const counted = () => new Proxy({ n: 0 }, { ownKeys: (it) => (reads++, Reflect.ownKeys(it)) });
  const [short, long] = [2, 2000].map((length) => {
    const history = range(length).reduce((h) => h.push(counted()), UndoHistory.of(counted()));
    const store = storeOf(undoable(counted), history);
    run(store, { type: 'first' });
    reads = 0;
    run(store, { type: 'second' }, undo());
    return reads;
  });
  expect(short).toBeGreaterThan(0);
  expect(long).toBe(short);
});

test("redux-persist's own actions pass the serializability check, all but their payload", () => {
  const callback = () => {};
  const store = storeOf(slice.reducer);
  run(
    store,
    { type: PERSIST, register: callback, rehydrate: callback },
    { type: FLUSH, result: callback },
  );
  expect(complaints).toEqual([]);
  run(store, { type: 'persist/REHYDRATE', payload: callback }, { type: 'mine', result: callback });
  expect(complaints).toEqual([
    expect.stringContaining('`payload`'),
    expect.stringContaining('`result`'),
  ]);
});

describe('where redux-persist copies a history into a plain object', () => {
  const counter = undoable((count = 0, { type }) => (type === 'add' ? count + 1 : count));

  /** Starts a store on what `saved` gives under the transform that the manual used to teach. */
  async function start(persisted, saved) {
    let text = JSON.stringify({ counter: JSON.stringify(serialize(saved)) });
    const storage = { getItem: async () => text, setItem: async (_, next) => (text = next) };
    const transform = createTransform(
      (state) => serialize(state),
      (state) => deserialize(state),
    );
    const store = storeOf(persisted({ key: 'app', storage, transforms: [transform], timeout: 0 }));
    await new Promise((resolve) => persistStore(store, null, resolve));
    return store;
  }
  const combined = (config) => persistCombineReducers(config, { counter });

  test('a slice goes on as the history that it was, also if it was saved as such a copy', async () => {
    const history = UndoHistory.of(1).push(2);
    for (const saved of [history, { ...history }]) {
      const { counter } = run(await start(combined, saved), { type: 'add' });
      expect(counter.toJSON()).toEqual({ past: [1, 2], present: 3, future: [] });
    }
    expect(complaints).toEqual([]);
  });

  test('a slice from before it was undoable is refused, and not dropped', async () => {
    const store = await start(combined, { count: 2 });
    expect(() => run(store, { type: 'add' })).toThrow(/mixed with other fields \(count\)/);
  });

  test('a root state is refused', async () => {
    await expect(start((config) => persistReducer(config, counter))).rejects.toThrow(
      'under a key of combineReducers',
    );
  });
});
