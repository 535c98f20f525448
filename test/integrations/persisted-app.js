// An app on redux-persist that a test can launch again and again, with a new disk for each test.
import { configureStore } from '@reduxjs/toolkit';
import { PersistentLinkedMap } from 'evermap';
import { middlewareOptions } from 'evermap/redux';
import { persistStore } from 'redux-persist';
import { afterEach, beforeEach, vi } from 'vitest';

export const KEY = 'persist:app';

export const add = { type: 'add' };
export const put = (...payload) => ({ type: 'put', payload });
export const assign = (name, value) => ({ type: `assign ${name}`, payload: value });
export const counter = (count = 0, { type }) => (type === 'add' ? count + 1 : count);
export const rows = (map = PersistentLinkedMap.empty(), { type, payload }) =>
  type === 'put' ? map.set(...payload) : map;
export const holding =
  (name, initial) =>
  (state = initial, { type, payload }) =>
    type === `assign ${name}` ? payload : state;

export let disk, storage, logged;
let persistors;
beforeEach(() => {
  vi.useFakeTimers();
  [disk, logged, persistors] = [new Map(), [], []];
  storage = {
    getItem: async (key) => disk.get(key) ?? null,
    setItem: async (key, text) => void disk.set(key, text),
    removeItem: async (key) => void disk.delete(key),
  };
  vi.spyOn(console, 'error').mockImplementation((...parts) => logged.push(parts.join(' ')));
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** Starts the app anew, and resolves at the moment of rehydration. */
export async function launch(reducer, checks = {}) {
  for (const persistor of persistors.splice(0)) persistor.pause();
  const patient = (check) => ({ ...check, warnAfter: Infinity });
  const immutableCheck = patient(middlewareOptions.immutableCheck);
  const serializableCheck = patient({ ...middlewareOptions.serializableCheck, ...checks });
  const store = configureStore({
    reducer,
    middleware: (defaults) => defaults({ immutableCheck, serializableCheck }),
  });
  await new Promise((resolve) => persistors.push(persistStore(store, null, resolve)));
  const [persistor] = persistors;
  async function run(...actions) {
    for (const action of actions) store.dispatch(action);
    await persistor.flush();
    return store.getState();
  }
  return { state: store.getState(), run, persistor };
}
