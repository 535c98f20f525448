// Runs in Chromium: saving an edit of a large table in IndexedDB, and opening that table.
import { savers } from '../libraries/savers.js';
import { createRandom } from './keys.js';
import { watchOtherTab } from './other-tab.js';
import { checkScreen, createProducts, drawFigures, screenOf } from './products.js';
import { expectSame } from './tasks.js';

export const ownsLibraries = true;

/** These write the whole table each time, so earlier edits make no difference to opening it. */
const WRITE_WHOLE = ['zustand', 'redux-persist'];
const EDITS_BEFORE_OPENING = 400;

/**
 * Makes each write sync to disk, as evermap's do by themselves, and gives a function that waits for
 * all writes that have begun.
 */
function makeWritesDurable() {
  const { transaction } = IDBDatabase.prototype;
  const writes = [];
  IDBDatabase.prototype.transaction = function (stores, mode) {
    const created = transaction.call(this, stores, mode, { durability: 'strict' });
    const ended = (resolve, reject) => {
      created.addEventListener('complete', resolve);
      created.addEventListener('abort', () => reject(created.error));
    };
    if (mode === 'readwrite') writes.push(new Promise(ended));
    return created;
  };
  return () => Promise.all(writes.splice(0));
}

export async function start({ name }) {
  const untilDurable = makeWritesDurable();
  const open = await savers[name]();
  const random = createRandom(2);
  let rows, table, step;

  function nextEdit() {
    const index = random(rows.length);
    rows[index] = { ...rows[index], ...drawFigures(random) };
    return [rows[index], index];
  }

  /** Each step gives the milliseconds that count. */
  const steps = {
    async edit() {
      const edit = nextEdit();
      const start = performance.now();
      await table.edit(...edit);
      await untilDurable();
      return performance.now() - start;
    },
    async open() {
      await table.close();
      await untilDurable();
      table = undefined;
      globalThis.gc();
      const start = performance.now();
      table = await open(name);
      const screen = screenOf(table.rows());
      const time = performance.now() - start;
      expectSame(table.rows().length, rows.length, 'number of rows');
      checkScreen(screen, screenOf(rows));
      // What a library writes after loading must not fall into the turn of the next one.
      await table.edit(...nextEdit());
      await untilDurable();
      return time;
    },
  };

  return {
    async prepare({ task, size }) {
      if (!table) {
        rows = createProducts(size);
        table = await open(name, [...rows]);
        await untilDurable();
        const edits = WRITE_WHOLE.includes(name) ? 0 : EDITS_BEFORE_OPENING;
        for (let i = 0; i < edits; i++) await steps.edit();
      }
      step = steps[task];
      return true;
    },
    async sample(duration) {
      let [total, count] = [0, 0];
      for (; total < duration; count++) total += await step();
      return (total * 1e6) / count;
    },
    /** Throws unless every edit is found in the database. */
    async verify() {
      await steps.open();
    },
    async otherTab() {
      return watchOtherTab(name, table, await open(name));
    },
  };
}
