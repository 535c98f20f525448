import { effortForCell, thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

const SIZES = [1000, 100_000, 1_000_000];

/** Races each library at each size. All take turns, so two sizes compare as well as two libraries. */
function inStores(options) {
  const library = ['evermap', 'tanstack-db', 'tanstack-db-sum', 'redux-toolkit', 'plain-array'];
  const entrants = options
    .cells({ size: SIZES, library })
    // To fit the time, only TanStack DB's faster way loads a million rows.
    .filter(({ size, library }) => size < 1_000_000 || library !== 'tanstack-db-sum');
  const settings = { workload: 'screen', cpuTime: options.cpuTime };
  const effort = thorough(options.effort);

  async function measureCell(runners, operation) {
    const sized = runners.map(({ call, ...runner }, i) => ({
      ...runner,
      call: (method, argument) =>
        call(method, method === 'prepare' ? { ...argument, size: entrants[i].size } : argument),
    }));
    // A process that has waited for its turn starts with cold caches, which a long sample outlasts.
    const rows = await race(sized, { operation }, { ...effort, sample: 4 * effort.sample });
    const method = operation === 'startUp' ? 'bytesPerRow' : 'checkSteps';
    const bytes = await Promise.all(runners.map(({ call }) => call(method)));
    return rows.map((row, i) => ({ ...row, ...entrants[i], bytesPerRow: bytes[i] }));
  }

  return withProcesses(
    entrants.map(({ library }) => library),
    settings,
    (runners) =>
      measureEach('screen', [{ operation: 'startUp' }, { operation: 'step' }], ({ operation }) =>
        measureCell(runners, operation),
      ),
  );
}

function againstArrays(options) {
  const libraries = options.pick('library', ['evermap', 'native']);
  const cells = options
    .cells({ size: SIZES, kind: ['linked', 'hash', 'sorted'] })
    // To fit the time, a million rows go only in the entity adapter's kind of map.
    .filter(({ size, kind }) => size < 1_000_000 || kind === 'linked')
    .flatMap((cell) => ['firstRun', 'allReplaced'].map((operation) => ({ ...cell, operation })))
    .flatMap((cell) => ['page', 'screen'].map((query) => ({ ...cell, query })));
  const settings = { workload: 'whole-screen', cpuTime: options.cpuTime };
  return withProcesses(libraries, settings, (runners) =>
    measureEach('screen', cells, (cell) =>
      race(runners, cell, effortForCell(options.effort, cell)),
    ),
  );
}

/** A screen of the ten dearest active rows and the stock of ten groups. */
export async function measure(options) {
  return { rows: [...(await inStores(options)), ...(await againstArrays(options))] };
}
