import { runInNewContext } from 'node:vm';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import {
  deleteIn,
  Equivalence,
  getIn,
  HashMap,
  mergeIn,
  PersistentHashMap,
  PersistentHashSet,
  PersistentLinkedMap,
  setIn,
  toPlain,
  updateIn,
} from 'evermap';
import fc from 'fast-check';
import * as Immutable from 'immutable';
import { describe, expect, test, vi } from 'vitest';
import { mapKinds } from '../support/kinds.js';

const calls = Object.entries({
  getIn,
  setIn: (root, path) => setIn(root, path, 1),
  updateIn: (root, path) => updateIn(root, path, () => 1),
  mergeIn: (root, path) => mergeIn(root, path, { a: 1 }),
  deleteIn,
});

describe.each(mapKinds)('through a $name map', ({ Map }) => {
  const todo = (title) => Object.freeze({ title, note: null, tags: Object.freeze(['a', 'b']) });
  const state = Object.freeze({
    todos: Map.from([
      [1, todo('wash')],
      [2, todo('dry')],
    ]),
    user: {},
  });

  test('getIn falls back only where a step is missing', () => {
    expect(getIn(state, ['todos', 1, 'tags', 1])).toBe('b');
    expect(getIn(state, ['todos', 1, 'note'], 'none')).toBe(null);
    expect(getIn(Map.from({ a: undefined }), ['a'], 'none')).toBe(undefined);
    expect(getIn(state, [])).toBe(state);
    for (const path of [
      ['todos', 3, 'title'],
      ['todos', 1, 'tags', 2],
      ['todos', 1, 'tags', -1],
      ['x', 'y'],
    ])
      expect([getIn(state, path), getIn(state, path, 'none')]).toEqual([undefined, 'none']);
  });

  test('a write copies its path, and shares all else', () => {
    const next = setIn(state, ['todos', 1, 'tags', 2], 'c');
    expect(next.todos).toBeInstanceOf(Map);
    expect(next.todos.get(1)).toEqual({ title: 'wash', note: null, tags: ['a', 'b', 'c'] });
    expect(next.todos.get(2)).toBe(state.todos.get(2));
    expect(next.user).toBe(state.user);
    expect(state.todos.get(1)).toEqual(todo('wash'));
  });

  test('a write that changes nothing returns the same root', () => {
    for (const same of [
      setIn(state, ['todos', 1, 'title'], 'wash'),
      updateIn(state, ['todos', 1, 'tags'], (tags) => tags),
      updateIn(state, ['todos', 3, 'title'], () => undefined),
      mergeIn(state, ['todos', 1], { title: 'wash', note: null }),
      mergeIn(state, ['todos', 3], { title: 'half' }),
      mergeIn(state, ['todos'], [[1, state.todos.get(1)]]),
      deleteIn(state, ['todos', 3, 'title']),
      deleteIn(state, ['todos', 1, 'tags', 2]),
      deleteIn(state, ['user', 'name']),
    ])
      expect(same).toBe(state);
  });

  test('setIn and updateIn make plain objects where steps are missing', () => {
    expect(setIn(state, ['todos', 3, 'tags', 0], 'a').todos.get(3)).toStrictEqual({
      tags: { 0: 'a' },
    });
    const change = vi.fn(() => 1);
    expect(updateIn(state, ['user', 'a', 'b'], change).user).toEqual({ a: { b: 1 } });
    expect(change.mock.calls).toEqual([[undefined]]);
  });

  test('mergeIn patches one level of an object or a map', () => {
    const next = mergeIn(state, ['todos', 1], { tags: ['z'], due: undefined });
    expect(next.todos.get(1)).toStrictEqual({
      title: 'wash',
      note: null,
      tags: ['z'],
      due: undefined,
    });
    expect(toPlain(mergeIn([Map.from({ a: 1 })], [0], { b: 2 }))).toEqual([{ a: 1, b: 2 }]);
  });

  test('deleteIn removes an entry, a field or an item', () => {
    expect([...deleteIn(state, ['todos', 1]).todos.keys()]).toEqual([2]);
    expect(Object.keys(deleteIn(state, ['todos', 1, 'note']).todos.get(1))).toEqual([
      'title',
      'tags',
    ]);
    expect(deleteIn(state, ['todos', 1, 'tags', 0]).todos.get(1).tags).toEqual(['b']);
    expect(deleteIn(Map.from({ a: undefined }), ['a']).size).toBe(0);
  });
});

test('any run of writes gives what Immutable.js gives', () => {
  const path = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 3 });
  const write = fc.tuple(fc.constantFrom('map', 'object', 'update', 'delete'), path);
  const grow = (old) => old ?? { a: {} };
  fc.assert(
    fc.property(fc.array(write, { maxLength: 20 }), (writes) => {
      let [ours, theirs] = [{}, {}];
      for (const [kind, steps] of writes) {
        const apply = (library, root, empty) => {
          if (kind === 'delete') return library.removeIn(root, steps);
          if (kind === 'update') return library.updateIn(root, steps, grow);
          return library.setIn(root, steps, kind === 'map' ? empty : {});
        };
        ours = apply({ setIn, updateIn, removeIn: deleteIn }, ours, PersistentHashMap.empty());
        theirs = apply(Immutable, theirs, Immutable.Map());
        expect(toPlain(ours)).toEqual(Immutable.Map(theirs).toJS());
      }
    }),
  );
});

test('a field that is undefined is a missing step', () => {
  const root = { a: undefined };
  expect(getIn(root, ['a', 'b'], 'none')).toBe('none');
  expect(setIn(root, ['a', 'b'], 1)).toEqual({ a: { b: 1 } });
  expect(mergeIn(root, ['a'], { b: 1 })).toBe(root);
  expect(deleteIn(root, ['a', 'b'])).toBe(root);
});

test('a map keeps its key rules and its order', () => {
  const board = PersistentLinkedMap.from(
    [
      [[0, 1], { n: 1 }],
      [[0, 0], { n: 2 }],
    ],
    { equivalence: Equivalence.structural },
  );
  expect([...setIn(board, [[0, 1], 'n'], 3).values()]).toEqual([{ n: 3 }, { n: 2 }]);
});

describe('prototypes', () => {
  test.each(['__proto__', 'constructor', 'toString'])('%s is a name like any other', (name) => {
    const root = {};
    expect(getIn(root, [name], 'none')).toBe('none');
    expect(deleteIn(root, [name])).toBe(root);
    expect(mergeIn(root, [name], { polluted: true })).toBe(root);
    const fields = JSON.parse(`{ "${name}": { "polluted": true } }`);
    for (const next of [setIn(root, [name, 'polluted'], true), mergeIn(root, [], fields)]) {
      expect(Object.entries(setIn(next, ['x'], 1))).toEqual([
        [name, { polluted: true }],
        ['x', 1],
      ]);
      expect(Object.getPrototypeOf(next)).toBe(Object.prototype);
      expect(Object.keys(deleteIn(next, [name]))).toEqual([]);
    }
    expect(root[name].polluted).toBe(undefined);
  });

  test('a copy keeps having none, or that of its realm', () => {
    for (const root of [Object.create(null), runInNewContext('({})')]) {
      for (const next of [setIn(root, ['a'], 1), mergeIn(root, [], { a: 1 })]) {
        expect(next.a).toBe(1);
        expect(Object.getPrototypeOf(next)).toBe(Object.getPrototypeOf(root));
      }
    }
  });
});

describe.each(calls)('%s refuses', (_, call) => {
  test.each([
    [5, 'the number 5'],
    ['text', 'the string "text"'],
    [null, 'null'],
    [new Date(0), 'an instance of Date'],
    [new Map(), 'an instance of Map'],
    [new HashMap(), 'an instance of HashMap'],
    [PersistentHashSet.empty(), 'an instance of PersistentHashSet'],
  ])('a path through what is no container, and names the step (%#)', (value, name) => {
    expect(() => call({ rows: [value] }, ['rows', 0, 'size'])).toThrow(
      new TypeError(
        'The value before step "size" at index 2 of ["rows", 0, "size"] must be ' +
          `a persistent map, a plain object or an array; got ${name}.`,
      ),
    );
  });

  test('a step that does not fit its container, and a path that is no array', () => {
    expect(() => call([], ['length'])).toThrow(/step "length" .* must be an index/);
    expect(() => call({}, [undefined])).toThrow(/step undefined .* must be a property name/);
    expect(() => call({}, 'a.b')).toThrow('path must be an array');
  });
});

test('a write that makes no sense is refused', () => {
  for (const index of [-1, 0.5, 2]) expect(() => setIn(['a'], [index], 1)).toThrow(RangeError);
  expect(() => setIn({}, ['a', [0, 0]], 1)).toThrow('must be a property name');
  expect(() => deleteIn({}, [])).toThrow('one step or more');
  expect(() => updateIn({}, ['a'], 1)).toThrow('must be a function');
  expect(() => mergeIn({ a: [] }, ['a'], {})).toThrow('value at ["a"] must be a plain object');
  for (const fields of [null, ['a'], new Map()])
    expect(() => mergeIn({}, [], fields)).toThrow('fields must be a plain object');
});

test('a Redux Toolkit reducer may assign the result to its draft, or return it', () => {
  const { reducer, actions } = createSlice({
    name: 'todos',
    initialState: { byId: PersistentHashMap.from({ a: { n: 0 } }), view: { pages: [1] } },
    reducers: {
      assign: (draft) => void (draft.byId = mergeIn(draft.byId, ['a'], { n: 1 })),
      give: (draft) => updateIn(draft, ['byId', 'a', 'n'], (n) => n + 1),
      turn: (draft) => setIn(draft, ['view', 'pages', 1], 2),
    },
  });
  const store = configureStore({ reducer, middleware: () => [] });
  for (const action of Object.values(actions)) store.dispatch(action());
  expect(toPlain(store.getState())).toEqual({ byId: { a: { n: 2 } }, view: { pages: [1, 2] } });
});
