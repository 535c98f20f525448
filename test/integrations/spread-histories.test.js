import { combineReducers } from '@reduxjs/toolkit';
import { PersistentHashMap, PersistentHashSet, UndoHistory } from 'evermap';
import { persistOptions, undo, undoable } from 'evermap/redux';
import { createMigrate, persistReducer } from 'redux-persist';
import autoMergeLevel1 from 'redux-persist/es/stateReconciler/autoMergeLevel1';
import { describe, expect, test } from 'vitest';
import { assign, disk, holding, KEY, launch, logged, storage } from './persisted-app.js';

const at = (n) => ({ n });
const history = UndoHistory.of(at(1)).push(at(2)).push(at(3)).undo();
const tenfold = ({ n }) => at(10 * n);
const timeline = (past, present, future) => ({
  past: past.map(at),
  present: at(present),
  future: future.map(at),
});
const editor = undoable(holding('doc', at(0)));

const edits = [
  ['nothing', (h) => ({ ...h }), timeline([1], 2, [3])],
  ['the present', (h) => ({ ...h, present: at(7) }), timeline([1], 7, [3])],
  ['the past', (h) => ({ ...h, past: [] }), timeline([], 2, [3])],
  ['the future', (h) => ({ ...h, future: [at(8), at(9)] }), timeline([1], 2, [8, 9])],
  [
    'all three',
    (h) => ({
      ...h,
      past: h.past.map(tenfold),
      present: tenfold(h.present),
      future: h.future.map(tenfold),
    }),
    timeline([10], 20, [30]),
  ],
  [
    "redux-undo's own fields",
    (h) => ({
      ...h,
      ...timeline([], 7, []),
      _latestUnfiltered: at(7),
      index: 0,
      limit: 1,
      group: null,
    }),
    timeline([], 7, []),
  ],
];
const mistakes = [
  ['another field', (h) => ({ ...h, title: 'new' }), 'other fields (title)'],
  ['a past that is no array', (h) => ({ ...h, past: null }), 'must be an array of states'],
  ['a limit below its steps', (h) => ({ ...h, limit: 1 }), 'fit its limit'],
  ['JSON in place of its steps', (h) => JSON.parse(JSON.stringify({ ...h })), 'saved as JSON'],
];

describe('an undoable reducer that is given a spread history', () => {
  test.each(edits)('honours %s', (_, edit, expected) => {
    expect(editor(edit(history), { type: 'other' }).toJSON()).toEqual(expected);
  });

  test.each(mistakes)('refuses %s', (_, edit, cause) => {
    expect(() => editor(edit(history), { type: 'other' })).toThrow(cause);
  });

  test.each([
    ['the present', () => ({ present: at(7) }), 'ab|cd'],
    ['every state', (h) => ({ past: h.past.map(tenfold), future: h.future.map(tenfold) }), 'ab|cd'],
    ['the far ends', (h) => ({ past: h.past.slice(1), future: h.future.slice(0, 1) }), 'b|c'],
    ['a longer past', (h) => ({ past: [at(9), ...h.past] }), '-ab|cd'],
    ['other states', () => ({ past: [at(8)], future: [] }), '-|'],
  ])('with %s changed keeps the labels of the steps that are left', (_, fields, expected) => {
    const labelled = [...'abcd']
      .reduce((h, label, i) => h.push(at(i + 1), { label }), UndoHistory.of(at(0)))
      .jump(-2);
    const { past, future } = editor({ ...labelled, ...fields(labelled) }, { type: 'other' }).labels;
    expect([...past, '|', ...future].map((label) => label ?? '-').join('')).toBe(expected);
  });

  test('keeps its limit, and the changes from outside', () => {
    const shared = UndoHistory.of({ mine: 0, theirs: 0 }, { limit: 5 })
      .push({ mine: 1, theirs: 0 })
      .absorb({ mine: 1, theirs: 5 });
    for (const fields of [{ present: { mine: 2, theirs: 5 } }, { future: [] }]) {
      const { present, limit } = editor({ ...shared, ...fields }, undo());
      expect([present, limit]).toEqual([{ mine: 0, theirs: 5 }, 5]);
    }
  });
});

describe('a migration that spreads', () => {
  const start = (doc, more) =>
    launch(
      persistReducer(
        { key: 'app', storage, ...persistOptions(), ...more },
        combineReducers({ doc }),
      ),
    );
  const save = async (value) => (await start(holding('doc', null))).run(assign('doc', value));
  const migrating = (edit) => ({
    version: 1,
    migrate: createMigrate({ 1: (state) => ({ ...state, doc: edit(state.doc) }) }),
  });

  test.each(edits)('a history and sets %s is loaded and saved', async (_, edit, expected) => {
    for (const more of [{}, { stateReconciler: autoMergeLevel1 }]) {
      disk.clear();
      await save(history);
      const { run } = await start(editor, { ...migrating(edit), ...more });
      expect((await run({ type: 'other' })).doc.toJSON()).toEqual(expected);
      expect((await start(editor, migrating(edit))).state.doc.toJSON()).toEqual(expected);
    }
    expect(logged).toEqual([]);
  });

  test('a history gives its present to a slice that is no longer undoable', async () => {
    await save(history);
    const edit = (h) => ({ ...h, present: at(7) });
    expect((await start(holding('doc', at(0)), migrating(edit))).state.doc).toEqual(at(7));
  });

  test('a history without steps and adds a field adds it to the present', async () => {
    await save(history.clear());
    const { state } = await start(
      editor,
      migrating((h) => ({ ...h, title: 'new' })),
    );
    expect(state.doc.present).toEqual({ n: 2, title: 'new' });
  });

  test.each([
    ...mistakes.map(([name, ...rest]) => [`a history with ${name}`, history, editor, ...rest]),
    ...[PersistentHashMap.from({ a: 1 }), PersistentHashSet.from(['a'])].map((collection) => [
      `a ${collection[Symbol.toStringTag]}`,
      collection,
      holding('doc', collection.clear()),
      (saved) => ({ ...saved, b: 2 }),
      'do not spread',
    ]),
  ])('%s is refused, and the text stays', async (_, value, reducer, edit, cause) => {
    await save(value);
    const text = disk.get(KEY);
    await (await start(reducer, migrating(edit))).run();
    expect([disk.get(KEY), logged.join()]).toEqual([text, expect.stringContaining(cause)]);
  });
});
