import { librariesOfKind } from '../libraries/catalog.js';
import { findChromium, withPages } from '../measure/chromium.js';
import { effortForCell, thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { operations } from '../workloads/operations.js';
import { adapter } from './adapter.js';
import { java } from './java.js';
import { journal } from './journal.js';
import { screen } from './screen.js';
import { undo } from './undo.js';
import { whole } from './whole.js';

const kind = Object.keys(librariesOfKind);
const operation = Object.keys(operations);
const keyType = primitiveKeyTypes;
const MAIN_SIZES = [1000, 100_000];
const ALL_SIZES = [8, ...MAIN_SIZES, 1_000_000];
const UNDO_STEPS = 1000;

/** Races the runners in each cell, with the effort that `effortFor` gives the cell. */
const raceEach = (title, runners, cells, options, effortFor = effortForCell) =>
  measureEach(title, cells, (cell) => race(runners, cell, effortFor(options.effort, cell)));

/** Runs a workload in Node with those of the libraries that were asked for. */
async function inNode(options, libraries, settings, use) {
  const chosen = options.pick('library', libraries);
  if (chosen.length === 0) return [];
  return withProcesses(chosen, { ...settings, cpuTime: options.cpuTime }, use);
}

const mapSuite = (kind, keyType) => async (options) => {
  const cells = options.cells({ size: ALL_SIZES, keyType, operation });
  return {
    rows: await inNode(options, librariesOfKind[kind], { workload: 'cells', kind }, (runners) =>
      raceEach(kind, runners, cells, options),
    ),
  };
};

const workloadSuite =
  (workload, libraries, dimensions, effortFor = thorough) =>
  async (options) => ({
    rows: await inNode(options, libraries, { workload }, (runners) =>
      raceEach(workload, runners, options.cells(dimensions), options, effortFor),
    ),
  });

async function chromium(options) {
  if (!findChromium()) {
    console.error('Skipping the browser: there is no `chromium` on the PATH.');
    return { rows: [] };
  }
  const cells = options.cells({ size: MAIN_SIZES, keyType, operation });
  const libraries = options.pick('library', librariesOfKind.hash);
  return withPages(libraries, 'hash', async (runners, browser) => ({
    browser,
    rows: await raceEach('chromium', runners, cells, options),
  }));
}

async function memory(options) {
  const cells = options.cells({ size: MAIN_SIZES, keyType });
  // A compiler in the background keeps garbage alive until it is done, which moves the scales.
  const flags = ['--no-concurrent-recompilation'];
  const weighKind = ({ kind }) =>
    inNode(options, librariesOfKind[kind], { workload: 'memory', kind, flags }, async (runners) => {
      const rows = [];
      for (const cell of cells) {
        // Nothing is timed, so the libraries can run side by side.
        const weighings = runners.map(async ({ library, call }) => ({
          library,
          kind,
          ...cell,
          ...(await call('measure', cell)),
        }));
        rows.push(...(await Promise.all(weighings)));
      }
      return rows;
    });
  return { rows: await measureEach('memory', options.cells({ kind }), weighKind) };
}

async function store(options) {
  const libraries = ['evermap', 'redux-toolkit', 'mutative'];
  const measure = (cell) =>
    inNode(options, libraries, { workload: 'store', ...cell }, async (runners) => {
      const rows = await race(runners, cell, thorough(options.effort));
      for (const [index, { call }] of runners.entries()) {
        Object.assign(rows[index], await call('weighUndoSteps', UNDO_STEPS));
      }
      return rows;
    });
  return { rows: await measureEach('store', options.cells({ size: [100_000] }), measure) };
}

async function growth(options) {
  const cells = options.cells({ kind: ['hash', 'sorted'], size: [100_000, 1_000_000, 10_000_000] });
  // Each size gets a new process, and so a new heap.
  const measure = ({ kind, size }) =>
    inNode(options, ['evermap'], { workload: 'growth', kind }, async ([{ library, call }]) => [
      { library, kind, size, ...(await call('measure', size)) },
    ]);
  return { rows: await measureEach('growth', cells, measure) };
}

async function retention(options) {
  const cells = options.cells({ kind, size: [100_000] });
  const rows = await inNode(
    options,
    ['evermap'],
    { workload: 'retention' },
    ([{ library, call }]) =>
      measureEach('retention', cells, async (cell) =>
        (await call('measure', cell)).map((row) => ({ library, ...cell, ...row })),
      ),
  );
  return { rows };
}

/** Each suite takes the options of the run, and resolves to `{ rows }`. */
export const suites = {
  hash: mapSuite('hash', [...keyType, 'object']),
  sorted: mapSuite('sorted', keyType),
  linked: mapSuite('linked', keyType),
  whole,
  java,
  words: workloadSuite('words', ['evermap', 'native'], { size: [1_000_000] }),
  diff: workloadSuite(
    'diff',
    ['evermap', 'immutable'],
    { kind, keyType, size: [100_000] },
    effortForCell,
  ),
  collisions: workloadSuite('collisions', ['evermap', 'immutable'], {
    keyType: ['ordinary', 'colliding'],
  }),
  memory,
  store,
  screen,
  adapter,
  undo,
  journal,
  chromium,
  growth,
  retention,
};
