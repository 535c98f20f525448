import { Optimistic, UndoHistory } from 'evermap';
import { memoryLog } from 'evermap/storage';
import { expect, test } from 'vitest';
import { textsOf } from './logs.js';
import { deaf, openTab, reload, rowsOf, withField } from './tabs.js';

test.each([
  ['a plain state', (rows) => rows, (held) => held, (_, rows) => rows],
  ['a history', UndoHistory.of, (held) => held.present, (held, rows) => held.push(rows)],
  ['an Optimistic', Optimistic.of, (held) => held.present, (held, rows) => held.edit(rows)],
])('a tab that missed two checkpoints keeps the rows of %s', async (_, hold, rowsIn, push) => {
  const counted = (key) => (held) => push(held, withField(rowsIn(held), key, { count: -1 }));
  const log = memoryLog();
  const tab = await openTab(deaf(log), { held: hold(rowsOf(500)), note: '' });
  await tab.save('held', counted('r1'));
  const before = rowsIn(tab.state.held);

  const other = await openTab(deaf(log), {});
  await other.save('held', counted('r2'));
  for (const length of [80_000, 200_000]) {
    await other.save('note', 'x'.repeat(length));
    await other.saver.flush();
  }
  await other.saver.close();
  expect(JSON.parse((await textsOf(log))[0]).meta.count).toBe(3);

  await tab.saver.flush();
  expect(before.diff(rowsIn(tab.state.held)).map(({ key }) => key)).toEqual(['r2']);
  await tab.save('held', counted('r3'));
  const [, ...entries] = await textsOf(log);
  expect(entries.length).toBeGreaterThan(0);
  expect(entries.join('').length).toBeLessThan(2000);
  expect([...rowsIn((await reload(log)).held)]).toEqual([...rowsIn(tab.state.held)]);
});
