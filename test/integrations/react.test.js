// @vitest-environment happy-dom
import { configureStore, createSelector } from '@reduxjs/toolkit';
import { Comparator, PersistentLinkedMap, TreeMap } from 'evermap';
import { derive } from 'evermap/derive';
import { middlewareOptions, undo, undoable } from 'evermap/redux';
import { act, createElement, memo, StrictMode, useMemo, useSyncExternalStore } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { Provider, useSelector } from 'react-redux';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { create } from 'zustand';
import { createShop, edit } from '../derive/shop.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

test('snapshot() serves as getSnapshot, and renders only on a change', async () => {
  const map = new TreeMap({ a: 1 });
  const listeners = new Set();
  const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
  const put = (key, value) =>
    act(() => (map.put(key, value), listeners.forEach((listener) => listener())));
  let renders = 0;
  function View() {
    renders++;
    return String(useSyncExternalStore(subscribe, () => map.snapshot()));
  }

  const container = document.createElement('div');
  await act(() => createRoot(container).render(createElement(View)));
  await put('a', 1);
  expect([container.textContent, renders]).toEqual(['{a=1}', 1]);
  await put('a', 2);
  await put('a', 3);
  expect([container.textContent, renders]).toEqual(['{a=3}', 3]);
});

test('a snapshot renders on the server, and hydrates after the map has changed', async () => {
  const map = new TreeMap({ a: 1 });
  const initial = map.snapshot();
  const subscribe = () => () => {};
  const View = () =>
    String(
      useSyncExternalStore(
        subscribe,
        () => map.snapshot(),
        () => initial,
      ),
    );
  const container = document.createElement('div');
  container.innerHTML = renderToString(createElement(View));
  expect(container.textContent).toBe('{a=1}');

  map.put('b', 2);
  const onRecoverableError = vi.fn();
  await act(() => hydrateRoot(container, createElement(View), { onRecoverableError }));
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['{a=1, b=2}', []]);
});

/** Each keeps a state, and gives the hook that reads it and the element that provides it. */
const stores = {
  'react-redux'(initial) {
    const reducer = (state = initial, { type, id, fields }) =>
      type === 'edited' ? edit(state, id, fields) : state;
    const store = configureStore({
      reducer: undoable(reducer),
      middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
    });
    const checks = { stabilityCheck: 'always', identityFunctionCheck: 'always' };
    return {
      shopOf: (state) => state.present,
      useStore: useSelector,
      provide: (child) => createElement(Provider, { store, ...checks }, child),
      change: (id, fields) => store.dispatch({ type: 'edited', id, fields }),
      undo: () => store.dispatch(undo()),
    };
  },
  Zustand(initial) {
    const useStore = create(() => initial);
    return {
      shopOf: (state) => state,
      useStore,
      provide: (child) => child,
      change: (id, fields) => useStore.setState((state) => edit(state, id, fields)),
      undo: () => useStore.setState(initial),
    };
  },
};

describe.each(Object.keys(stores))('stages under %s', (name) => {
  // The libraries print what they hold against a selector, such as a result that is not stable.
  const complaints = [];
  beforeEach(() => {
    complaints.length = 0;
    for (const level of ['warn', 'error']) {
      vi.spyOn(console, level).mockImplementation((message) => complaints.push(message));
    }
  });
  afterEach(() => {
    vi.restoreAllMocks();
    expect(complaints).toEqual([]);
  });

  function setUp() {
    const store = stores[name](createShop(PersistentLinkedMap, 100));
    const container = document.createElement('div');
    const root = createRoot(container);
    return {
      ...store,
      rows: derive((state) => store.shopOf(state).rows),
      render: (...children) =>
        act(() => root.render(store.provide(createElement('div', null, ...children)))),
      text: () => container.textContent,
    };
  }

  test('an edit renders only the rows and totals that changed', async () => {
    const { rows, useStore, change, undo, render, text } = setUp();
    const page = rows.sortBy((row) => row.price, Comparator.reverseOrder()).slice(0, 2);
    const totals = rows.groupBy(
      (row) => row.shelf,
      (shelf) => shelf.sum((row) => row.price),
    );
    const rendered = [];
    const Row = memo(({ pair: [id, row] }) => (rendered.push(`row ${id}`), `${id}:${row.price} `));
    function Page() {
      rendered.push('page');
      return useStore(page).map((pair) => createElement(Row, { key: pair[0], pair }));
    }
    function Total({ shelf }) {
      rendered.push(`total ${shelf}`);
      return `=${useStore((state) => totals(state).get(shelf))}`;
    }
    async function after(action) {
      rendered.length = 0;
      await act(action);
      return [text(), ...rendered];
    }

    await render(createElement(Page), ...[0, 1].map((shelf) => createElement(Total, { shelf })));
    expect(await after(() => change(0, { price: 500 }))).toEqual([
      '0:500 99:99 =950=460',
      'page',
      'row 0',
      'total 0',
    ]);
    expect(await after(undo)).toEqual(['99:99 98:98 =450=460', 'page', 'row 98', 'total 0']);
    expect(await after(() => change(1, { note: 'new' }))).toEqual(['99:99 98:98 =450=460']);
    expect(await after(() => change(1, { price: 2 }))).toEqual(['99:99 98:98 =450=461', 'total 1']);
  });

  test('createSelector recomputes only when a result of its stages has changed', async () => {
    const { rows, useStore, change, render, text } = setUp();
    const active = rows.filter((row) => row.active);
    const summary = createSelector(
      [active.sum((row) => row.price), active.sortBy((row) => row.price).slice(0, 1)],
      (total, [[id]]) => ({ text: `${total} from ${id}` }),
    );
    await render(createElement(() => useStore(summary).text));
    await act(() => change(1, { price: -1 }));
    expect([text(), summary.recomputations()]).toEqual(['2450 from 0', 1]);
    await act(() => change(1, { active: true }));
    expect([text(), summary.recomputations()]).toEqual(['2449 from 1', 2]);
  });

  test('each component may build a stage from its props, in strict mode', async () => {
    const { rows, useStore, change, render, text } = setUp();
    function Cheap({ below }) {
      const cheap = useMemo(() => rows.filter((row) => row.price < below), [below]);
      return `${useStore(cheap).size} `;
    }
    const show = (...bounds) =>
      render(
        createElement(StrictMode, null, ...bounds.map((below) => createElement(Cheap, { below }))),
      );
    await show(3, 10);
    await act(() => change(50, { price: 5 }));
    expect(text()).toBe('3 11 ');
    await show(6, 10);
    expect(text()).toBe('7 11 ');
  });
});
