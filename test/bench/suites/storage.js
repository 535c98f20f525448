import { createRequire } from 'node:module';
import { savers } from '../libraries/savers.js';
import { findChromium, withPages } from '../measure/chromium.js';
import { thorough } from '../measure/effort.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';
import { describeEnvironment } from '../results.js';

export const peers = ['zustand', 'redux-persist', 'idb-keyval', 'yjs', 'y-indexeddb'];

/** The tests use these two as well, so they are installed with the project and not with the peers. */
function environment() {
  const { peers, ...machine } = describeEnvironment();
  const versionOf = (name) => [
    name,
    createRequire(import.meta.url)(`${name}/package.json`).version,
  ];
  return {
    ...machine,
    peers: { ...peers, ...Object.fromEntries(['zustand', 'redux-persist'].map(versionOf)) },
  };
}

export async function measure(options) {
  if (options.pick('library', ['evermap']).length === 0) return { rows: [] };
  if (!findChromium()) {
    console.error('Skipping the browser: there is no `chromium` on the PATH.');
    return { rows: [] };
  }
  // Opening comes first, while each log has the same number of edits in it.
  const cells = options.cells({ size: [100_000], task: ['open', 'edit'] });
  if (cells.length === 0) return { rows: [] };
  const effort = { ...thorough(options.effort), least: options.effort.least + 2 };

  const settings = { workload: 'storage', onDisk: true };
  return withPages(Object.keys(savers), settings, async (runners, browser) => {
    const rows = await measureEach('storage', cells, (cell) => race(runners, cell, effort));
    for (const { call } of runners) await call('verify');
    const { library, call } = runners.find(({ library }) => library === 'evermap-undo');
    rows.push({ library, size: cells[0].size, task: 'other tab', ...(await call('otherTab')) });
    return { browser, environment: environment(), rows };
  });
}
