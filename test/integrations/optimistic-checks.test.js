import { configureStore, createSlice } from '@reduxjs/toolkit';
import { mergeIn, Optimistic, PersistentLinkedMap, UndoHistory } from 'evermap';
import { confirmEdit, freezeState, middlewareOptions, optimistic } from 'evermap/redux';
import { redo, rejectEdit, undo, undoable } from 'evermap/redux';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

const initialState = { rows: PersistentLinkedMap.from({ tea: { price: 4 } }), extra: null };
const { reducer, actions } = createSlice({
  name: 'doc',
  initialState,
  reducers: {
    priced: (state, { payload }) =>
      void (state.rows = mergeIn(state.rows, ['tea'], { price: payload })),
    polled: (state, { payload }) => void (state.rows = state.rows.setAll(payload)),
    given: (state, { payload }) => void (state.extra = payload),
  },
});
const { priced, polled, given } = actions;
const other = { type: 'other' };

let logged;
beforeEach(() => {
  logged = [];
  vi.spyOn(console, 'error').mockImplementation((message) => logged.push(message));
});
afterEach(() => vi.restoreAllMocks());

function storeOf({ wrap = optimistic, preloaded, label, ignoredPaths, more = [] } = {}) {
  const { immutableCheck, serializableCheck } = middlewareOptions;
  const own = { warnAfter: Infinity, ignoredPaths };
  return configureStore({
    reducer: { doc: wrap(reducer, { external: polled.match, label }) },
    preloadedState: preloaded && { doc: preloaded },
    middleware: (defaults) =>
      defaults({
        immutableCheck: { ...immutableCheck, ...own },
        serializableCheck: { ...serializableCheck, ...own, ignoreActions: true },
      }).concat(more),
  });
}

const faultyPaths = () => logged.map((message) => /in the path: `(.*?)`/.exec(message)[1]);

test('a whole session passes both checks and freezeState', () => {
  const { dispatch, getState } = storeOf({ label: ({ type }) => type, more: [freezeState] });
  const ids = () => getState().doc.pending.map(({ id }) => id);
  [priced(5), priced(6), polled({ jam: { price: 2 } }), undo(), redo()].forEach(dispatch);
  dispatch(rejectEdit(ids()[0]));
  for (const id of ids()) dispatch(confirmEdit(id));
  [polled({ tea: { price: 7 } }), undo()].forEach(dispatch);
  const { present, conflicts } = getState().doc;
  expect([present.rows.get('tea'), conflicts]).toEqual([{ price: 7 }, [['rows', 'tea', 'price']]]);
  expect(logged).toEqual([]);
});

describe('the serializability check', () => {
  const withCallback = { ...initialState, extra: () => {} };

  test.each([
    ['doc.present.extra', Optimistic.of(initialState).edit(withCallback)],
    ['doc.confirmed.extra', Optimistic.of(withCallback, { limit: 0 }).edit(initialState)],
    [
      'doc.past.1.extra',
      Optimistic.of(initialState)
        .edit({ ...withCallback })
        .edit({ ...initialState }),
    ],
    [
      'doc.pending.0.changes.0.value',
      Optimistic.of(initialState, { limit: 0 })
        .edit({ ...withCallback })
        .edit({ ...initialState }),
    ],
  ])('reports a function at %s', (path, preloaded) => {
    storeOf({ preloaded }).dispatch(other);
    expect(faultyPaths()).toEqual([path]);
  });

  test.each([undoable, optimistic])('reports a label that is a function, under %o', (wrap) => {
    storeOf({ wrap, label: () => () => 'Price' }).dispatch(priced(5));
    expect(faultyPaths()).toEqual(['doc.labels.past.0']);
  });

  test('looks into an Optimistic inside a map', () => {
    storeOf({ wrap: undoable }).dispatch(polled({ inner: Optimistic.of(withCallback) }));
    expect(faultyPaths()).toEqual(['doc.present.rows.inner.present.extra']);
  });

  test('accepts an ignored path, also once its value has left the present', () => {
    const { dispatch, getState } = storeOf({ ignoredPaths: [/^doc\.(present|confirmed)\.extra/] });
    [given(() => {}), given(null), given(() => {})].forEach(dispatch);
    for (const { id } of getState().doc.pending) dispatch(confirmEdit(id));
    expect(logged).toEqual([]);
  });
});

describe('a mutation', () => {
  const edited = () =>
    Optimistic.of({ ...initialState, extra: { n: 0 } }).edit({ ...initialState, extra: { n: 1 } });

  test.each(['present', 'confirmed'])('of %s is reported by the immutability check', (name) => {
    const { dispatch, getState } = storeOf({ preloaded: edited() });
    getState().doc[name].extra.n++;
    expect(() => dispatch(other)).toThrow(`doc.${name}.extra.n`);
  });

  test('under an ignored path is not', () => {
    const { dispatch, getState } = storeOf({
      preloaded: edited(),
      ignoredPaths: ['doc.present.extra'],
    });
    getState().doc.present.extra.n++;
    expect(() => dispatch(other)).not.toThrow();
  });

  const blocked = () => UndoHistory.of({ n: 0 }).push({ n: 1 }).absorb({ n: 2 }).undo();

  test.each([
    ['the present', edited, (doc) => doc.present.extra],
    [
      'the confirmed state',
      () => edited().receive({ extra: { n: 2 } }),
      (doc) => doc.confirmed.extra,
    ],
    ['a pending change', edited, (doc) => doc.pending[0].changes[0].path],
    ['a conflict', blocked, (history) => history.conflicts[0]],
  ])('of %s throws under freezeState', (_, make, select) => {
    const { getState } = storeOf({ preloaded: make(), more: [freezeState] });
    expect(() => Object.assign(select(getState().doc), { n: 9 })).toThrow(TypeError);
  });
});
