import { librariesOfKind } from '../libraries/catalog.js';
import { brisk, effortForCell, thorough } from './effort.js';
import { engines } from './engines.js';
import { withProcesses } from './processes.js';
import { versionOf } from './programs.js';
import { measureEach } from './progress.js';
import { race } from './race.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { operations, operationsOf } from '../workloads/operations.js';

export const MAIN_SIZES = [1000, 100_000];

/** Races the runners in each cell, with the effort that `effortFor` gives the cell. */
export const raceEach = (title, runners, cells, options, effortFor = effortForCell) =>
  measureEach(title, cells, (cell) => race(runners, cell, effortFor(options.effort, cell)));

/** Runs a workload in Node with those of the libraries that were asked for. */
export async function inNode(options, libraries, settings, use) {
  const chosen = options.contenders(libraries);
  if (chosen.length === 0) return [];
  return withProcesses(chosen, { ...settings, cpuTime: options.cpuTime }, use);
}

/** Races the cells on each engine that is installed, and gives each engine's version too. */
async function raceOnEngines(options, libraries, settings, cells, effortFor) {
  const result = { engines: {}, rows: [] };
  const contenders = options.contenders(libraries);
  if (cells.length === 0 || contenders.length === 0) return result;
  for (const engine of options.pick('engine', Object.keys(engines))) {
    const { product, find, needs, start } = engines[engine];
    const program = find();
    if (!program) {
      console.error(`Skipping ${engine}: it needs ${needs}.`);
      continue;
    }
    try {
      const rows = await start(
        contenders,
        { ...settings, program, cpuTime: options.cpuTime },
        (runners) => raceEach(`${settings.kind} in ${engine}`, runners, cells, options, effortFor),
      );
      result.rows.push(...rows.map((row) => ({ engine, ...row })));
      result.engines[engine] = `${product} ${versionOf(program)}`;
    } catch (error) {
      // One broken engine should not cost the minutes that the others take.
      console.error(`The ${settings.kind} suite stopped in ${engine}: ${error.message}`);
      process.exitCode = 1;
    }
  }
  return result;
}

/** The single operations of one kind of map, on every engine. */
export const mapSuite = (kind) => (options) => {
  const cells = options.cells({
    size: [8, ...MAIN_SIZES],
    keyType: primitiveKeyTypes,
    operation: Object.keys(operationsOf(kind)),
  });
  return raceOnEngines(options, librariesOfKind[kind], { workload: 'cells', kind }, cells, brisk);
};

/** The single operations of one kind of map, in Node alone. */
export function raceOperations(options, kind, dimensions) {
  const cells = options.cells({ kind: [kind], ...dimensions, operation: Object.keys(operations) });
  if (cells.length === 0) return [];
  return inNode(options, librariesOfKind[kind], { workload: 'cells', kind }, (runners) =>
    raceEach(kind, runners, cells, options),
  );
}

export const workloadSuite =
  (workload, libraries, dimensions, effortFor = thorough) =>
  async (options) => ({
    rows: await inNode(options, libraries, { workload }, (runners) =>
      raceEach(workload, runners, options.cells(dimensions), options, effortFor),
    ),
  });
