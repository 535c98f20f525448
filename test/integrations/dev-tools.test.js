import { instrument } from '@redux-devtools/instrument';
import { configureStore } from '@reduxjs/toolkit';
import {
  Optimistic,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentTreeSet,
  UndoHistory,
} from 'evermap';
import {
  confirmEdit,
  devToolsOptions,
  optimistic,
  rejectEdit,
  undo,
  undoable,
} from 'evermap/redux';
import jsan from 'jsan';
import { describe, expect, test } from 'vitest';
import { picture } from '../support/picture.js';
import { everyKind, options, Point } from '../serialize/fixtures/every-kind.js';

const TYPE = Symbol('type');
const REF = Symbol('ref');
const JSAN_TYPES = 'date function regex undefined error symbol map set nan infinity'.split(' ');

/** The browser extension is not on npm. This does with `serialize` what its two halves do. */
function extensionWith({ serialize: { replacer, reviver, immutable } }) {
  const jsanOptions = { refs: false, ...Object.fromEntries(JSAN_TYPES.map((t) => [t, true])) };
  const send = (value) => jsan.stringify(value, replacer, undefined, jsanOptions);
  // The page uses the reviver only if `immutable` is set.
  const receive = (text) => (immutable ? jsan.parse(text, reviver) : jsan.parse(text));
  const show = (value) =>
    jsan.parse(send(value), (_, item) =>
      item?.__serializedType__ && typeof item.data === 'object'
        ? Object.assign(item.data, {
            [TYPE]: item.__serializedType__,
            [REF]: item.__serializedRef__,
          })
        : item,
    );
  function remark(_, item) {
    if (!item?.[TYPE]) return item;
    const { [TYPE]: __serializedType__, [REF]: __serializedRef__, ...data } = item;
    return { data, __serializedType__, __serializedRef__ };
  }
  const exports = {
    'the page': ({ actionsById, stagedActionIds, committedState }) => ({
      payload: send(stagedActionIds.slice(1).map((id) => actionsById[id].action)),
      preloadedState: send(committedState),
    }),
    'the monitor': (lifted) => ({ payload: jsan.stringify(show(lifted), remark, null, true) }),
  };
  return {
    show,
    exportFrom: (place, store) => exports[place](store.liftedStore.getState()),
    importInto: (store, { payload, preloadedState }) =>
      store.liftedStore.dispatch({
        type: 'IMPORT_STATE',
        nextLiftedState: receive(payload),
        preloadedState: preloadedState && receive(preloadedState),
      }),
  };
}

const extension = extensionWith(devToolsOptions(options));
const put = (...payload) => ({ type: 'put', payload });
const rows = (map = PersistentLinkedMap.empty(), { type, payload }) =>
  type === 'put' ? map.set(...payload) : map;
const storeOf = (reducer, preloadedState) =>
  configureStore({
    reducer,
    preloadedState,
    devTools: false,
    middleware: () => [],
    enhancers: (defaults) => defaults({ autoBatch: false }).concat(instrument()),
  });

describe.each(['the page', 'the monitor'])('an export from %s', (place) => {
  function copyOf(store, reducer) {
    const copy = storeOf(reducer);
    extension.importInto(copy, extension.exportFrom(place, store));
    return copy;
  }

  test('keeps the maps and histories in states and in actions', () => {
    const reducer = { table: undoable(rows) };
    const store = storeOf(reducer);
    store.dispatch(put(new Date(7), undefined));
    store.liftedStore.dispatch({ type: 'COMMIT' });
    store.dispatch(put(7n, PersistentHashMap.from([[new Point(1, 2), NaN]])));
    store.dispatch(put('point', new Point(3, 4)));

    const copy = copyOf(store, reducer);
    const { present } = copy.getState().table;
    expect([present.has(new Date(7)), present.get(7n).get(new Point(1, 2))]).toEqual([true, NaN]);
    expect(present.get('point')).toBeInstanceOf(Point);
    for (const action of [undo(), undo()]) copy.dispatch(action);
    expect([...copy.getState().table.present]).toEqual([[new Date(7), undefined]]);
  });

  test('replays the answers to edits in another launch, where new edits get new ids', () => {
    const launch = () => ({ table: optimistic(rows, { label: (action) => action.payload[0] }) });
    const store = storeOf(launch());
    const ids = (of) => of.getState().table.pending.map(({ id }) => id);
    store.dispatch(put('a', 1));
    store.liftedStore.dispatch({ type: 'COMMIT' });
    for (const action of [put('b', 2), put('c', 3), put('d', 4), undo()]) store.dispatch(action);
    const [, b, c] = ids(store);
    for (const action of [rejectEdit(b), confirmEdit(c, put('c', 30))]) store.dispatch(action);

    const copy = copyOf(store, launch());
    const { present, confirmed, labels } = copy.getState().table;
    expect([String(present), String(confirmed)]).toEqual(['{c=30, a=1}', '{c=30}']);
    expect([ids(copy), labels]).toEqual([ids(store), { past: ['a', 'c'], future: ['d'] }]);
    for (const each of [store, copy]) each.dispatch(put('e', 5));
    expect(ids(copy).at(-1)).not.toBe(ids(store).at(-1));
  });

  test('keeps every kind of collection, inside a native map too', () => {
    // jsan drops a property named `__proto__`, which `plain` has.
    const kinds = { ...everyKind(), plain: null };
    const state = {
      ...kinds,
      native: new Map([[1, PersistentTreeSet.from([1])]]),
      at: new Date(0),
    };
    const reducer = (state = null) => state;
    expect(picture(copyOf(storeOf(reducer, state), reducer).getState())).toBe(picture(state));
  });

  test('of a map that cannot be serialized is refused on import, with the cause', () => {
    const store = storeOf(rows, PersistentLinkedMap.from({ callback() {} }));
    const file = extension.exportFrom(place, store);
    expect(() => extension.importInto(storeOf(rows), file)).toThrow('Cannot serialize a function');
  });
});

test('the monitor shows the type and the content', () => {
  const { history, pairs } = extension.show({
    history: UndoHistory.of(null).push(
      PersistentHashMap.from({ a: PersistentTreeSet.from([2, 1]) }),
    ),
    pairs: PersistentLinkedMap.from([
      [7, 1],
      ['7', 2],
    ]),
  });
  expect([history[TYPE], history.present[TYPE]]).toEqual(['UndoHistory', 'PersistentHashMap']);
  expect(JSON.stringify([history, pairs])).toBe(
    '[{"present":{"a":[1,2]},"canUndo":true,"canRedo":false},[[7,1],["7",2]]]',
  );
});

test('the monitor shows pending edits, and labels and conflicts where there are any', () => {
  const doc = Optimistic.of({ n: 0 }).edit({ n: 1 }, { id: 'a', label: 'Add' });
  const blocked = UndoHistory.of({ n: 0 }).push({ n: 1 }).absorb({ n: 2 }).undo();
  const shown = extension.show({ doc, blocked });
  expect([shown.doc[TYPE], shown.blocked.conflicts]).toEqual(['Optimistic', [['n']]]);
  expect(JSON.parse(JSON.stringify(shown.doc))).toEqual({
    ...doc.toJSON(),
    labels: { past: ['Add'], future: [] },
    canUndo: true,
    canRedo: false,
  });
});

test('a setting of the extension that is passed to devToolsOptions is refused', () => {
  expect(() => devToolsOptions({ maxAge: 5 })).toThrow('got the string "maxAge"');
});
