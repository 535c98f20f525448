import { ActionCreators, instrument } from '@redux-devtools/instrument';
import { configureStore, createSlice, legacy_createStore as createStore } from '@reduxjs/toolkit';
import { PersistentLinkedMap, UndoHistory } from 'evermap';
import {
  clearHistory,
  confirmEdit,
  endGroup,
  jump,
  middlewareOptions,
  optimistic,
  redo,
  rejectEdit,
  undo,
  undoable,
} from 'evermap/redux';
import { deserialize, serialize } from 'evermap/serialize';
import { createEntityAdapter } from 'evermap/toolkit';
import { describe, expect, test, vi } from 'vitest';

const adapter = createEntityAdapter();
const ROWS = [
  { id: 'a', title: 'A' },
  { id: 'b', title: 'B' },
];
const { actions, reducer, getInitialState } = createSlice({
  name: 'issues',
  initialState: adapter.getInitialState({}, ROWS),
  reducers: {
    added: adapter.addOne,
    changed: adapter.updateOne,
    idAssigned: adapter.updateOne,
    loaded: adapter.setAll,
    saved: adapter.setOne,
  },
});
const { added, changed, idAssigned, loaded, saved } = actions;
const retitled = (id, title) => changed({ id, changes: { title } });
const titlesOf = (state) => [...state.entities.values()].map(({ title }) => title).join('');
const idsOf = (doc) => doc.pending.map(({ id }) => id);

const options = {
  external: loaded.match,
  rewrite: idAssigned.match,
  label: (action, next, previous) => `${titlesOf(previous)} to ${titlesOf(next)}`,
};

function storeOf(wrapped, preloaded) {
  const store = configureStore({
    reducer: { issues: wrapped },
    preloadedState: preloaded && { issues: preloaded },
    middleware: (getDefault) => getDefault(middlewareOptions),
  });
  return (...list) => {
    for (const action of list) store.dispatch(action);
    return store.getState().issues;
  };
}

describe.each([undoable, optimistic])('%o', (wrap) => {
  test('labels each step, and a group by its first action', () => {
    const run = storeOf(wrap(reducer, { ...options, groupBy: (action) => action.payload.id }));
    const { labels } = run(
      retitled('a', 'X'),
      retitled('a', 'Y'),
      endGroup(),
      retitled('a', 'Z'),
      undo(),
    );
    expect(labels).toEqual({ past: ['AB to XB'], future: ['YB to ZB'] });
  });

  test('undoes an atomic step whole or not at all', () => {
    const run = storeOf(wrap(reducer, { ...options, atomic: changed.match }));
    const { pending = [] } = run(changed({ id: 'a', changes: { title: 'X', done: true } }));
    const doc = run(
      ...pending.map(({ id }) => confirmEdit(id)),
      loaded([{ id: 'a', title: 'T', done: true }]),
      undo(),
    );
    expect(doc.present.entities.get('a').done).toBe(true);
    expect(doc.conflicts).toEqual([['entities', 'a', 'title']]);
  });

  test('runs a rewrite on every state, and makes no step of it', () => {
    const run = storeOf(wrap(reducer, options));
    run(
      added({ id: 'new', title: 'N' }),
      retitled('new', 'M'),
      idAssigned({ id: 'new', changes: { id: 7 } }),
    );
    expect(run(undo()).present.entities.get('7')).toEqual({ id: 7, title: 'N' });
    expect([titlesOf(run(undo()).present), run().canUndo]).toEqual(['AB', false]);
  });

  test("warns of an unknown option, such as redux-undo's debug, and works", () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const count = (state = 0, { type }) => (type === 'add' ? state + 1 : state);
    wrap(count, { limit: 5 });
    expect(warn).not.toHaveBeenCalled();
    const wrapped = wrap(count, { debug: false });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('the unknown option "debug"')]]);
    expect(wrapped(wrapped(0, { type: 'add' }), undo()).present).toBe(0);
    warn.mockRestore();
  });

  test('refuses an option of the wrong type', () => {
    for (const name of ['label', 'atomic', 'rewrite']) {
      expect(() => wrap(reducer, { [name]: true })).toThrow(`${name} option must be a function`);
    }
  });
});

test('an action is an edit, which its answer ends', () => {
  const run = storeOf(optimistic(reducer, options));
  const [x, y] = idsOf(run(retitled('a', 'X'), retitled('a', ' y ')));
  const doc = run(rejectEdit(x), confirmEdit(y, saved({ id: 'a', title: 'y' })));
  expect([titlesOf(doc.confirmed), doc.pending]).toEqual(['yB', []]);
  expect(run(confirmEdit(y, saved({ id: 'a', title: 'late' })), rejectEdit(x))).toBe(doc);
  expect(run(undo()).pending).toMatchObject([{ changes: [{ previous: 'y', value: 'A' }] }]);
  expect(titlesOf(run(redo()).present)).toBe('yB');
});

test.each([
  ['the action', loaded.match],
  [
    'the states too',
    (action, next, previous) =>
      loaded.match(action) && 'entities' in next && 'entities' in previous,
  ],
])(
  'an action that is external by %s runs on the confirmed state, even as an echo',
  (_, external) => {
    const run = storeOf(optimistic(reducer, { external }));
    const idle = run();
    expect(run(loaded(structuredClone(ROWS)))).toBe(idle);
    const { present } = run(retitled('a', 'X'));
    const echoed = run(loaded([{ id: 'a', title: 'X' }, ROWS[1]]));
    expect(titlesOf(echoed.confirmed)).toBe('XB');
    expect(echoed.present).toBe(present);
    expect(titlesOf(run(loaded([ROWS[0], { id: 'b', title: 'T' }])).present)).toBe('XT');
  },
);

test('a poll runs through the reducer once', () => {
  const spy = vi.fn(reducer);
  const run = storeOf(optimistic(spy, options));
  run(retitled('a', 'X'));
  spy.mockClear();
  run(loaded(ROWS));
  expect(spy).toHaveBeenCalledTimes(1);
});

test('a jump is one edit, clearing keeps the pending ones, and a name picks the history', () => {
  const run = storeOf(optimistic(reducer, { name: 'issues', limit: 2 }));
  const edited = run(retitled('a', 'X'), retitled('a', 'Y'), retitled('b', 'Z'));
  expect(run(undo(), undo('cart'))).toBe(edited);
  const doc = run(jump(-5, 'issues'), clearHistory('issues'));
  expect([titlesOf(doc.present), doc.pending.length, doc.canRedo]).toEqual(['XB', 4, false]);
});

describe('ids', () => {
  const wrapped = optimistic(reducer, options);
  const script = [retitled('a', 'X'), undo(), retitled('b', 'Y')];

  test('are the same when the same actions are replayed on the same state', () => {
    const state = wrapped(undefined, { type: 'init' });
    const ids = idsOf(script.reduce(wrapped, state));
    expect(idsOf(script.reduce(wrapped, state))).toEqual(ids);
    expect(new Set(ids).size).toBe(3);
  });

  test('are the same when DevTools recomputes every state', () => {
    const store = createStore(wrapped, instrument());
    for (const action of script) store.dispatch(action);
    store.dispatch(confirmEdit(idsOf(store.getState())[0]));
    const before = store.getState();
    store.replaceReducer(wrapped);
    store.liftedStore.dispatch(ActionCreators.toggleAction(1));
    store.liftedStore.dispatch(ActionCreators.toggleAction(1));
    expect(store.getState()).not.toBe(before);
    expect(idsOf(store.getState())).toEqual(idsOf(before));
  });

  test('differ between stores, and between two launches from one saved state', () => {
    const text = serialize(storeOf(wrapped)());
    const starts = [
      undefined,
      undefined,
      deserialize(text),
      deserialize(text),
      getInitialState(),
      getInitialState(),
    ];
    expect(new Set(starts.flatMap((start) => idsOf(storeOf(wrapped, start)(script[0])))).size).toBe(
      6,
    );
  });
});

test('a preloaded history keeps its steps, and its present counts as confirmed', () => {
  const history = UndoHistory.of(getInitialState()).push({ entities: PersistentLinkedMap.empty() });
  const doc = storeOf(optimistic(reducer), history)(undo());
  expect([titlesOf(doc.confirmed), titlesOf(doc.present), doc.pending.length]).toEqual([
    '',
    'AB',
    1,
  ]);
});

test('a lower limit applies to a loaded state from its next real edit on', () => {
  const copying = (state, action) => ({ ...reducer(state, action) });
  const loadedState = storeOf(optimistic(reducer))(retitled('a', 'X'), retitled('a', 'Y'));
  const run = storeOf(optimistic(copying, { limit: 1 }), loadedState);
  expect(run({ type: 'other' })).toBe(loadedState);
  expect(run(retitled('a', 'Z')).labels.past).toHaveLength(1);
});

test('a filter, and a state in place of an action, are refused', () => {
  expect(() => optimistic(reducer, { filter: () => true })).toThrow('no filter option');
  expect(() => confirmEdit('id', getInitialState())).toThrow('must be an action');
});
