// What one saver's edits do to a second one on the same database, and to a React list of its rows.
import { createElement, memo, useSyncExternalStore } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { median } from '../measure/statistics.js';
import { expectSame } from './tasks.js';

const SHOWN = 50;

/** Long enough to outgrow the checkpoint of the table, so that the next one follows at once. */
const BALLAST = 20_000_000;

async function firstKeyOf(name) {
  const { openDB } = await import('idb');
  const database = await openDB(name);
  const [key] = await database.getAllKeys('entries', null, 1);
  database.close();
  return key;
}

export async function watchOtherTab(name, writer, reader) {
  const ids = reader
    .rows()
    .slice(0, SHOWN)
    .map(({ id }) => id);
  const read = () => reader.store.getState().table.present;
  let renders = 0;
  const Row = memo(({ row }) => (renders++, createElement('li', null, row.stock)));
  function List() {
    const rows = useSyncExternalStore(reader.store.subscribe, read);
    return ids.map((id) => createElement(Row, { key: id, row: rows.get(id) }));
  }
  const root = createRoot(document.body.appendChild(document.createElement('ul')));
  flushSync(() => root.render(createElement(List)));
  expectSame(renders, SHOWN, 'number of first renders');

  async function watchEdit(id, alongside = () => {}) {
    const before = read();
    const row = { ...before.get(id), stock: before.get(id).stock + 1 };
    renders = 0;
    const start = performance.now();
    const shown = new Promise((resolve) => {
      const stop = reader.store.subscribe(() => {
        if (read().get(id).stock !== row.stock) return;
        stop();
        resolve(performance.now() - start);
      });
    });
    alongside();
    await writer.edit(row);
    const time = await shown;
    for (const { saver } of [writer, reader]) await saver.flush();
    flushSync(() => {});
    const rows = [...read().values()].filter((other) => other !== before.get(other.id)).length;
    return { time: time * 1e6, rows, renders };
  }

  const entries = [];
  for (const id of ids) entries.push(await watchEdit(id));

  const checkpoints = [];
  for (const id of ids.slice(0, 2)) {
    const key = await firstKeyOf(name);
    // The ballast is removed as soon as it is saved, so that the checkpoint holds only the table.
    const addBallast = () => {
      writer.store.setState({ ballast: id.padEnd(BALLAST) });
      void writer.saver.flush().then(() => writer.store.setState({ ballast: '' }));
    };
    checkpoints.push(await watchEdit(id, addBallast));
    expectSame((await firstKeyOf(name)) > key, true, 'answer to whether a checkpoint was written');
    checkpoints.push(await watchEdit(id));
  }
  root.unmount();
  await reader.close();

  const most = (field) => Math.max(...[...entries, ...checkpoints].map((edit) => edit[field]));
  return {
    time: median(entries.map(({ time }) => time)),
    rows: most('rows'),
    renders: most('renders'),
  };
}
