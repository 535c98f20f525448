import { combineSlices, configureStore, createSlice } from '@reduxjs/toolkit';
import { mergeIn, Optimistic, UndoHistory } from 'evermap';
import {
  freezeState,
  middlewareOptions,
  optimistic,
  persistOptions,
  undo,
  undoable,
  withSetState,
} from 'evermap/redux';
import { autosave, memoryLog } from 'evermap/storage';
import { persistReducer, persistStore } from 'redux-persist';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createJSONStorage, devtools, persist, subscribeWithSelector } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { moveFromReduxPersist } from '../../docs/examples/from-redux-persist.ts';
import { textsOf } from './logs.js';
import { deaf, openTab, reload, rowsOf } from './tabs.js';

// Redux and its Toolkit report through the console.
let complaints;
beforeEach(() => void (complaints = vi.spyOn(console, 'error')));
afterEach(() => {
  const messages = complaints.mock.calls.map(([message]) => message);
  complaints.mockRestore();
  expect(messages).toEqual([]);
});

async function saved(store, options) {
  const saver = autosave(store, options);
  onTestFinished(() => saver.close());
  await saver.ready;
  return saver;
}

const reduxStore = (reducer) =>
  configureStore({
    reducer,
    middleware: (getDefault) => getDefault({ ...middlewareOptions }).concat(freezeState),
    enhancers: (getDefault) => getDefault().concat(withSetState),
  });

const count = (rows, key, count) => mergeIn(rows, [key], { count });
const stockReducer = (rows = rowsOf(3), { type, payload }) =>
  type === 'counted' ? count(rows, ...payload) : rows;

const label = 'Count';
const kinds = {
  'a plain state': { wrap: (reducer) => reducer, of: (rows) => rows, edit: (_, next) => next },
  'a history': {
    wrap: (reducer) => undoable(reducer, { label: () => label }),
    of: UndoHistory.of,
    edit: (history, next) => history.push(next, { label }),
  },
  'an Optimistic': {
    wrap: (reducer) => optimistic(reducer, { label: () => label }),
    of: Optimistic.of,
    edit: (doc, next) => doc.edit(next, { label }),
  },
};
const presentOf = (stock) => stock.present ?? stock;
const countsOf = (store) => [...presentOf(store.getState().stock).values()].map((row) => row.count);

const apps = {
  Redux({ wrap }) {
    const store = reduxStore({ stock: wrap(stockReducer) });
    return {
      store,
      count: (...payload) => store.dispatch({ type: 'counted', payload }),
      undo: () => store.dispatch(undo()),
    };
  },
  Zustand({ of, edit }) {
    const creator = (set) => ({
      stock: of(rowsOf(3)),
      count: (...args) =>
        set(({ stock }) => ({ stock: edit(stock, count(presentOf(stock), ...args)) })),
      undo: () => set(({ stock }) => ({ stock: stock.undo() })),
    });
    const store = createStore(devtools(subscribeWithSelector(creator), { enabled: false }));
    return {
      store,
      count: (...args) => store.getState().count(...args),
      undo: () => store.getState().undo(),
    };
  },
};

describe.each(Object.entries(apps))('%s', (_, createApp) => {
  async function launch(kind, log) {
    const app = createApp(kind);
    return { ...app, saver: await saved(app.store, { log }) };
  }

  test.each(Object.entries(kinds))('keeps the edits of two tabs in %s', async (_, kind) => {
    const log = memoryLog();
    const [a, b] = [await launch(kind, deaf(log)), await launch(kind, deaf(log))];
    a.count('r0', 10);
    b.count('r1', 11);
    for (const { saver } of [a, b, a]) await saver.flush();
    for (const { store } of [a, b, await launch(kind, log)]) {
      expect(countsOf(store)).toEqual([10, 11, 2]);
    }
  });

  describe.each(Object.entries(kinds).slice(1))('with %s', (_, kind) => {
    test('undo in one tab leaves the edit of another, also after a reload', async () => {
      const log = memoryLog();
      const [a, b] = [await launch(kind, log), await launch(kind, log)];
      a.count('r0', 10);
      await a.saver.flush();
      b.count('r1', 11);
      await b.saver.flush();
      a.count('r2', 12);
      await a.saver.close();

      const again = await launch(kind, log);
      again.undo();
      again.undo();
      await again.saver.flush();
      await b.saver.flush();
      expect([countsOf(again.store), countsOf(b.store)]).toEqual([
        [0, 11, 2],
        [0, 11, 2],
      ]);
      b.undo();
      expect(countsOf(b.store)).toEqual([0, 1, 2]);
    });

    test('an edit made while loading is a step after the saved ones', async () => {
      const log = memoryLog();
      const first = await launch(kind, log);
      first.count('r0', 10);
      await first.saver.close();

      const app = createApp(kind);
      const loading = saved(app.store, { log });
      app.count('r1', 11);
      await loading;
      expect(app.store.getState().stock.labels.past).toEqual([label, label]);
      const seen = [countsOf(app.store)];
      for (let i = 0; i < 2; i++) {
        app.undo();
        seen.push(countsOf(app.store));
      }
      expect(seen).toEqual([
        [10, 11, 2],
        [10, 1, 2],
        [0, 1, 2],
      ]);
    });
  });
});

describe('the pending edits of an Optimistic', () => {
  const idsOf = (tab) => tab.state.doc.pending.map(({ id }) => id);

  async function twoTabs() {
    const [log, initial] = [memoryLog(), { doc: Optimistic.of(rowsOf(3)) }];
    return [await openTab(deaf(log), initial), await openTab(deaf(log), initial), log];
  }
  const edit = (tab, id, key) =>
    tab.save('doc', (doc) => doc.edit(count(doc.present, key, 9), { id }));

  test('are one queue for all tabs, and outlast a reload', async () => {
    const [a, b, log] = await twoTabs();
    await edit(a, 'first', 'r0');
    await edit(b, 'second', 'r1');
    await a.saver.flush();
    for (const tab of [a, b, await openTab(log, {})])
      expect(idsOf(tab)).toEqual(['first', 'second']);
  });

  test('cost one row and a small entry each, whichever tab edits or answers', async () => {
    const log = memoryLog();
    const tabs = [await openTab(deaf(log), { doc: Optimistic.of(rowsOf(2000), { limit: 5 }) })];
    tabs.push(await openTab(deaf(log), {}));
    const checkpoints = new Set();
    for (let i = 0; i < 150; i++) {
      const [writer, reader] = i % 3 ? tabs : tabs.toReversed();
      const before = reader.state.doc.present;
      await edit(writer, `edit ${i}`, `r${i + 10}`);
      await reader.saver.flush();
      if (i > 2) await reader.save('doc', (doc) => doc.confirm(doc.pending[0].id));
      await writer.saver.flush();
      expect(before.diff(reader.state.doc.present)).toHaveLength(1);
      const [checkpoint, ...entries] = await textsOf(log);
      checkpoints.add(checkpoint);
      expect(Math.max(0, ...entries.map(({ length }) => length))).toBeLessThan(5000);
    }
    expect(checkpoints.size).toBeGreaterThan(1);
  });

  test('end in every tab when one hears the answer, and undo brings no rejected value back', async () => {
    const [a, b] = await twoTabs();
    await edit(a, 'accepted', 'r0');
    await edit(a, 'rejected', 'r1');
    await b.saver.flush();
    await b.save('doc', (doc) => doc.confirm('accepted').reject('rejected'));
    await edit(a, 'later', 'r2');

    const counts = (doc) => [...doc.present.values()].map((row) => row.count);
    const { doc } = a.state;
    expect([idsOf(a), counts(doc)]).toEqual([['later'], [9, 1, 9]]);
    const undone = doc.undo().undo();
    expect([counts(undone), undone.canUndo]).toEqual([[0, 1, 2], false]);
    expect(counts(undone.redo().redo().redo())).toEqual([9, 1, 9]);
  });
});

describe('which fields are saved', () => {
  test('by default all but functions, and a new field keeps its initial value', async () => {
    const log = memoryLog();
    await reload(log, { count: 5, increment() {} });
    const increment = () => {};
    const state = await reload(log, { count: 0, theme: 'dark', increment });
    expect(state).toEqual({ count: 5, theme: 'dark', increment });
    expect(await reload(log)).toEqual({ count: 5, theme: 'dark' });
  });

  test('a field outside `keys` is neither loaded nor changed in the log', async () => {
    const log = memoryLog();
    await reload(log, { a: 1, b: 1 });
    const tab = await openTab(log, { a: 0, b: 0, socket: new WeakMap() }, { keys: ['a'] });
    tab.set('b', 7);
    expect(tab.saver.status).toBe('saved');
    await tab.save('a', 2);
    expect([tab.state.b, await reload(log)]).toEqual([7, { a: 2, b: 1 }]);
  });

  test('a field that is deleted goes from the log and from other tabs', async () => {
    const log = memoryLog();
    const [a, b] = [await openTab(log, { token: 'x', n: 1 }), await openTab(log, {})];
    a.store.setState({ n: 1 }, true);
    await a.saver.flush();
    await b.saver.flush();
    expect([b.state, await reload(log)]).toEqual([{ n: 1 }, { n: 1 }]);
  });

  test('a history deep inside a field takes in other tabs’ changes too', async () => {
    const log = memoryLog();
    const initial = { files: { notes: UndoHistory.of({ x: 0, y: 0 }) } };
    const [a, b] = [await openTab(deaf(log), initial), await openTab(deaf(log), initial)];
    const edit = (tab, fields) =>
      tab.save('files', ({ notes }) => ({ notes: notes.push({ ...notes.present, ...fields }) }));
    await edit(a, { x: 1 });
    await edit(b, { y: 2 });
    await a.saver.flush();
    expect(a.state.files.notes.undo().present).toEqual({ x: 0, y: 2 });
  });

  test.each(['before', 'after'])(
    'a Redux slice injected %s loading gets its state',
    async (when) => {
      const log = memoryLog();
      await reload(log, { main: 1, lazy: { n: 5 } });
      const slice = (name, initialState) =>
        createSlice({ name, initialState, reducers: { set: (_, { payload }) => payload } });
      const main = slice('main', 0);
      const reducer = combineSlices(main);
      const store = reduxStore(reducer);
      const loading = saved(store, { log });
      if (when === 'after') {
        await loading;
        // `combineReducers` reports the field that it does not know yet.
        complaints.mockImplementation(() => {});
        store.dispatch(main.actions.set(3));
        complaints.mockClear();
      }
      reducer.inject(slice('lazy', { n: 0 }));
      store.dispatch({ type: 'injected' });
      const saver = await loading;
      store.dispatch(main.actions.set(2));
      await saver.flush();
      for (const state of [store.getState(), await reload(log)]) {
        expect(state).toEqual({ main: 2, lazy: { n: 5 } });
      }
    },
  );
});

describe('moving over, as the manual shows', () => {
  function textStorage() {
    const texts = new Map();
    return {
      texts,
      getItem: async (key) => texts.get(key) ?? null,
      setItem: async (key, text) => void texts.set(key, text),
      removeItem: async (key) => void texts.delete(key),
    };
  }

  /** An old app that has saved one edit, and the manual's own function to move it over. */
  async function oldReduxApp() {
    const [storage, log] = [textStorage(), memoryLog()];
    const reducer = combineSlices({ cart: undoable(stockReducer) });
    const old = reduxStore(persistReducer({ key: 'app', storage, ...persistOptions() }, reducer));
    let persistor;
    await new Promise((resolve) => (persistor = persistStore(old, null, resolve)));
    old.dispatch({ type: 'counted', payload: ['r0', 10] });
    await persistor.flush();

    const moveOver = (config) =>
      moveFromReduxPersist(reducer, { key: 'app', storage, ...config }, { log, keys: ['cart'] });
    return { storage, log, moveOver };
  }
  const cartOf = (store) => [...store.getState().cart.present.values()].map(({ count }) => count);

  test('from redux-persist keeps the data and its undo history', async () => {
    const { storage, moveOver } = await oldReduxApp();
    const first = await moveOver();
    first.store.dispatch({ type: 'counted', payload: ['r1', 11] });
    await first.saver.close();
    const { store, saver } = await moveOver();
    await saver.close();
    expect([cartOf(store), storage.texts.size]).toEqual([[10, 11, 2], 0]);
    store.dispatch(undo());
    store.dispatch(undo());
    expect(cartOf(store)).toEqual([0, 1, 2]);
  });

  test.each([
    [
      'the storage fails',
      (storage) => void vi.spyOn(storage, 'getItem').mockRejectedValueOnce(new Error('Busy')),
    ],
    ['a migration throws', () => ({ migrate: () => Promise.reject(new Error('Bug')) })],
    ['loading times out', () => ({ timeout: 20, migrate: () => new Promise(() => {}) })],
    ['a slice does not fit', () => ({ migrate: async (state) => ({ ...state, cart: [1] }) })],
  ])('from redux-persist waits for the next launch if %s', async (_, spoil) => {
    const { storage, log, moveOver } = await oldReduxApp();
    complaints.mockImplementation(() => {});
    await expect(moveOver(spoil(storage))).rejects.toThrow('could not be loaded');
    expect(await textsOf(log)).toEqual([]);
    expect(complaints).toHaveBeenCalled();
    complaints.mockClear();

    const { store, saver } = await moveOver();
    await saver.close();
    expect(cartOf(store)).toEqual([10, 1, 2]);
  });

  test('from Zustand’s persist keeps the data', async () => {
    const [storage, log] = [textStorage(), memoryLog()];
    const creator = () => ({ bears: 0, fish: 0 });
    const old = createStore(
      persist(creator, {
        name: 'zoo',
        storage: createJSONStorage(() => storage),
        skipHydration: true,
      }),
    );
    await old.setState({ bears: 3 });

    async function moveOver() {
      const store = createStore(creator);
      const text = await storage.getItem('zoo');
      if (text !== null) store.setState(JSON.parse(text).state);
      const saver = autosave(store, { log });
      await saver.flush();
      await storage.removeItem('zoo');
      return { store, saver };
    }
    const first = await moveOver();
    first.store.setState({ fish: 4 });
    await first.saver.close();
    // A tab that still runs the old code writes its text again, and the log wins over that.
    await old.setState({ bears: 1 });
    const { store, saver } = await moveOver();
    await saver.close();
    expect([store.getState(), storage.texts.size]).toEqual([{ bears: 3, fish: 4 }, 0]);
  });
});
