// Ways to keep a table in IndexedDB. Each loads its libraries, and gives a function that opens the
// database `name`. That function gets the rows to start with only on a first visit.
import { importBuilt } from './build.js';

/**
 * @typedef {object} SavedTable
 * @property {() => object[]} rows
 * @property {(row, index) => unknown} edit Replaces a row. The save has begun when this resolves.
 * @property {() => unknown} close
 */

async function keyValueStorage(name) {
  const { createStore, del, get, set } = await import('idb-keyval');
  const store = createStore(name, 'texts');
  return {
    getItem: async (key) => (await get(key, store)) ?? null,
    setItem: (key, text) => set(key, text, store),
    removeItem: (key) => del(key, store),
  };
}

async function autosaved(wrap) {
  const [evermap, { autosave, indexedDbLog }] = await Promise.all(
    ['index', 'storage'].map(importBuilt),
  );
  const { createStore } = await import('zustand/vanilla');
  const { of, present, edit } = wrap(evermap);
  return async (name, rows = []) => {
    const map = evermap.PersistentLinkedMap.from(rows.map((row) => [row.id, row]));
    const store = createStore(() => ({ table: of(map) }));
    const saver = autosave(store, { log: indexedDbLog(name) });
    await saver.ready;
    return {
      store,
      saver,
      rows: () => [...present(store.getState().table).values()],
      edit(row) {
        store.setState(({ table }) => ({ table: edit(table, present(table).set(row.id, row)) }));
        return saver.flush();
      },
      close: saver.close,
    };
  };
}

/** @type {Record<string, () => Promise<(name, rows) => Promise<SavedTable>>>} */
export const savers = {
  evermap: () =>
    autosaved(() => ({ of: (map) => map, present: (map) => map, edit: (_, next) => next })),

  'evermap-undo': () =>
    autosaved(({ UndoHistory }) => ({
      of: (map) => UndoHistory.of(map, { limit: 100 }),
      present: (history) => history.present,
      edit: (history, next) => history.push(next),
    })),

  async zustand() {
    const { createStore } = await import('zustand/vanilla');
    const { createJSONStorage, persist } = await import('zustand/middleware');
    return async (name, rows) => {
      const storage = await keyValueStorage(name);
      const options = { name, storage: createJSONStorage(() => storage), skipHydration: true };
      const store = createStore(persist(() => ({ rows: [] }), options));
      await (rows ? store.setState({ rows }) : store.persist.rehydrate());
      return {
        rows: () => store.getState().rows,
        edit: (row, index) => store.setState((state) => ({ rows: state.rows.with(index, row) })),
        close() {},
      };
    };
  },

  async 'redux-persist'() {
    const { legacy_createStore: createStore } = await import('redux');
    const { persistReducer, persistStore } = await import('redux-persist');
    function reducer(state = { rows: [] }, { type, rows, row, index }) {
      if (type === 'loaded') return { rows };
      return type === 'edited' ? { rows: state.rows.with(index, row) } : state;
    }
    return async (name, rows) => {
      const config = { key: name, storage: await keyValueStorage(name) };
      const store = createStore(persistReducer(config, reducer));
      let persistor;
      await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
      const save = (action) => (store.dispatch(action), persistor.flush());
      if (rows) await save({ type: 'loaded', rows });
      return {
        rows: () => store.getState().rows,
        edit: (row, index) => save({ type: 'edited', row, index }),
        close: () => persistor.flush(),
      };
    };
  },

  async 'y-indexeddb'() {
    const [Y, { IndexeddbPersistence }] = await Promise.all([import('yjs'), import('y-indexeddb')]);
    return async (name, rows) => {
      const doc = new Y.Doc();
      const map = doc.getMap('rows');
      const persistence = await new IndexeddbPersistence(name, doc).whenSynced;
      if (rows) doc.transact(() => rows.forEach((row) => map.set(row.id, row)));
      return {
        rows: () => [...map.values()],
        edit: (row) => map.set(row.id, row),
        close: () => persistence.destroy(),
      };
    };
  },

  async native() {
    const { openDB } = await import('idb');
    const upgrade = (database) => database.createObjectStore('rows', { keyPath: 'id' });
    return async (name, rows) => {
      const database = await openDB(name, 1, { upgrade });
      if (rows) {
        const { store, done } = database.transaction('rows', 'readwrite');
        await Promise.all([...rows.map((row) => store.put(row)), done]);
      }
      const all = rows ?? (await database.getAll('rows'));
      const map = new Map(all.map((row) => [row.id, row]));
      return {
        rows: () => [...map.values()],
        edit: (row) => (map.set(row.id, row), database.put('rows', row)),
        close: () => database.close(),
      };
    };
  },
};
