// Never regenerate these fixtures: ed0d25e wrote them, and they stand for the logs that users have.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { indexedDbLog } from 'evermap/storage';
import { fileLog } from 'evermap/storage/file';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import { scratchFolder } from './logs.js';
import { openTab, reload } from './tabs.js';

const fixture = (name) => new URL(`fixtures/${name}-ed0d25e.jsonl`, import.meta.url);

const released = {
  'a file'() {
    const path = join(scratchFolder(), 'state.log');
    copyFileSync(fixture('file'), path);
    return fileLog(path);
  },
  async IndexedDB() {
    const database = await openDB('released', 2, {
      upgrade(created) {
        for (const name of ['entries', 'damaged'])
          created.createObjectStore(name, { autoIncrement: true });
      },
    });
    for (const line of readFileSync(fixture('indexed-db'), 'utf8').trim().split('\n')) {
      const [key, record] = JSON.parse(line);
      await database.add('entries', record, key);
    }
    database.close();
    return indexedDbLog('released');
  },
};

const counts = (rows) => [...rows].map(([name, { count }]) => `${count} ${name}`).join(', ');

test.each(Object.entries(released))('a log in %s opens whole, and takes edits', async (_, load) => {
  const log = await load();
  const tab = await openTab(log, {}, { version: 2 });
  expect(tab.state.theme).toBe('dark');
  await tab.save('theme', 'sepia');
  await tab.saver.close();

  const { doc, history, ...rest } = await reload(log, {}, { version: 2 });
  expect(rest).toEqual({ theme: 'sepia' });
  expect([doc.pending.map(({ id }) => id), doc.labels.past]).toEqual([['b'], ['Count', 'Remove']]);
  expect([doc.confirmed, doc.present, doc.undo().undo().present].map(counts)).toEqual([
    '2 tea, 5 jam',
    '2 tea',
    '1 tea, 5 jam',
  ]);
  expect([...history.past, history.present, ...history.future].map(counts)).toEqual([
    '1 tea, 5 jam',
    '1 tea, 5 jam, 3 thé',
    '5 jam, 3 thé',
  ]);
});
