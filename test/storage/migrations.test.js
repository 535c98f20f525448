import { Optimistic, UndoHistory } from 'evermap';
import { memoryLog } from 'evermap/storage';
import { describe, expect, test } from 'vitest';
import { textsOf } from './logs.js';
import { faulty, openTab, reload } from './tabs.js';

describe('a migration that changes its argument, as Zustand’s do, counts once', () => {
  const initial = { item: { price: 0 }, note: '' };
  function migrate(state) {
    state.item.price *= 100;
    return state;
  }

  test('if it threw halfway at first', async () => {
    const log = memoryLog();
    await reload(log, { item: { price: 2 } });
    let attempts = 0;
    const flaky = (state) => (migrate(state) && ++attempts > 1 ? state : JSON.parse(''));
    const tab = await openTab(log, initial, { version: 1, migrate: flaky });
    expect(tab.saver.status).toBe('failed');
    await tab.saver.flush();
    expect(tab.state.item).toEqual({ price: 200 });
  });

  test('if an old tab saves before its result could be stored', async () => {
    const storage = memoryLog();
    const old = await openTab(storage, { item: { price: 2 }, note: '' });
    const log = Object.assign(faulty(storage), { fault: 'write' });
    const tab = await openTab(log, initial, { version: 1, migrate });
    await old.save('note', 'late');
    log.fault = undefined;
    await tab.saver.flush();
    expect(await reload(storage, {}, { version: 1 })).toEqual({
      item: { price: 200 },
      note: 'late',
    });
  });
});

test('a migration gets instances of registered classes', async () => {
  class Money {
    cents = 250;
  }
  const [log, types] = [memoryLog(), { Money }];
  await reload(log, { price: new Money() }, { types });
  const migrate = ({ price }) => ({ prices: [price] });
  const migrated = await reload(log, {}, { types, version: 1, migrate });
  expect(migrated).toStrictEqual({ prices: [new Money()] });
});

describe.each([
  ['a history', UndoHistory.of(1).push(2)],
  ['an Optimistic', Optimistic.of(1).edit(2)],
])('a migration of %s', (_, doc) => {
  async function migrateWith(change) {
    const log = memoryLog();
    await reload(log, { app: { doc } });
    const before = await textsOf(log);
    const migrate = ({ app }) => ({ app: { doc: change(app.doc) } });
    const tab = await openTab(log, { app: {} }, { version: 1, migrate });
    return { tab, before, after: await textsOf(log) };
  }

  test('that spreads it is refused, and the log stays', async () => {
    const { tab, before, after } = await migrateWith((old) => ({ ...old, present: 20 }));
    expect([tab.saver.status, tab.state, after]).toEqual(['failed', { app: {} }, before]);
    expect(tab.saver.error.message).toMatch(/spread app\.doc into a plain object.*map\(change\)/);
  });

  test('may map it', async () => {
    const { tab } = await migrateWith((old) => old.map((count) => count * 10));
    expect([tab.state.app.doc.present, tab.state.app.doc.undo().present]).toEqual([20, 10]);
  });

  test('may make plain data of it', async () => {
    const { tab } = await migrateWith(({ present }) => ({ present }));
    expect([tab.saver.status, tab.state.app.doc]).toEqual(['saved', { present: 2 }]);
  });
});

describe('a field that has gained or lost undo', () => {
  const values = {
    plain: { n: 1 },
    history: UndoHistory.of({ n: 1 }),
    doc: Optimistic.of({ n: 1 }),
  };
  const pairs = Object.keys(values).flatMap((saved) =>
    Object.keys(values).flatMap((own) => (saved === own ? [] : [[saved, own]])),
  );

  test.each(pairs)('from %s to %s needs a migration, and the log stays', async (saved, own) => {
    const log = memoryLog();
    await reload(log, { app: { list: values[saved] } });
    const before = await textsOf(log);
    const tab = await openTab(log, { app: { list: values[own] } });
    expect([tab.saver.status, await textsOf(log)]).toEqual(['failed', before]);
    expect(tab.saver.error.message).toMatch(/saved app\.list is .* convert it in migrate/);
    expect(tab.state.app.list).toBe(values[own]);

    const migrate = () => ({ app: { list: values[own] } });
    const migrated = await openTab(log, tab.state, { version: 1, migrate });
    expect(migrated.saver.status).toBe('saved');
  });

  test('may start as null', async () => {
    const log = memoryLog();
    await reload(log, { list: values.history });
    expect((await reload(log, { list: null })).list.present).toEqual({ n: 1 });
  });
});
