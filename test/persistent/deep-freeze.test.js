import { deepFreeze, Optimistic, PersistentHashMap, UndoHistory } from 'evermap';
import { expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

test.each(mapKinds)('an assignment to a row of a $name map throws, in Zustand', ({ Map }) => {
  const rows = Map.from({ tea: { tags: ['hot'] } });
  const store = createStore(() => ({ history: UndoHistory.of(rows), view: { page: 1 } }));
  store.subscribe(deepFreeze);
  store.setState(({ history }) => ({ history: history.push(rows.set('tea', { tags: [] })) }));

  const { history, view } = store.getState();
  expect(() => history.present.get('tea').tags.push('cold')).toThrow(TypeError);
  expect(() => history.undo().present.get('tea').tags.push('cold')).toThrow(TypeError);
  expect(() => (view.page = 2)).toThrow(TypeError);
  expect(history.present.toBuilder().set('jam', {}).build().size).toBe(2);
});

test('it returns its argument, takes a cycle, and leaves instances alone', () => {
  const [key, row, date] = [[1], {}, new Date(0)];
  const state = { doc: Optimistic.of(PersistentHashMap.from([[key, row]])), date };
  state.self = state;
  expect(deepFreeze(state)).toBe(state);
  expect([state, key, row, date].map(Object.isFrozen)).toEqual([true, true, true, false]);
});

test.each(mapKinds)('the next version of a $name map costs what is new', ({ Map }) => {
  const map = deepFreeze(Map.from(range(20_000).map((i) => [i, { i }])));
  const next = map.set(7, { i: [] });
  const lookups = vi.spyOn(WeakSet.prototype, 'has');
  deepFreeze(next);
  const { length } = lookups.mock.calls;
  lookups.mockRestore();
  expect(length).toBeLessThan(200);
  expect(Object.isFrozen(next.get(7).i)).toBe(true);
});
