import { UndoHistory } from 'evermap';
import { describe, expect, test, vi } from 'vitest';
import { storages, textsOf, write } from './logs.js';
import { deaf, openTab, reload, rowsOf, startTab, withField } from './tabs.js';

const statusOf = ({ saver }) => [saver.status, saver.error?.name];

describe.each(Object.entries(storages))('on %s', (kind, newStorage) => {
  describe('one tab', () => {
    test('saves a change without being asked, and reports each status', async () => {
      const open = newStorage();
      const tab = startTab(open(), { count: 0 });
      const statuses = [tab.saver.status];
      const { subscribe } = tab.saver;
      subscribe(() => statuses.push(tab.saver.status));
      await tab.saver.ready;
      tab.set('count', 1);
      tab.set('count', 2);
      await vi.waitFor(() => expect(statuses).toEqual(['opening', 'saved', 'saving', 'saved']));
      expect(await textsOf(open())).toHaveLength(2);
      expect(await reload(open())).toEqual({ count: 2 });
    });

    test('writes nothing when it opens a log, or when nothing changed', async () => {
      const open = newStorage();
      await reload(open(), { history: UndoHistory.of(rowsOf(3)) });
      const before = await textsOf(open());
      const tab = await openTab(open(), { history: UndoHistory.of(rowsOf(0)) });
      await tab.save('history', (history) => history);
      expect(await textsOf(open())).toEqual(before);
    });

    test('rebases edits that were made while it loaded', async () => {
      const open = newStorage();
      await reload(open(), { settings: { theme: 'dark', size: 3 }, rows: rowsOf(2) });
      const tab = startTab(open(), { settings: { theme: 'light', size: 1 }, rows: rowsOf(0) });
      tab.set('settings', (settings) => ({ ...settings, size: 2 }));
      tab.set('rows', (rows) => rows.set('new', {}));
      await tab.saver.flush();
      for (const state of [tab.state, await reload(open())]) {
        expect(state.settings).toEqual({ theme: 'dark', size: 2 });
        expect([...state.rows.keys()].sort()).toEqual(['new', 'r0', 'r1']);
      }
    });

    test('replaces the entries with a checkpoint when they outgrow the last one and 64 kB', async () => {
      const open = newStorage();
      for (const [ballast, entriesBefore] of [
        [0, 6],
        [150_000, 14],
      ]) {
        await open().delete();
        const tab = await openTab(open(), { ballast: 'b'.repeat(ballast), note: {} });
        await tab.saver.flush();
        const lengths = [];
        for (let i = 0; i <= entriesBefore + 1; i++) {
          await tab.save('note', { text: String(i).padEnd(10_000) });
          await tab.saver.flush();
          lengths.push((await textsOf(open())).length);
        }
        // An empty entry follows a long checkpoint.
        const start = ballast ? 2 : 1;
        expect(lengths.slice(-3)).toEqual([start + entriesBefore, start, start + 1]);
        await tab.saver.close();
        expect(await reload(open())).toEqual(tab.state);
      }
    });

    test('does not read a long checkpoint again at each flush', async () => {
      const log = newStorage()();
      let read = [];
      const update = (from, decide) => log.update(from, (entries) => decide((read = entries)));
      const tab = await openTab({ ...deaf(log), update }, { ballast: 'b'.repeat(100_000) });
      await tab.saver.flush();
      expect(read.map(({ text }) => text.length < 200)).toEqual([true]);
    });

    test('close saves the last edit and no later one', async () => {
      const open = newStorage();
      const tab = await openTab(open(), { count: 0 });
      tab.set('count', 1);
      await Promise.all([tab.saver.close(), tab.saver.close()]);
      await expect(tab.save('count', 2)).rejects.toThrow('The saver is closed.');
      expect(await reload(open())).toEqual({ count: 1 });
    });
  });

  describe('two tabs', () => {
    test('see each other’s edits without being asked, and do not echo them', async () => {
      const open = newStorage();
      const initial = { history: UndoHistory.of(rowsOf(3)) };
      const [a, b] = await Promise.all([openTab(open(), initial), openTab(open(), initial)]);
      a.set('history', (history) => history.push(history.present.delete('r1')));
      await vi.waitFor(() => expect(b.state.history.present.size).toBe(2));
      await Promise.all([b.saver.flush(), a.saver.flush()]);
      expect(await textsOf(open())).toHaveLength(2);
    });

    test('see the edit that the other saved as it closed', async () => {
      const open = newStorage();
      const [a, b] = [await openTab(open(), { count: 0 }), await openTab(open(), {})];
      a.set('count', 1);
      await a.saver.flush();
      await vi.waitFor(() => expect(b.state).toEqual({ count: 1 }));
      a.set('count', 2);
      await a.saver.close();
      await vi.waitFor(() => expect(b.state).toEqual({ count: 2 }));
    });

    test('merge field by field, and the later save wins', async () => {
      const open = newStorage();
      const a = await openTab(deaf(open()), { rows: rowsOf(3) });
      const b = await openTab(deaf(open()), {});
      await a.save('rows', (rows) => withField(rows, 'r0', { name: 'A', count: 10 }).delete('r2'));
      await b.save('rows', (rows) =>
        withField(withField(rows, 'r0', { count: 20 }), 'r2', { count: 9 }),
      );
      await a.saver.flush();
      for (const { rows } of [a.state, b.state, await reload(open())]) {
        expect([...rows.values()]).toEqual([
          { id: 'r0', name: 'A', count: 20 },
          rowsOf(2).get('r1'),
        ]);
      }
    });

    test('each undo their own edits, and a new tab gets the history that was saved last', async () => {
      const open = newStorage();
      const initial = { history: UndoHistory.of({ x: 0, y: 0, z: 0 }) };
      const [a, b] = [await openTab(deaf(open()), initial), await openTab(deaf(open()), initial)];
      const edit = (tab, fields) => tab.save('history', (h) => h.push({ ...h.present, ...fields }));
      await edit(a, { x: 1 });
      await edit(b, { y: 2 });
      await a.save('history', (history) => history.undo());
      expect(a.state.history.present).toEqual({ x: 0, y: 2, z: 0 });
      await edit(a, { z: 3 });
      await b.saver.flush();
      expect(b.state.history.undo().present).toEqual({ x: 0, y: 0, z: 3 });

      const { history } = await reload(open(), initial);
      expect([history.present, ...history.past]).toEqual([
        { x: 0, y: 2, z: 3 },
        { x: 0, y: 2, z: 0 },
      ]);
    });

    test('an edit changes one row in the other tab and is one small entry, across checkpoints', async () => {
      const open = newStorage();
      const tabs = [
        await openTab(deaf(open()), { history: UndoHistory.of(rowsOf(2000), { limit: 5 }) }),
      ];
      tabs.push(await openTab(deaf(open()), {}));
      const checkpoints = new Set();
      for (let i = 0; i < 60; i++) {
        const [writer, reader] = i % 3 ? tabs : tabs.toReversed();
        const before = reader.state.history.present;
        const name = String(i).padEnd(4000);
        await writer.save('history', (h) => h.push(withField(h.present, `r${i}`, { name })));
        await writer.saver.flush();
        await reader.saver.flush();
        expect(before.diff(reader.state.history.present).map(({ key }) => key)).toEqual([`r${i}`]);
        const [checkpoint, ...entries] = await textsOf(open());
        checkpoints.add(checkpoint);
        expect(entries.at(-1)?.length ?? 0).toBeLessThan(10_000);
      }
      expect(checkpoints.size).toBeGreaterThan(2);
    });

    test('after clear in one, the other does not write the log back, or into the next user’s', async () => {
      const open = newStorage();
      const [a, b] = [await openTab(open(), { user: 'ann' }), await openTab(open(), {})];
      const asleep = await openTab(deaf(open()), {});
      await a.saver.clear();
      await vi.waitFor(() => expect(statusOf(b)).toEqual(['damaged', 'DeletedLogError']));
      await expect(b.save('draft', 'secret')).rejects.toThrow('deleted');
      expect(await textsOf(open())).toEqual([]);

      await reload(open(), { user: 'bob' });
      await expect(asleep.save('draft', 'secret')).rejects.toThrow('deleted');
      await expect(b.saver.flush()).rejects.toThrow('deleted');
      expect([asleep.state.user, await reload(open())]).toEqual(['ann', { user: 'bob' }]);
    });

    test('recover in one writes a deleted log again, and the other goes on with it', async () => {
      const open = newStorage();
      const [a, b] = [await openTab(open(), { x: 0, y: 0 }), await openTab(open(), {})];
      await open().delete();
      await expect(a.save('x', 1)).rejects.toThrow('deleted');
      await expect(b.save('y', 2)).rejects.toThrow('deleted');
      await a.saver.recover();
      await vi.waitFor(() => expect([a.state, b.saver.status]).toEqual([{ x: 1, y: 2 }, 'saved']));
    });
  });

  describe('versions', () => {
    const migrate = ({ name }) => ({ names: [name] });

    test('a log is migrated once, and an old tab stops writing', async () => {
      const open = newStorage();
      const old = await openTab(open(), { name: 'tea' }, { version: 1 });
      const counted = vi.fn((state) => ({ ...migrate(state), id: counted.mock.calls.length }));
      const options = { version: 2, migrate: counted };
      const tabs = await Promise.all([1, 2].map(() => openTab(open(), { names: [] }, options)));
      for (const { state } of tabs) expect(state).toEqual({ names: ['tea'], id: 1 });
      expect(await textsOf(open())).toHaveLength(1);
      // Without a lock, both tabs work out the migration, and the first to store it wins.
      const runs = kind === 'indexedDbLog' ? 2 : 1;
      expect(counted.mock.calls).toEqual(Array(runs).fill([{ name: 'tea' }, 1]));

      await vi.waitFor(() => expect(old.saver.status).toBe('outdated'));
      const before = await textsOf(open());
      await expect(old.save('name', 'jam')).rejects.toThrow(
        'The log has version 2, and this code has version 1.',
      );
      await expect(old.saver.recover()).rejects.toThrow('version 2');
      expect([old.state, await textsOf(open())]).toEqual([{ name: 'jam' }, before]);
    });

    test('a newer version is outdated and not damaged, even if it holds an unknown class', async () => {
      class Money {}
      const open = newStorage();
      await reload(open(), { price: new Money() }, { version: 2, types: { Money } });
      expect((await openTab(open(), {}, { version: 1 })).saver.status).toBe('outdated');
    });

    test('so is a newer format', async () => {
      const open = newStorage();
      await reload(open(), { count: 1 });
      const [checkpoint] = await textsOf(open());
      await write(open(), checkpoint.replace(/"journal":\d+/, '"journal":99'), 'replace');
      expect((await openTab(open(), {})).saver.status).toBe('outdated');
    });

    test.each([
      ['is missing', undefined, 'Pass a migrate option.'],
      ['throws', (state) => state.no.such, 'The migration from version 0 failed: Cannot read'],
      ['is async', async (state) => state, 'got an instance of Promise'],
      ['returns nothing', () => {}, 'must return a plain object'],
    ])('a migration that %s leaves the log as it is', async (_, migrate, message) => {
      const open = newStorage();
      await reload(open(), { name: 'tea' });
      const before = await textsOf(open());
      const tab = await openTab(open(), { names: [] }, { version: 1, migrate });
      expect(tab.saver.status).toBe('failed');
      await expect(tab.save('names', ['jam'])).rejects.toThrow(message);
      await expect(tab.saver.recover()).rejects.toThrow(message);
      expect(await textsOf(open())).toEqual(before);
    });
  });

  describe('a damaged log', () => {
    async function savedThrice(open, damage) {
      const tab = await openTab(open(), { a: 0, b: 0, c: 0 });
      for (const name of 'abc') await tab.save(name, 1);
      await tab.saver.close();
      const texts = damage(await textsOf(open()));
      for (const [i, text] of texts.entries()) await write(open(), text, i ? 'append' : 'replace');
      return texts;
    }
    const torn = (i) => (texts) => texts.with(i, texts[i].slice(0, -9));

    test.each([
      ['a torn entry', torn(2), 2, { a: 1, b: 0, c: 9 }],
      ['a missing entry', (texts) => texts.toSpliced(2, 1), 1, { a: 1, b: 0, c: 9 }],
      ['a torn checkpoint', torn(0), 4, { a: 5, b: 5, c: 9 }],
      ['someone else’s data', () => ['{"a":1}'], 1, { a: 5, b: 5, c: 9 }],
    ])('with %s loads what it can, and is kept until recover', async (_, damage, lost, shown) => {
      const open = newStorage();
      const texts = await savedThrice(open, damage);
      const tab = await openTab(open(), { a: 5, b: 5, c: 5 });
      expect(statusOf(tab)).toEqual(['damaged', 'DamagedLogError']);
      const message = `The last ${lost === 1 ? 'save' : `${lost} saves`} cannot be read.`;
      await expect(tab.save('c', 9)).rejects.toThrow(message);
      expect([tab.state, await textsOf(open())]).toEqual([shown, texts]);

      await tab.saver.recover();
      expect(statusOf(tab)).toEqual(['saved', undefined]);
      expect(await reload(open())).toEqual(shown);
    });

    test('that loses its last entries under an open tab does not take them from the store', async () => {
      const open = newStorage();
      const tab = await openTab(deaf(open()), { count: 0 });
      const [checkpoint] = await textsOf(open());
      await tab.save('count', 1);
      await write(open(), checkpoint, 'replace');
      await expect(tab.saver.flush()).rejects.toThrow('missing from the log');
      await tab.saver.recover();
      expect(await reload(open())).toEqual({ count: 1 });
    });
  });
});
