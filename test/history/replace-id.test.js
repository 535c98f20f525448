import { configureStore } from '@reduxjs/toolkit';
import { deepPatch, mergeIn, Optimistic, PersistentHashSet, PersistentLinkedMap } from 'evermap';
import {
  confirmEdit,
  freezeState,
  middlewareOptions,
  optimistic,
  replaceId,
  undo,
} from 'evermap/redux';
import { memoryLog } from 'evermap/storage';
import { createEntityAdapter } from 'evermap/toolkit';
import { describe, expect, test } from 'vitest';
import { deaf, openTab, reload } from '../storage/tabs.js';

const rows = PersistentLinkedMap.from({ a: { id: 'a' }, b: { id: 'b' } });
const drafted = (doc) =>
  doc.edit(doc.present.setAfter('a', 'new', { id: 'new', n: 0 }), { id: 'add', meta: ['new'] });
const keysOf = ({ present }) => [...present.keys()].join(' ');

describe.each([
  ['before the confirmation', (doc) => doc.replaceId('new', 7).confirm('add')],
  ['after the confirmation', (doc) => doc.confirm('add').replaceId('new', 7)],
  [
    "before the server's row",
    (doc) => doc.replaceId('new', 7).confirm('add', rows.setAfter('a', 7, { id: 7, n: 0 })),
  ],
  [
    "after the server's row",
    (doc) => doc.confirm('add', rows.setAfter('a', 7, { id: 7, n: 0 })).replaceId('new', 7),
  ],
  [
    'after an echo',
    (doc) =>
      doc
        .receive(rows.setAfter('a', 7, { id: 7, n: 0 }))
        .replaceId('new', 7)
        .confirm('add'),
  ],
])('an id that is replaced %s', (_, answer) => {
  function edited(limit) {
    let doc = drafted(Optimistic.of(rows, { limit }));
    doc = doc.edit(mergeIn(doc.present, ['new'], { n: 1 }));
    doc = doc.edit(mergeIn(doc.present, ['b'], { parent: 'new', links: ['a', 'new'] }));
    return doc.edit(doc.present.setBefore('new', 'b', doc.present.get('b'))).undo();
  }

  test.each([Infinity, 1])(
    'is gone from the states and the requests, under a limit of %s',
    (limit) => {
      const doc = answer(edited(limit));
      expect(JSON.stringify([doc, doc.history, doc.metadata])).not.toContain('new');
      expect([...doc.present]).toEqual([
        ['a', { id: 'a' }],
        [7, { id: 7, n: 1 }],
        ['b', { id: 'b', parent: 7, links: ['a', 7] }],
      ]);
      const sent = doc.pending.reduce(
        (state, { changes }) => deepPatch(state, changes),
        doc.confirmed,
      );
      expect([...sent]).toEqual([...doc.present]);
    },
  );

  test('is undone and redone under its new name', () => {
    const doc = answer(edited(Infinity));
    const oldest = doc.undo().undo().undo();
    expect([[...oldest.present], oldest.conflicts, doc.metadata.past[0]]).toEqual([
      [...rows],
      [],
      [7],
    ]);
    expect([...oldest.redo().redo().redo().present]).toEqual([...doc.present]);
    expect(keysOf(doc.redo())).toBe('a b 7');
  });

  test.each(['open', 'reloaded'])('reaches the steps of a tab that is %s', async (how) => {
    const [log, initial] = [memoryLog(), { doc: Optimistic.of(rows) }];
    const [a, b] = [
      await openTab(deaf(log), initial, { tab: 'A' }),
      await openTab(deaf(log), initial, { tab: 'B' }),
    ];
    await a.save('doc', drafted);
    await b.saver.flush();
    await b.save('doc', (doc) => doc.edit(mergeIn(doc.present, ['a'], { seen: true })));
    await b.save('doc', answer);
    if (how === 'open')
      await a.save('doc', (doc) => doc.edit(mergeIn(doc.present, ['new'], { n: 1 })));
    const { doc } = how === 'open' ? a.state : await reload(log, initial, { tab: 'A' });
    expect(JSON.stringify(doc)).not.toContain('new');
    expect([keysOf(doc), doc.present.get(7).n]).toEqual(['a 7 b', how === 'open' ? 1 : 0]);
    expect(keysOf(doc.undo().undo())).toBe('a b');
  });
});

test('an id is replaced in objects, sets, native collections and compound keys, and nowhere else', () => {
  const untouched = { note: -1 };
  const before = { table: { x: 1 }, tags: PersistentHashSet.empty(), untouched };
  const { present } = Optimistic.of(before)
    .edit({
      ...before,
      table: { x: 1, [-1]: 2, y: 3 },
      tags: before.tags.add(-1),
      native: new Map([[[-1, 0], new Set([-1])]]),
    })
    .replaceId(-1, 'id');
  expect([Object.entries(present.table).join(), [...present.tags], present.native]).toEqual([
    'x,1,id,2,y,3',
    ['id'],
    new Map([[['id', 0], new Set(['id'])]]),
  ]);
  expect(present.untouched).toBe(untouched);
});

test('a row that returns finds its neighbour under the new id', () => {
  let doc = Optimistic.of(rows);
  doc = doc.edit(doc.present.set('new', {}).set('z', {}), { id: 'add' });
  doc = doc.edit(doc.present.delete('z')).replaceId('new', 7);
  expect(keysOf(doc.undo())).toBe('a b 7 z');
});

test('an id must be a string or a number', () => {
  for (const id of [undefined, null, NaN, {}]) {
    expect(() => Optimistic.of(rows).replaceId('new', id)).toThrow(
      'id must be a string or a number',
    );
  }
});

test('the work of confirming drafts is linear in their number', () => {
  function workFor(count) {
    let work = 0;
    const equivalence = {
      equals: (x, y) => x === y,
      hash: (key) => (work++, Number(key.slice(1))),
    };
    let doc = Optimistic.of(PersistentLinkedMap.empty({ equivalence }));
    for (let i = 0; i < count; i++) doc = doc.edit(doc.present.set(`t${i}`, { id: `t${i}` }));
    work = 0;
    for (const [i, { id }] of doc.pending.entries()) {
      doc = doc
        .replaceId(`t${i}`, `s${i}`)
        .confirm(id, doc.confirmed.set(`s${i}`, { id: `s${i}`, version: 1 }));
    }
    expect(doc.undo().present.size).toBe(count - 1);
    return work;
  }
  expect(workFor(400)).toBeLessThan(4.5 * workFor(100));
});

test('in Redux, it is an action', () => {
  const reducer = (state = rows, { type, payload }) =>
    type === 'added' ? state.set(payload, { id: payload }) : state;
  const store = configureStore({
    reducer: { doc: optimistic(reducer) },
    middleware: (getDefault) => getDefault(middlewareOptions).concat(freezeState),
  });
  store.dispatch({ type: 'added', payload: 'new' });
  store.dispatch(replaceId('new', 7));
  store.dispatch(confirmEdit(store.getState().doc.pending[0].id));
  store.dispatch(undo());
  expect(store.getState().doc.pending[0].changes).toEqual([
    { type: 'remove', path: [7], previous: { id: 7 } },
  ]);
});

test('a number is replaced as text too, where a table has it as its key', () => {
  const adapter = createEntityAdapter();
  const start = adapter.getInitialState();
  const doc = Optimistic.of(start)
    .edit(adapter.addOne(start, { id: -1 }))
    .replaceId(-1, 42);
  expect(adapter.getSelectors().selectById(doc.present, 42)).toEqual({ id: 42 });

  const echoed = Optimistic.of({})
    .edit({ [-1]: { id: -1 } }, { id: 'add' })
    .confirm('add');
  const both = echoed.receive({ ...echoed.confirmed, 7: { id: 7, version: 2 } });
  expect(both.replaceId(-1, 7).present).toEqual({ 7: { id: 7, version: 2 } });
});

test("a batch of ids reaches another tab's steps and edits", async () => {
  const [log, initial] = [memoryLog(), { doc: Optimistic.of(rows) }];
  const [a, b] = [await openTab(deaf(log), initial), await openTab(deaf(log), initial)];
  const drafts = Array.from({ length: 150 }, (_, i) => `draft ${i}`);
  await a.save('doc', (doc) =>
    drafts.reduce((next, id) => next.edit(next.present.set(id, { id }), { id }), doc),
  );
  await b.saver.flush();
  await a.save('doc', (doc) => doc.edit(mergeIn(doc.present, ['draft 1'], { n: 1 })));
  await b.save('doc', (doc) =>
    drafts.reduce((next, id, i) => next.replaceId(id, i).confirm(id), doc),
  );
  await a.saver.flush();
  const { doc } = a.state;
  expect([
    doc.pending[0].changes[0].path,
    doc.labels.past.length,
    doc.undo().undo().present.has(149),
  ]).toEqual([[1, 'n'], 151, false]);
});
