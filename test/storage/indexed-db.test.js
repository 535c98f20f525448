import { UndoHistory } from 'evermap';
import { autosave, indexedDbLog } from 'evermap/storage';
import fc from 'fast-check';
import { deleteDB, openDB } from 'idb';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { entriesOf, storages, textsOf } from './logs.js';
import { openTab, reload, startTab } from './tabs.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** A tab with a window of its own, which hears nothing from other tabs. */
async function openPage(name, initial) {
  const window = new EventTarget();
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
  vi.stubGlobal('BroadcastChannel', undefined);
  const log = indexedDbLog(name);
  const tab = await openTab(log, initial);
  return Object.assign(tab, { log, fire: (type) => window.dispatchEvent(new Event(type)) });
}

function stubLocalStorage() {
  const items = Object.create({
    getItem: (key) => items[key] ?? null,
    setItem: (key, text) => (items[key] = text),
    removeItem: (key) => delete items[key],
  });
  vi.stubGlobal('document', {}).stubGlobal('localStorage', items);
  return items;
}

async function withDatabase(name, work) {
  const database = await openDB(name);
  return work(database).finally(() => database.close());
}

test('on a server it fails with the cause, and nothing keeps the store alive', async () => {
  vi.useFakeTimers();
  vi.stubGlobal('indexedDB', undefined);
  const log = indexedDbLog('shared by all requests');
  const channel = vi.fn();
  vi.stubGlobal('BroadcastChannel', channel);
  const saver = autosave(
    createStore(() => ({})),
    { log },
  );
  await saver.ready;
  expect([saver.status, saver.error.message]).toEqual([
    'failed',
    'IndexedDB is not available here.',
  ]);
  expect([vi.getTimerCount(), channel.mock.calls.length, log.listeners.size]).toEqual([0, 0, 0]);
});

test('an upgrade that is blocked says so, also to those behind it, and goes on afterwards', async () => {
  const name = crypto.randomUUID();
  const old = await openDB(name, 2, {
    upgrade(created) {
      for (const store of ['entries', 'damaged'])
        created.createObjectStore(store, { autoIncrement: true });
    },
  });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const first = await openTab(indexedDbLog(name), { a: 1 });
  const second = startTab(indexedDbLog(name), { b: 2 });
  await vi.advanceTimersByTimeAsync(5000);
  for (const { saver } of [first, second]) expect(saver.error.message).toMatch('is blocked');
  old.close();
  await vi.waitFor(() =>
    expect([first.state, second.state]).toEqual(Array(2).fill({ a: 1, b: 2 })),
  );
});

test('its tab is kept in sessionStorage, where that exists and works', () => {
  const newSession = (items = new Map()) =>
    vi.stubGlobal('sessionStorage', {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, text) => items.set(key, text),
    });
  newSession();
  const { tab } = indexedDbLog('a');
  expect([typeof tab, indexedDbLog('a').tab]).toEqual(['string', tab]);
  newSession();
  expect(indexedDbLog('a').tab).not.toBe(tab);
  for (const storage of [undefined, { getItem: () => null, setItem: () => JSON.parse('') }]) {
    vi.stubGlobal('sessionStorage', storage);
    expect(indexedDbLog('a').tab).toBeUndefined();
  }
});

test('every entry goes through an update method that the app has replaced', async () => {
  const log = storages.indexedDbLog()();
  const update = log.update.bind(log);
  const reverse = (entry) => entry && { ...entry, text: [...entry.text].reverse().join('') };
  log.update = (from, decide) => update(from, (entries) => reverse(decide(entries.map(reverse))));
  await (await openTab(log, { count: 0 })).save('count', 1);
  expect((await textsOf({ update })).map((text) => text[0])).toEqual(['}', '}']);
  expect(await reload(log)).toEqual({ count: 1 });
});

describe('a write that another tab was ahead of', () => {
  test('is no entry, wherever a read starts, even if its page did not live to delete it', async () => {
    const name = crypto.randomUUID();
    const tab = await openPage(name, { count: 0 });
    await tab.save('count', 1);
    await withDatabase(name, async (database) => {
      await database.add('entries', { type: 'replace', text: 'late', id: 'x.1', after: 1 });
      await database.add('entries', {
        type: 'append',
        text: 'later',
        id: 'x.2',
        after: 1,
        follows: 'x.1',
      });
    });
    await tab.save('count', 2);
    const log = indexedDbLog(name);
    for (let from = 0; from <= 6; from++) {
      const keys = (await entriesOf(log, from)).map(({ key }) => key);
      expect(keys).toEqual([1, 2, 5].filter((key) => key >= from));
    }
    expect(await reload(log)).toEqual({ count: 2 });
  });

  test('is not confused with an entry that is missing', async () => {
    const name = crypto.randomUUID();
    const tab = await openPage(name, { count: 0 });
    for (const count of [1, 2]) await tab.save('count', count);
    await withDatabase(name, (database) => database.delete('entries', 2));
    expect((await openPage(name, {})).saver.status).toBe('damaged');
  });

  test('leaves nothing in an object store that was cleared', async () => {
    const name = crypto.randomUUID();
    const tab = await openPage(name, { note: '' });
    await withDatabase(name, (database) => database.clear('entries'));
    await expect(tab.save('note', 'secret')).rejects.toThrow('deleted');
    expect(await withDatabase(name, (database) => database.count('entries'))).toBe(0);
  });
});

describe('writes that the browser drops as their page closes', () => {
  async function leave(name, storedWrites) {
    const tab = await openPage(name, { count: 0 });
    const { add } = IDBObjectStore.prototype;
    let writes = 0;
    const spy = vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementation(function (record) {
      if (writes++ < storedWrites) add.call(this, record);
      return new Promise(() => {});
    });
    tab.fire('pagehide');
    for (let count = 1; count <= 12; count++) tab.set('count', count);
    spy.mockRestore();
    // The page is gone, so it reads nothing more.
    tab.log.read = () => Promise.reject(new Error('Gone.'));
  }

  test.each([0, 5, 12])('are made by the next reader, if %i of 12 were stored', async (stored) => {
    const [items, name] = [stubLocalStorage(), crypto.randomUUID()];
    await leave(name, stored);
    expect(await reload(indexedDbLog(name))).toEqual({ count: 12 });
    expect([Object.keys(items), (await textsOf(indexedDbLog(name))).length]).toEqual([[], 13]);
  });

  test.each([
    ['clear', (name) => indexedDbLog(name).delete()],
    ['other code', (name) => deleteDB(name)],
  ])('do not come back once %s has deleted the log', async (_, remove) => {
    const [items, name] = [stubLocalStorage(), crypto.randomUUID()];
    await leave(name, 0);
    await remove(name);
    expect([await textsOf(indexedDbLog(name)), Object.keys(items)]).toEqual([[], []]);
  });
});

test('tabs that edit, leave and come back at random keep each edit, and each step once', async () => {
  const step = fc.record({
    who: fc.nat(2),
    what: fc.constantFrom(
      'edit',
      'edit',
      'edit',
      'revert',
      'pagehide',
      'pageshow',
      'wait',
      'wait',
      'flush',
    ),
    turns: fc.nat(4),
  });
  const run = async (steps) => {
    stubLocalStorage();
    const name = crypto.randomUUID();
    const tabs = [];
    for (let i = 0; i < 3; i++) tabs.push(await openPage(name, { history: UndoHistory.of({}) }));
    const expected = [[], [], []];
    for (const [i, { who, what, turns }] of steps.entries()) {
      const [tab, text] = [tabs[who], String(i).padEnd(20_000)];
      if (what === 'edit') tab.set('history', (h) => h.push({ ...h.present, [who]: text }));
      if (what === 'edit') expected[who].push(text);
      if (what === 'revert' && expected[who].pop()) tab.set('history', (history) => history.undo());
      if (what.startsWith('page')) tab.fire(what);
      if (what === 'flush') await tab.saver.flush();
      for (let turn = 0; what === 'wait' && turn <= turns; turn++) await new Promise(setImmediate);
    }
    for (const { saver } of [...tabs, ...tabs]) await saver.flush();
    const { history } = await reload(indexedDbLog(name));
    for (const [who, { state, saver }] of tabs.entries()) {
      expect(state.history.present).toEqual(history.present);
      expect(history.present[who]).toBe(expected[who].at(-1));
      expect(state.history.index).toBe(expected[who].length);
      await saver.close();
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 50 }), run), {
    numRuns: 40,
  });
});
