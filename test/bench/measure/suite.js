import { librariesOfKind } from '../libraries/catalog.js';
import { effortForCell, thorough } from './effort.js';
import { withProcesses } from './processes.js';
import { measureEach } from './progress.js';
import { race } from './race.js';
import { operations } from '../workloads/operations.js';

export const MAIN_SIZES = [1000, 100_000];
export const ALL_SIZES = [8, ...MAIN_SIZES, 1_000_000];

/** Races the runners in each cell, with the effort that `effortFor` gives the cell. */
export const raceEach = (title, runners, cells, options, effortFor = effortForCell) =>
  measureEach(title, cells, (cell) => race(runners, cell, effortFor(options.effort, cell)));

/** Runs a workload in Node with those of the libraries that were asked for. */
export async function inNode(options, libraries, settings, use) {
  const chosen = options.pick('library', libraries);
  if (chosen.length === 0) return [];
  return withProcesses(chosen, { ...settings, cpuTime: options.cpuTime }, use);
}

export const mapSuite = (kind, keyType) => async (options) => {
  const cells = options.cells({ size: ALL_SIZES, keyType, operation: Object.keys(operations) });
  return {
    rows: await inNode(options, librariesOfKind[kind], { workload: 'cells', kind }, (runners) =>
      raceEach(kind, runners, cells, options),
    ),
  };
};

export const workloadSuite =
  (workload, libraries, dimensions, effortFor = thorough) =>
  async (options) => ({
    rows: await inNode(options, libraries, { workload }, (runners) =>
      raceEach(workload, runners, options.cells(dimensions), options, effortFor),
    ),
  });
