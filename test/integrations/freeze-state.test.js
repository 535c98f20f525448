import { configureStore, createSlice } from '@reduxjs/toolkit';
import { PersistentHashMap, PersistentHashSet, UndoHistory } from 'evermap';
import { freezeState, undo, undoable } from 'evermap/redux';
import { afterEach, expect, test, vi } from 'vitest';
import { Key, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

afterEach(() => (vi.unstubAllEnvs(), vi.restoreAllMocks()));

const replace = (state = null, { next = state }) => next;
const storeOf = (reducer, preloadedState) =>
  configureStore({ reducer, preloadedState, middleware: () => [freezeState] });
const stored = (next) => storeOf(replace).dispatch({ type: 'set', next }).next;

test.each(mapKinds)('a reducer that assigns to a row of a $name map throws', ({ Map }) => {
  const { reducer, actions } = createSlice({
    name: 'todos',
    initialState: { byId: Map.empty() },
    reducers: {
      added: (state, { payload }) => void (state.byId = state.byId.set(payload, { done: false })),
      finished: (state, { payload }) => void (state.byId.get(payload).done = true),
    },
  });
  const store = storeOf(undoable(reducer));
  store.dispatch(actions.added('tea'));
  expect(() => store.dispatch(actions.finished('tea'))).toThrow('read only');
  expect(store.getState().present.byId.get('tea')).toEqual({ done: false });
  expect(store.dispatch(undo())).toEqual(undo());
});

test.each([
  ['a value, deep down', (it) => PersistentHashMap.from({ a: { list: [it] } })],
  ['a value under one that is frozen', (it) => PersistentHashMap.from({ a: Object.freeze([it]) })],
  ['a value among colliding keys', (it) => PersistentHashMap.from({ Aa: {}, BB: it })],
  ['a key', (it) => PersistentHashMap.from([[it, 1]])],
  [
    'an element of a set in a map',
    (it) => PersistentHashMap.from({ a: PersistentHashSet.from([it]) }),
  ],
  ['a value that is outside the map too', (it) => [it, PersistentHashMap.from({ it }), it]],
  ['a past state', (it) => UndoHistory.of(it).push(1)],
  ['a future state', (it) => UndoHistory.of(1).push(it).undo()],
  ['a state that an outside change replaced', (it) => UndoHistory.of(1).push(it).absorb(2)],
])('%s is frozen, whether dispatched or preloaded', (_, holding) => {
  const [dispatched, preloaded] = [{}, {}];
  stored({ slice: holding(dispatched) });
  storeOf(replace, { slice: holding(preloaded) });
  expect([dispatched, preloaded].map(Object.isFrozen)).toEqual([true, true]);
});

test('what is outside the collections, and what is not plain, stays as it is', () => {
  const others = [new Key(1), new Date(), new Uint8Array(2), new Map()];
  const state = stored({ list: [], map: PersistentHashMap.from({ others }) });
  expect([state, state.list, state.map, ...others].some(Object.isFrozen)).toBe(false);
});

test('a long chain that ends in a cycle is frozen', () => {
  const last = {};
  last.next = range(50_000).reduce((next) => ({ next }), last);
  stored(PersistentHashMap.from({ chain: last.next }));
  expect(Object.isFrozen(last)).toBe(true);
});

test('the state of a reducer that was added later is frozen before an action reaches it', () => {
  const store = storeOf(replace);
  const initial = PersistentHashMap.from({ row: {} });
  store.replaceReducer((_, { type }) => (type === 'edit' ? (initial.get('row').x = 1) : initial));
  expect(() => store.dispatch({ type: 'edit' })).toThrow('not extensible');
});

test.each(mapKinds)('an action on a long history of a large $name map visits little', ({ Map }) => {
  const rows = Map.from(range(20_000).map((id) => [id, { id }]));
  const edit = (state, { id }) => (id === undefined ? state : state.set(id, { id, tags: [] }));
  const store = storeOf(undoable(edit), rows);
  for (const id of range(1000)) store.dispatch({ type: 'edit', id });

  // Each node and each object that the walk comes to is looked up among those that it knows.
  const [visits, freezes] = [vi.spyOn(WeakSet.prototype, 'has'), vi.spyOn(Object, 'freeze')];
  store.dispatch({ type: 'edit', id: 12_345 });
  const counts = [visits.mock.calls.length, freezes.mock.calls.length];
  vi.restoreAllMocks();
  expect(counts[0]).toBeGreaterThan(2);
  expect(counts[0]).toBeLessThan(300);
  expect(counts[1]).toBe(2);
});

test('a draft left inside a map is named as the cause', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  const map = PersistentHashMap.from({ a: proxy });
  revoke();
  expect(() => stored(map)).toThrow('Store current(draft)');
});

test('nothing is frozen in production', () => {
  vi.stubEnv('NODE_ENV', 'production');
  expect(Object.isFrozen(stored(PersistentHashMap.from({ a: {} })).get('a'))).toBe(false);
});
