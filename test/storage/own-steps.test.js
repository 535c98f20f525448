// Undo steps belong to one tab. test/tabs checks the same rules on generated scripts.
import { readFileSync } from 'node:fs';
import {
  mergeIn,
  Optimistic,
  PersistentHashMap,
  PersistentHashSet,
  PersistentLinkedMap,
  UndoHistory,
} from 'evermap';
import { deserialize } from 'evermap/serialize';
import { autosave, memoryLog } from 'evermap/storage';
import { describe, expect, test } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { ANSWERS_KEPT } from '../../src/history/optimistic/parts.js';
import { textsOf, write } from './logs.js';
import { deaf, openTab, reload, rowsOf, startTab } from './tabs.js';

const counts = (doc) => [...doc.present.values()].map((row) => row.count);
const change = (doc, next, options) => (doc.edit ?? doc.push).call(doc, next, options);
const edit = (tab, key, count, options) =>
  tab.save('doc', (doc) => change(doc, mergeIn(doc.present, [key], { count }), options));

describe.each([UndoHistory, Optimistic])('the steps of $name', (Kind) => {
  const initial = { doc: Kind.of(rowsOf(3)), theme: 'light' };
  const open = (log, tab, options) => openTab(deaf(log), initial, { tab, ...options });
  const labelsOf = async (log, tab, options) =>
    (await reload(log, initial, { tab, ...options })).doc.labels.past;

  test.each([['A', 'B'], []])(
    'outlast a save of another tab that made none, with the names %s and %s',
    async (one, two) => {
      const log = memoryLog();
      const [a, b] = [await open(log, one), await open(log, two)];
      await a.save('doc', (doc) => change(doc, doc.present.delete('r0')));
      await b.save('theme', 'dark');
      await b.save(
        'doc',
        (doc) =>
          doc.receive?.(mergeIn(doc.confirmed, ['r1'], { count: 7 })) ??
          doc.absorb(mergeIn(doc.present, ['r1'], { count: 7 })),
      );
      expect(counts((await reload(log, initial, { tab: one })).doc.undo())).toEqual([0, 7, 2]);
    },
  );

  test('go back to their own tab, and a new tab gets the latest', async () => {
    const log = memoryLog();
    const [a, b] = [await open(log, 'A'), await open(log, 'B')];
    await edit(a, 'r0', 10, { label: 'A', meta: ['r0'] });
    await edit(b, 'r1', 11, { label: 'B' });
    const { doc } = await reload(log, initial, { tab: 'A' });
    expect([counts(doc.undo()), doc.metadata.past]).toEqual([[0, 11, 2], [['r0']]]);
    expect([await labelsOf(log, 'B'), await labelsOf(log, 'C'), await labelsOf(log)]).toEqual([
      ['B'],
      ['B'],
      ['B'],
    ]);
    expect(Object.keys(await reload(log))).toEqual(['doc', 'theme']);
  });

  test('are not replaced by a duplicated tab that only takes in news', async () => {
    const log = memoryLog();
    const a = await open(log, 'A');
    await edit(a, 'r0', 10, { label: 'One' });
    const copy = await open(log, 'A');
    await edit(a, 'r1', 11, { label: 'Two' });
    await copy.saver.flush();
    await copy.save(
      'doc',
      (doc) => doc.confirm?.(doc.pending[0].id) ?? doc.absorb(doc.present.delete('r2')),
    );
    expect(await labelsOf(log, 'A')).toEqual(['One', 'Two']);
  });

  test('of a group that goes on after another tab has saved are undone whole', async () => {
    const log = memoryLog();
    const [a, b] = [await open(log, 'A'), await open(log, 'B')];
    await edit(a, 'r0', 10, { group: 'drag' });
    await edit(b, 'r1', 11);
    await a.saver.flush();
    await edit(a, 'r0', 20, { group: 'drag' });
    expect(counts((await reload(log, initial, { tab: 'A' })).doc.undo())).toEqual([0, 11, 2]);
  });

  test('are kept for a few recent tabs only', async () => {
    const log = memoryLog();
    const tabs = await Promise.all(Array.from({ length: 9 }, (_, i) => open(log, `${i}`)));
    for (const [i, tab] of tabs.entries()) await edit(tab, 'r0', 10 + i, { label: `${i}` });
    const found = [];
    for (const i of tabs.keys()) found.push(...(await labelsOf(log, `${i}`)));
    expect(found.join('')).toBe('888345678');
  });

  test('are migrated for the tab that upgrades, and never stay in the old shape', async () => {
    const log = memoryLog();
    const tabs = [await open(log, 'A'), await open(log, 'B'), await open(log, 'C')];
    for (const [i, tab] of tabs.entries()) await edit(tab, `r${i}`, 10 + i, { label: 'ABC'[i] });
    const migrate = (old) => {
      expect(Object.keys(old)).toEqual(['doc', 'theme']);
      return { doc: old.doc.map((rows) => rows.mapValues(({ count }) => ({ count: `${count}` }))) };
    };
    for (const tab of 'AB') {
      const { doc } = await reload(log, initial, { tab, version: 1, migrate });
      expect([doc.labels.past, counts(doc.undo())]).toEqual([['A'], ['0', '11', '12']]);
    }
  });

  test('are kept for each document in a map, and go with their document', async () => {
    const log = memoryLog();
    const tabs = [];
    for (const tab of 'AB')
      tabs.push(await openTab(deaf(log), { docs: PersistentHashMap.empty() }, { tab }));
    const [a, b] = tabs;
    const retitle =
      (title) =>
      (doc = Kind.of({ title: '', secret: '' })) =>
        change(doc, { ...doc.present, ...title });
    await a.save('docs', (docs) => docs.update(7, retitle({ secret: 'Hush' })));
    await b.saver.flush();
    await b.save('docs', (docs) => docs.update(7, retitle({ title: 'B' })));
    expect((await reload(log, {}, { tab: 'A' })).docs.get(7).undo().present).toEqual({
      title: 'B',
      secret: '',
    });

    await b.save('docs', (docs) => docs.delete(7));
    await reload(log, {}, { version: 1, migrate: (old) => old });
    expect(`${await textsOf(log)}`).not.toContain('Hush');
  });

  test('keep their label, atomic and meta if they are made before the load has ended', async () => {
    const log = memoryLog();
    await edit(await open(log, 'A'), 'r2', 12);
    const tab = startTab(deaf(log), initial);
    const both = (rows) => mergeIn(mergeIn(rows, ['r0'], { count: 10 }), ['r1'], { count: 11 });
    await tab.save('doc', (doc) =>
      change(doc, both(doc.present), { atomic: true, label: 'Both', meta: 5 }),
    );
    const other = await open(log, 'B');
    await edit(other, 'r1', 21);
    await tab.saver.flush();
    const { doc } = tab.state;
    expect([counts(doc.undo()), doc.labels.past[1], doc.metadata.past[1]]).toEqual([
      [10, 21, 12],
      'Both',
      5,
    ]);
  });
});

test('a tab must be a string', () => {
  expect(() =>
    autosave(
      createStore(() => ({})),
      { log: memoryLog(), tab: 1 },
    ),
  ).toThrow('tab must be a string');
});

test('a value that contains itself can be replaced while another tab saves', async () => {
  const ring = (n) => {
    const value = { n };
    return Object.assign(value, { self: value });
  };
  const log = memoryLog();
  const [a, b] = [
    await openTab(deaf(log), { ring: ring(1), n: 0 }, { tab: 'A' }),
    await openTab(deaf(log), {}),
  ];
  await a.save('ring', ring(2));
  await b.save('n', 1);
  expect([b.state.ring.self.n, (await reload(log)).n]).toEqual([2, 1]);
});

describe('a tab that is away while its edits are answered', () => {
  async function answered(count, saveEach) {
    const [log, initial] = [memoryLog(), { doc: Optimistic.of(rowsOf(3)) }];
    const [a, b] = [
      await openTab(deaf(log), initial, { tab: 'A' }),
      await openTab(deaf(log), initial, { tab: 'B' }),
    ];
    await edit(a, 'r2', 12, { id: 'early', label: 'Early' });
    await a.save('doc', (doc) => doc.confirm('early'));
    await edit(a, 'r0', 6666, { label: 'Rejected' });
    await edit(a, 'r0', 10, { label: 'Accepted' });
    for (let i = 0; i < count; i++) await edit(b, 'r1', 100 + i);
    for (const [i, { id }] of b.state.doc.pending.entries()) {
      b.set('doc', (doc) => (i === 1 ? doc.confirm(id) : doc.reject(id)));
      if (saveEach) await b.saver.flush();
    }
    await b.saver.flush();
    await a.saver.flush();
    return [a.state.doc, (await reload(log, initial, { tab: 'A' })).doc];
  }

  test('hears of them later', async () => {
    for (const doc of await answered(ANSWERS_KEPT - 1, true)) {
      expect([doc.labels.past, counts(doc.undo())]).toEqual([
        ['Early', 'Accepted'],
        [0, 1, 12],
      ]);
    }
  });

  test('drops the steps in doubt if it has missed too many, unless it was closed and they were kept up', async () => {
    const [open, reloaded] = await answered(ANSWERS_KEPT + 1, true);
    expect([open.labels.past, counts(open)]).toEqual([['Early'], [10, 1, 12]]);
    expect(reloaded.labels.past).toEqual(['Early', 'Accepted']);
  });
});

test('with a second tab open, the work of an answer does not grow with the queue', async () => {
  async function workFor(length) {
    let work = 0;
    const equivalence = { equals: (x, y) => x === y, hash: (key) => (work++, key) };
    const rows = PersistentLinkedMap.from(
      Array.from({ length }, (_, id) => [id, { count: 0 }]),
      { equivalence },
    );
    const [log, options] = [memoryLog(), { equivalences: { counted: equivalence } }];
    const a = await openTab(deaf(log), { doc: Optimistic.of(rows) }, { ...options, tab: 'A' });
    const b = await openTab(deaf(log), {}, { ...options, tab: 'B' });
    for (let id = 0; id < length; id++)
      a.set('doc', (doc) => doc.edit(mergeIn(doc.present, [id], { count: 1 })));
    for (let id = 0; id < 13; id++) {
      // The first answers build the indexes.
      if (id === 3) work = 0;
      await edit(a, length - 1, 2 + id);
      if (id === 0) await b.saver.flush();
      await b.save('doc', (doc) => {
        const [{ id: first }] = doc.pending;
        return id % 2
          ? doc.reject(first)
          : doc.confirm(first, mergeIn(doc.confirmed, [id], { count: 1.5, stamp: id }));
      });
    }
    return work;
  }
  expect(await workFor(1000)).toBeLessThan(1.2 * (await workFor(100)));
});

test('a log of ed0d25e opens with its steps and its queue, in which an undo still follows its edit', async () => {
  const log = memoryLog();
  const lines = readFileSync('test/storage/fixtures/queue-ed0d25e.jsonl', 'utf8')
    .trim()
    .split('\n');
  for (const line of lines) await write(log, line);
  const tab = await openTab(log, {}, { tab: 'A' });
  const { doc, notes } = tab.state;
  expect([notes.past, notes.present, notes.future]).toEqual([
    [{ a: 0, b: 0 }],
    { a: 1, b: 0 },
    [{ a: 2, b: 0 }],
  ]);
  expect(doc.labels).toEqual({ past: ['Done', 'First'], future: ['Second'] });
  const sent = ({ pending }) => pending.map(({ changes }) => changes[0].value);
  expect(sent(doc)).toEqual([6666, 1000, 5, 6666]);

  await tab.save('doc', doc.reject('first'));
  const { doc: later } = await reload(log, {}, { tab: 'A' });
  const values = ({ present }) => [...present.values()].map(({ n }) => n);
  expect([sent(later), values(later), values(later.undo()), values(later.redo())]).toEqual([
    [1000, 5, 250],
    [250, 5, 1],
    [250, 5, 0],
    [1000, 5, 1],
  ]);
});

test('a pending jump that ed0d25e saved follows its edits too', () => {
  const doc = deserialize(readFileSync('test/storage/fixtures/jump-ed0d25e.json', 'utf8'));
  expect(doc.redo().redo().present).toEqual({ a: 6666, b: 2 });
  expect(doc.reject('bad').redo().redo().present).toEqual({ a: 1, b: 2 });
});

describe('while a store loads', () => {
  const initial = { doc: Optimistic.of(rowsOf(3)) };
  const set = (key, count, options) => (doc) =>
    doc.edit(mergeIn(doc.present, [key], { count }), options);

  test.each([
    ['an edit that the log has too', (doc) => set('r0', 5)(doc)],
    ['a confirmed edit', (doc) => set('r1', 7, { id: 'new' })(doc).confirm('new')],
  ])('the undo of %s leaves the saved state alone', async (_, change) => {
    const log = memoryLog();
    await (
      await openTab(log, initial)
    ).save('doc', (doc) => set('r0', 5, { id: 'old' })(doc).confirm('old'));
    const tab = startTab(log, initial);
    await tab.save('doc', (doc) => change(doc).undo());
    expect(counts(tab.state.doc)).toEqual([5, 1, 2]);
  });

  test.each([true, false])(
    'a rejection holds, if the last saver has closed: %s',
    async (hasClosed) => {
      const log = memoryLog();
      const a = await openTab(deaf(log), initial);
      await a.save('doc', set('r0', 6666, { id: 'bad' }));
      await (await openTab(deaf(log), initial)).save('doc', set('r1', 11));
      const closing = a.saver.close();
      if (hasClosed) await closing;
      const saver = autosave(a.store, { log: deaf(log) });
      a.set('doc', (doc) => doc.reject('bad'));
      await saver.close();
      expect([counts(a.state.doc), a.state.doc.pending.length]).toEqual([[0, 11, 2], 1]);
    },
  );
});

test('two tabs that start an Optimistic in the same place keep the edits of both', async () => {
  const log = memoryLog();
  const [a, b] = [await openTab(deaf(log), { docs: {} }), await openTab(deaf(log), {})];
  for (const [tab, id] of [
    [a, 'x'],
    [b, 'y'],
  ])
    await tab.save('docs', { one: Optimistic.of({}).edit({ [id]: 1 }, { id }) });
  expect((await reload(log)).docs.one.present).toEqual({ x: 1, y: 1 });
});

test('an array that moves into the place of a set is saved', async () => {
  const log = memoryLog();
  const tab = await openTab(log, { cells: [PersistentHashSet.from([1]), [1, 2]] });
  await tab.save('cells', (cells) => cells.slice(1));
  expect(await reload(log)).toEqual({ cells: [[1, 2]] });
});
