import { combineReducers } from '@reduxjs/toolkit';
import { Optimistic, PersistentLinkedMap, toPlain, UndoHistory } from 'evermap';
import { optimistic, persistOptions, rejectEdit, undo, undoable } from 'evermap/redux';
import { createMigrate, persistReducer } from 'redux-persist';
import autoMergeLevel1 from 'redux-persist/es/stateReconciler/autoMergeLevel1';
import autoMergeLevel2 from 'redux-persist/es/stateReconciler/autoMergeLevel2';
import { describe, expect, test } from 'vitest';
import { assign, disk, holding, KEY, launch, logged, put, rows, storage } from './persisted-app.js';

const table = combineReducers({ rows });
const stateOf = (entries) => ({ rows: PersistentLinkedMap.from(entries) });
const idle = Optimistic.of(stateOf({ a: 1 }))
  .edit(stateOf({ a: 2 }), { id: 'w' })
  .confirm('w');
const busy = idle
  .edit(stateOf({ a: 3 }), { id: 'x', label: 'Raise' })
  .edit(stateOf({ a: 3, b: 1 }), { id: 'y' });
const summary = ({ confirmed, present, pending }) =>
  `${confirmed.rows} ${present.rows} ${pending.map(({ id }) => id)}`.trim();
const other = { type: 'other' };

const start = (doc, more) =>
  launch(
    persistReducer({ key: 'app', storage, ...persistOptions(), ...more }, combineReducers({ doc })),
  );
const save = async (value) => (await start(holding('doc', null))).run(assign('doc', value));
const saveJson = (value) => disk.set(KEY, JSON.stringify({ doc: JSON.stringify(value) }));
const migrating = (edit) => ({
  version: 1,
  migrate: createMigrate({ 1: (state) => ({ ...state, doc: edit(state.doc) }) }),
});

async function expectRefusal(reducer, more, cause) {
  const text = disk.get(KEY);
  await (await start(reducer, more)).run(put('c', 1));
  expect([disk.get(KEY), logged.join()]).toEqual([text, expect.stringContaining(cause)]);
}

describe('redux-persist', () => {
  test.each([
    ['its own reconciler', {}],
    ['autoMergeLevel1', { stateReconciler: autoMergeLevel1 }],
    ['autoMergeLevel2', { stateReconciler: autoMergeLevel2 }],
  ])('under %s keeps pending edits, labels and undo over launches', async (_, more) => {
    const app = () => start(optimistic(table, { label: ({ payload }) => `Put ${payload}` }), more);
    const before = (await (await app()).run(put('a', 1), put('a', 2), put('b', 3))).doc;
    await (await app()).run(other);

    const { run } = await app();
    const { doc } = await run(other);
    expect([doc.pending, doc.labels]).toEqual([before.pending, before.labels]);
    const after = (await run(rejectEdit(doc.pending[0].id), undo(), undo())).doc;
    expect([String(after.present.rows), after.canUndo, logged]).toEqual(['{}', false, []]);
  });

  test('keeps the labels, atomic steps and conflicts of a history that it fits to new fields', async () => {
    await save(
      UndoHistory.of({ m: 0, n: 0 })
        .push({ m: 1, n: 1 }, { label: 'Both', atomic: true })
        .push({ m: 1, n: 2 }, { label: 'One' })
        .absorb({ m: 1, n: 3 })
        .undo(),
    );
    const { state, run } = await start(undoable(holding('doc', { m: 0, n: 0, added: true })));
    expect([state.doc.labels, state.doc.conflicts]).toEqual([
      { past: ['Both'], future: ['One'] },
      [['n']],
    ]);
    expect((await run(undo())).doc.present).toEqual({ m: 1, n: 3, added: true });
  });

  test('gives a new field to every state, and to no pending edit', async () => {
    await save(busy);
    const { state, run } = await start(optimistic(combineReducers({ rows, page: () => 1 })));
    expect([state.doc.confirmed.page, state.doc.pending]).toEqual([1, busy.pending]);
    expect(toPlain((await run(undo(), undo(), undo())).doc.present)).toEqual({
      rows: { a: 1 },
      page: 1,
    });
  });

  test('runs a migration that calls map on the pending edits too', async () => {
    await save(busy);
    const tenfold = (state) => ({ rows: state.rows.mapValues((n) => 10 * n) });
    const { doc } = (
      await start(
        optimistic(table),
        migrating((saved) => saved.map(tenfold)),
      )
    ).state;
    expect([summary(doc), doc.pending[0].changes[0].value]).toEqual([
      '{a=20} {a=30, b=10} x,y',
      30,
    ]);
  });

  test.each([
    ['plain JSON', () => saveJson({ rows: { a: 2 } }), '{a=2} {a=2}', false],
    ['a plain state', () => save(idle.present), '{a=2} {a=2}', false],
    [
      'a history',
      () => save(UndoHistory.of(stateOf({ a: 1 })).push(idle.present)),
      '{a=2} {a=2}',
      true,
    ],
    [
      "redux-undo's JSON",
      () => saveJson({ past: [{ rows: {} }], present: { rows: { a: 2 } }, future: [] }),
      '{a=2} {a=2}',
      true,
    ],
    ['the JSON of an Optimistic', () => saveJson(busy), '{a=2} {a=3, b=1} x,y', true],
  ])('loads %s into an optimistic slice', async (_, prepare, expected, canUndo) => {
    await prepare();
    const { doc } = (await start(optimistic(table))).state;
    expect([summary(doc), doc.canUndo, logged]).toEqual([expected, canUndo, []]);
  });

  test.each([
    ['with another present', { ...busy.toJSON(), present: stateOf({ a: 9 }) }],
    ['with an edit that changes nothing', busy.receive(stateOf({ a: 3 }))],
  ])('refuses the JSON of an Optimistic %s', async (_, value) => {
    saveJson(value);
    await expectRefusal(optimistic(table), {}, 'cannot be made again');
  });

  test('loads an Optimistic with nothing pending into an undoable or a plain slice', async () => {
    await save(idle);
    const { run } = await start(undoable(table));
    expect(String((await run(undo())).doc.present.rows)).toBe('{a=1}');
    await save(idle);
    expect(String((await start(table)).state.doc.rows)).toBe('{a=2}');
  });

  test.each([
    ['an undoable', undoable(table)],
    ['a plain', table],
  ])('does not drop pending edits into %s slice', async (_, reducer) => {
    await save(busy);
    await expectRefusal(reducer, {}, 'The saved doc is an Optimistic with pending edits');
  });

  test('refuses an Optimistic as its root state', async () => {
    const root = persistReducer({ key: 'app', storage, ...persistOptions() }, optimistic(table));
    await expect(launch(root)).rejects.toThrow('cannot be an Optimistic');
  });
});

describe('a spread Optimistic', () => {
  const news = stateOf({ a: 2, z: 0 });
  const edits = [
    ['nothing', (doc) => ({ ...doc }), summary(busy)],
    ['confirmed', (doc) => ({ ...doc, confirmed: news }), summary(busy.receive(news))],
    [
      'both states alike',
      (doc) => ({ ...doc, confirmed: news, present: busy.receive(news).present }),
      summary(busy.receive(news)),
    ],
  ];
  const mistakes = [
    ['the present', (doc) => ({ ...doc, present: news }), 'another present'],
    ['pending', (doc) => ({ ...doc, pending: [] }), 'other fields (pending)'],
    ['a past', (doc) => ({ ...doc, past: [] }), 'other fields (past)'],
    ['JSON for its parts', (doc) => JSON.parse(JSON.stringify({ ...doc })), 'saved as JSON'],
  ];

  test.each(edits)(
    'that sets %s is honoured by the reducer and in a migration',
    async (_, edit, expected) => {
      const doc = optimistic(table)(edit(busy), other);
      expect([summary(doc), doc.labels]).toEqual([expected, busy.labels]);
      await save(busy);
      expect(summary((await start(optimistic(table), migrating(edit))).state.doc)).toBe(expected);
    },
  );

  test.each(mistakes)('that sets %s is refused by both', async (_, edit, cause) => {
    expect(() => optimistic(table)(edit(busy), other)).toThrow(cause);
    await save(busy);
    await expectRefusal(optimistic(table), migrating(edit), cause);
  });
});

test('a reducer refuses a preloaded state whose pending edits it would lose', () => {
  const json = JSON.parse(JSON.stringify(busy));
  expect(() => optimistic(table)(json, other)).toThrow('Optimistic that went through JSON');
  expect(() => undoable(table)(busy, other)).toThrow('with pending edits');
  expect(String(undoable(table)(idle, undo()).present.rows)).toBe('{a=1}');
});
