import { deepPatch, Optimistic, UndoHistory } from 'evermap';
import { autosave, memoryLog } from 'evermap/storage';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { textsOf } from './logs.js';
import { faulty, openTab, reload, rowsOf, startTab, withField } from './tabs.js';

afterEach(() => void vi.useRealTimers());

test('a failed save is retried with growing delays, however often the user edits', async () => {
  vi.useFakeTimers();
  const storage = memoryLog();
  const log = faulty(storage);
  const tab = await openTab(log, { count: 0 });
  Object.assign(log, { fault: 'write', updates: 0 });
  for (let second = 1; second <= 600; second++) {
    tab.set('count', second);
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect([tab.saver.status, tab.saver.error.message]).toEqual(['failed', 'Failed to write.']);
  expect(log.updates).toBeGreaterThan(20);
  expect(log.updates).toBeLessThan(55);

  log.fault = undefined;
  await vi.advanceTimersByTimeAsync(30_000);
  expect([tab.saver.status, tab.saver.error, vi.getTimerCount()]).toEqual(['saved', undefined, 0]);
  expect(await reload(storage)).toEqual({ count: 600 });
});

test.each(['read', 'write', 'answer'])(
  'a retry after a failure to %s keeps what another tab saved meanwhile',
  async (fault) => {
    const storage = memoryLog();
    const log = faulty(storage);
    const [a, b] = [await openTab(log, { x: 0, y: 0 }), await openTab(storage, {})];
    log.fault = fault;
    await expect(a.save('x', 1)).rejects.toThrow(fault);
    await b.save('y', 2);
    log.fault = undefined;
    await a.saver.flush();
    expect(await reload(storage)).toEqual({ x: 1, y: 2 });
  },
);

test('a write whose answer was lost does not bring back an edit that was reverted since', async () => {
  const storage = memoryLog();
  const log = faulty(storage);
  const tab = await openTab(log, { x: 0 });
  log.fault = 'answer';
  await expect(tab.save('x', 1)).rejects.toThrow('answer');
  log.fault = undefined;
  await tab.save('x', 0);
  expect([tab.state, await reload(storage)]).toEqual([{ x: 0 }, { x: 0 }]);
});

describe('after other tabs have written two checkpoints', () => {
  async function failThenRevert(fault, theirs) {
    const storage = memoryLog();
    const log = faulty(storage);
    const tab = await openTab(log, { x: 0, note: '' });
    log.fault = fault;
    await expect(tab.save('x', 1)).rejects.toThrow(fault);
    tab.set('x', 0);
    for (const letter of 'ab') {
      const other = await openTab(storage, {});
      other.store.setState(theirs);
      await other.save('note', letter.repeat(80_000 * (letter === 'a' ? 1 : 2)));
      await other.saver.flush();
      await other.saver.close();
    }
    expect(JSON.parse((await textsOf(storage))[0]).meta.count).toBe(3);
    log.fault = undefined;
    await tab.saver.flush();
    return [tab.state.x, (await reload(storage)).x];
  }

  test('a write whose answer was lost does not bring back a reverted edit', async () => {
    expect(await failThenRevert('answer', {})).toEqual([0, 0]);
  });

  test('a write that was never stored is not mistaken for another tab’s equal one', async () => {
    expect(await failThenRevert('write', { x: 1 })).toEqual([1, 1]);
  });
});

test('a checkpoint lists the last write of at most 100 savers', async () => {
  const log = memoryLog();
  for (let i = 0; i < 120; i++) await reload(log, { [i]: i });
  await reload(log, {}, { version: 1, migrate: () => ({}) });
  expect(JSON.parse((await textsOf(log))[0]).meta.writes).toHaveLength(100);
});

test.each(['read', 'write'])(
  'a tab that failed to %s at its start never saves its initial state over real data',
  async (fault) => {
    const storage = memoryLog();
    const log = Object.assign(faulty(storage), { fault });
    const late = await openTab(log, { x: 0, y: 0, z: 0 });
    expect(late.saver.status).toBe('failed');
    late.set('y', 2);
    await reload(storage, { x: 1, y: 1 });
    log.fault = undefined;
    await late.saver.flush();
    expect(await reload(storage)).toEqual({ x: 1, y: 2, z: 0 });
  },
);

test('edits are still saved where there is no room for a checkpoint', async () => {
  const storage = memoryLog();
  const log = faulty(storage);
  const tab = await openTab(log, { note: '' });
  log.fault = 'checkpoint';
  for (let i = 0; i < 20; i++) await tab.save('note', String(i).padEnd(10_000));
  expect([tab.saver.status, (await textsOf(storage)).length]).toEqual(['saved', 21]);
  log.fault = undefined;
  for (let i = 20; i < 32; i++) await tab.save('note', String(i).padEnd(10_000));
  expect((await textsOf(storage)).length).toBeLessThan(8);
});

test('a value that cannot be serialized fails the save, until an edit removes it', async () => {
  vi.useFakeTimers();
  const log = memoryLog();
  const tab = await openTab(log, { box: {}, count: 0 });
  await expect(tab.save('box', { callback() {} })).rejects.toThrow(/function/i);
  tab.store.setState({ box: {}, count: 1 });
  await vi.advanceTimersByTimeAsync(0);
  expect([tab.saver.status, await reload(log)]).toEqual(['saved', { box: {}, count: 1 }]);
});

test('so does an edit that brings back the saved state', async () => {
  vi.useFakeTimers();
  const tab = await openTab(memoryLog(), { box: null });
  await expect(tab.save('box', { callback() {} })).rejects.toThrow(/function/i);
  tab.set('box', null);
  await vi.advanceTimersByTimeAsync(0);
  expect([tab.saver.status, tab.saver.error, vi.getTimerCount()]).toEqual(['saved', undefined, 0]);
});

test.each([
  ['throws', () => JSON.parse('invalid'), 'JSON'],
  ['does nothing', () => {}, 'did not change its state'],
])('a store whose setState %s does not save its initial state', async (_, refusal, cause) => {
  const log = memoryLog();
  await reload(log, { count: 5, note: 'saved' });
  const store = createStore(() => ({ count: 0, note: '' }));
  const guarded = { ...store, setState: refusal };
  const saver = autosave(guarded, { log });
  await saver.ready;
  store.setState({ note: 'edited' });
  await expect(saver.flush()).rejects.toThrow(cause);
  expect(await reload(log)).toEqual({ count: 5, note: 'saved' });

  guarded.setState = store.setState;
  await saver.close();
  expect(await reload(log)).toEqual({ count: 5, note: 'edited' });
});

test('a field that is new at each read is refused, since saving it would never end', async () => {
  const state = {
    items: [1, 2],
    get odd() {
      return this.items.filter((item) => item % 2);
    },
  };
  const log = memoryLog();
  const store = createStore(() => state);
  expect(() => autosave(store, { log }).close()).toThrow('The field "odd" has a new value at each');
  await reload(log, state, { keys: ['items'] });
  expect(await reload(log)).toEqual({ items: [1, 2] });
});

test('a subscriber of the store may throw or edit while a state is loaded', async () => {
  const log = memoryLog();
  await reload(log, { count: 5, double: 0 });
  const tab = startTab(log, { count: 0, double: 0 });
  const stop = tab.store.subscribe(({ count }) => {
    stop();
    tab.set('double', count * 2);
    throw new Error('A bug in the app.');
  });
  await tab.saver.ready;
  expect(tab.saver.error.message).toBe('A bug in the app.');
  await tab.saver.flush();
  expect(await reload(log)).toEqual({ count: 5, double: 10 });
});

test('close rejects if it cannot save, and leaves no timer', async () => {
  vi.useFakeTimers();
  const log = Object.assign(faulty(memoryLog()), { close: vi.fn(async () => {}) });
  const tab = await openTab(log, { count: 0 });
  log.fault = 'write';
  tab.set('count', 1);
  await expect(tab.saver.close()).rejects.toThrow('Failed to write.');
  expect([log.close.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

test('clear wins over a load and a save that are under way', async () => {
  const log = memoryLog();
  const tab = startTab(log, { count: 0 });
  tab.set('count', 1);
  await tab.saver.clear();
  await tab.saver.ready;
  expect(await textsOf(log)).toEqual([]);
});

test('bad arguments are refused at once, with the cause', () => {
  const [store, log] = [createStore(() => ({})), memoryLog()];
  for (const [args, message] of [
    [[undefined, { log }], 'The store must be'],
    [[{ ...store, setState: undefined }, { log }], 'withSetState'],
    [[createStore(() => rowsOf(1)), { log }], 'a plain object'],
    [[store], 'The options must be'],
    [[store, { log: 'stock' }], 'The log must be'],
    [[store, { log, key: ['a'] }], 'The option must be one of'],
    [[store, { log, keys: 'a' }], 'The keys must be'],
    [[store, { log, version: '2' }], 'The version must be'],
    [[store, { log, migrate: {} }], 'migrate option must be a function'],
  ]) {
    expect(() => autosave(...args)).toThrow(message);
  }
});

test('three tabs that edit, undo, fail and restart at random agree, and lose no edit', async () => {
  const step = fc.record({
    who: fc.nat(2),
    what: fc.constantFrom('edit', 'edit', 'edit', 'undo', 'flush', 'restart', 'fault'),
    row: fc.nat(3),
    fault: fc.constantFrom(undefined, undefined, 'read', 'write', 'checkpoint', 'answer'),
  });
  const initial = { history: UndoHistory.of(rowsOf(4)) };

  // Each tab has a field of its own in every row, so what it last showed there must be the result.
  const run = async (steps) => {
    const storage = memoryLog();
    const logs = [0, 1, 2].map(() => faulty(storage));
    const tabs = await Promise.all(logs.map((log) => openTab(log, initial)));
    const expected = new Map();
    const ownCells = (who) => [...tabs[who].state.history.present.values()].map((row) => row[who]);

    for (const [i, { who, what, row, fault }] of steps.entries()) {
      const tab = tabs[who];
      const fields = { [who]: String(i).padEnd(15_000) };
      if (what === 'edit')
        tab.set('history', (h) => h.push(withField(h.present, `r${row}`, fields)));
      if (what === 'undo') tab.set('history', (history) => history.undo());
      if (what === 'edit' || what === 'undo') expected.set(who, ownCells(who));
      if (what === 'flush') await tab.saver.flush().catch(() => {});
      if (what === 'fault') logs[who].fault = fault;
      if (what === 'restart') {
        logs[who].fault = undefined;
        await tab.saver.close();
        tabs[who] = await openTab(logs[who], initial);
        tabs[who].set('history', (history) => history.clear());
      }
    }
    for (const log of logs) log.fault = undefined;
    for (const { saver } of [...tabs, ...tabs]) await saver.flush();

    const { history } = await reload(storage);
    for (const { state } of tabs) expect([...state.history.present]).toEqual([...history.present]);
    for (const [who, cells] of expected) expect(ownCells(who)).toEqual(cells);
    for (const { saver } of tabs) await saver.close();
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 60 }), run), {
    numRuns: 60,
  });
});

test('three tabs with an Optimistic send each edit once, and end with the server’s state', async () => {
  const step = fc.record({
    who: fc.nat(2),
    what: fc.constantFrom(
      'edit',
      'edit',
      'remove',
      'undo',
      'redo',
      'accept',
      'reject',
      'restart',
      'fault',
    ),
    row: fc.nat(3),
    fault: fc.constantFrom(undefined, undefined, 'read', 'write', 'checkpoint', 'answer'),
  });
  const initial = { doc: Optimistic.of(rowsOf(4)) };

  const run = async (steps) => {
    const storage = memoryLog();
    const logs = [0, 1, 2].map(() => faulty(storage));
    const tabs = await Promise.all(logs.map((log) => openTab(log, initial)));
    const [made, sent] = [new Set(), []];
    let server = rowsOf(4);

    /** What a sender does while it holds the lock. Tells whether there was an edit. */
    async function send(who, isAccepted) {
      logs[who].fault = undefined;
      await tabs[who].saver.flush();
      const [edit] = tabs[who].state.doc.pending;
      if (!edit) return false;
      sent.push(edit.id);
      if (isAccepted) server = deepPatch(server, edit.changes);
      await tabs[who].save('doc', (doc) =>
        isAccepted ? doc.confirm(edit.id) : doc.reject(edit.id),
      );
      return true;
    }

    for (const [i, { who, what, row, fault }] of steps.entries()) {
      const [key, name] = [`r${row}`, String(i).padEnd(8000)];
      const change = {
        edit: (doc) => doc.edit(doc.present.updateIfPresent(key, (old) => ({ ...old, name }))),
        remove: (doc) => doc.edit(doc.present.delete(key)),
        undo: (doc) => doc.undo(),
        redo: (doc) => doc.redo(),
      }[what];
      if (change) tabs[who].set('doc', change);
      for (const { id } of tabs[who].state.doc.pending) made.add(id);
      if (what === 'accept' || what === 'reject') await send(who, what === 'accept');
      if (what === 'fault') logs[who].fault = fault;
      if (what === 'restart') {
        logs[who].fault = undefined;
        await tabs[who].saver.close();
        tabs[who] = await openTab(logs[who], initial);
      }
    }
    for (const who of [0, 1, 2, 0, 1]) while (await send(who, true));

    expect(sent.toSorted()).toEqual([...made].sort());
    // The server may put a row that comes back elsewhere, if the row after it is gone.
    const rows = [...(await reload(storage)).doc.confirmed];
    expect(Object.fromEntries(rows)).toEqual(Object.fromEntries(server));
    for (const { state } of tabs) {
      expect([[...state.doc.confirmed], [...state.doc.present]]).toEqual([rows, rows]);
    }
    for (const { saver } of tabs) await saver.close();
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 50 }), run), {
    numRuns: 40,
  });
});
