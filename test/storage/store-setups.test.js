// Stores that are set up as the docs of Redux Toolkit and Zustand teach.
import {
  autoBatchEnhancer,
  combineSlices,
  configureStore,
  createListenerMiddleware,
  createSlice,
} from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { Optimistic, PersistentHashMap, PersistentHashSet, UndoHistory } from 'evermap';
import { devToolsOptions, middlewareOptions, withSetState } from 'evermap/redux';
import { autosave, memoryLog } from 'evermap/storage';
import jsan from 'jsan';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { reload } from './tabs.js';

afterEach(() => vi.unstubAllGlobals());

function start(store, log) {
  const saver = autosave(store, { log });
  onTestFinished(() => saver.close().catch(() => {}));
  return saver;
}

describe("RTK Query's cache", () => {
  async function launch(log, answer) {
    const api = createApi({
      baseQuery: answer,
      endpoints: (build) => ({
        post: build.query({ query: (id) => id }),
        save: build.mutation({ query: (id) => id }),
      }),
    });
    const store = configureStore({
      reducer: { api: api.reducer },
      middleware: (getDefault) => getDefault().concat(api.middleware),
      enhancers: (getDefault) => getDefault().concat(withSetState),
    });
    const saver = start(store, log);
    await saver.ready;
    const send = (name, id) => store.dispatch(api.endpoints[name].initiate(id));
    const statuses = () => {
      const { queries, mutations } = store.getState().api;
      return Object.values({ ...queries, ...mutations }).map(({ status }) => status);
    };
    return { saver, send, statuses };
  }
  const hangsOn = (slow) => (id) => (id === slow ? new Promise(() => {}) : { data: `first ${id}` });

  test('loads with its answers, and without the requests that were under way', async () => {
    const log = memoryLog();
    const first = await launch(log, hangsOn(2));
    await first.send('post', 1);
    void [first.send('post', 2), first.send('save', 2)];
    await vi.waitFor(() => expect(first.statuses()).toEqual(['fulfilled', 'pending', 'pending']));
    await first.saver.close();

    const second = await launch(log, (id) => ({ data: `second ${id}` }));
    expect(second.statuses()).toEqual(['fulfilled']);
    expect([(await second.send('post', 1)).data, (await second.send('post', 2)).data]).toEqual([
      'first 1',
      'second 2',
    ]);
  });

  test('takes no request from another tab', async () => {
    const log = memoryLog();
    const [a, b] = [await launch(log, hangsOn(2)), await launch(log, hangsOn(0))];
    void a.send('post', 2);
    await vi.waitFor(() => expect(a.statuses()).toEqual(['pending']));
    await a.saver.flush();
    await b.saver.flush();
    expect([b.statuses(), (await b.send('post', 2)).data]).toEqual([[], 'first 2']);
  });
});

test.each([1, 2])(
  'a slice that is injected during the load keeps %i edits and its saved state',
  async (edits) => {
    const log = memoryLog();
    await reload(log, { main: 0, lazy: { saved: 1 } });
    const reducer = combineSlices({ main: (state = 0) => state });
    const store = configureStore({
      reducer,
      enhancers: (getDefault) => getDefault().concat(withSetState),
    });
    const saver = start(store, log);
    const lazy = createSlice({
      name: 'lazy',
      initialState: () => ({ saved: 0 }),
      reducers: { set: (state, { payload }) => void (state[payload] = 1) },
    });
    reducer.inject(lazy);
    const names = ['first', 'second'].slice(0, edits);
    for (const name of names) store.dispatch(lazy.actions.set(name));
    await saver.flush();
    const expected = Object.fromEntries(['saved', ...names].map((name) => [name, 1]));
    expect([store.getState().lazy, (await reload(log)).lazy]).toEqual([expected, expected]);
  },
);

test.each(['concat', 'prepend'])(
  'middleware sees a load if withSetState is added with %s',
  async (add) => {
    const log = memoryLog();
    await reload(log, { rows: PersistentHashMap.from({ a: 1 }) });
    const [listeners, effect, complaints] = [
      createListenerMiddleware(),
      vi.fn(),
      vi.spyOn(console, 'error'),
    ];
    listeners.startListening({ predicate: (_, state, old) => state.rows !== old.rows, effect });
    const store = configureStore({
      reducer: { rows: (state = PersistentHashMap.empty()) => state },
      middleware: (getDefault) => getDefault(middlewareOptions).prepend(listeners.middleware),
      enhancers: (getDefault) =>
        getDefault({ autoBatch: false }).concat(autoBatchEnhancer())[add](withSetState),
    });
    await start(store, log).ready;
    expect([effect.mock.calls.map(([{ type }]) => type), complaints.mock.calls]).toEqual([
      ['evermap/setState'],
      [],
    ]);
    complaints.mockRestore();
  },
);

describe.each([
  ['a map', PersistentHashMap.from({ a: 1 })],
  ['an empty map', PersistentHashMap.empty()],
  ['a set', PersistentHashSet.from(['a'])],
  ['a history', UndoHistory.of(0).push(1)],
  ['an Optimistic', Optimistic.of(0).edit(1)],
  ['a map in a list', [{ rows: PersistentHashMap.from({ a: 1 }) }]],
  ['a native map', new Map([['a', 1]])],
])("time travel in Zustand's devtools, with %s", (_, value) => {
  /** The extension's end of the connection, which keeps the text of each state. */
  async function travelled(options) {
    const texts = [];
    let listener;
    const connect = ({ serialize }) => ({
      init() {},
      send: (_, state) =>
        texts.push(
          serialize ? jsan.stringify(state, serialize.replacer, null, true) : JSON.stringify(state),
        ),
      subscribe: (given) => void (listener = given),
    });
    vi.stubGlobal('window', { __REDUX_DEVTOOLS_EXTENSION__: { connect } });
    const store = createStore(devtools(() => ({ value, n: 0 }), { enabled: true, ...options }));
    const log = memoryLog();
    const saver = start(store, log);
    for (const n of [1, 2]) store.setState({ n });
    await saver.flush();
    listener({ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: texts[0] });
    return { store, saver, log };
  }

  test('is not saved over it, and says why', async () => {
    const { store, saver, log } = await travelled();
    await expect(saver.flush()).rejects.toThrow('is now what JSON makes of one');
    expect([saver.status, await reload(log)]).toEqual(['failed', { value, n: 2 }]);
    store.setState({ value });
    await saver.flush();
    expect(await reload(log)).toEqual({ value, n: 1 });
  });

  test('keeps it under devToolsOptions', async () => {
    const { saver, log } = await travelled(devToolsOptions());
    await saver.flush();
    expect(await reload(log)).toEqual({ value, n: 1 });
  });
});
