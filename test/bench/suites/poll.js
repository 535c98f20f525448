import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';
import { countOrderChanges } from '../workloads/order-changes.js';

export const flags = { shape: ['flat', 'nested'], work: ['screen', 'compare'] };
export const peers = ['@reduxjs/toolkit', '@tanstack/query-core'];

const SIZE = 100_000;
const CLIENTS = ['reconcile', 'adapter', 'array', 'replaceEqualDeep'];
const COMPARERS = ['reconcile', 'reconcileArray', 'loop'];

/** Taking in a poll and reading the `screen`, and the work to `compare` its rows alone. */
export async function measure(options) {
  const effort = { ...thorough(options.effort), least: options.effort.most };
  const settings = { workload: 'poll', cpuTime: options.cpuTime };
  const measureWork = (libraries, dimensions, measureCell) => {
    const cells = options.cells({ size: [SIZE], ...dimensions });
    if (cells.length === 0) return [];
    return withProcesses(libraries, settings, (runners) =>
      measureEach('poll', cells, (cell) => measureCell(runners, cell, effort)),
    );
  };
  const screens = await measureWork(CLIENTS, { shape: flags.shape, work: ['screen'] }, raceAndSave);
  const comparisons = await measureWork(COMPARERS, { shape: ['flat'], work: ['compare'] }, race);
  const counts = countOrderChanges(SIZE).map((row) => ({ library: 'evermap', ...row }));
  return { rows: [...screens, ...comparisons, ...counts] };
}

async function raceAndSave(runners, cell, effort) {
  const timed = await race(runners, cell, effort);
  const bytes = await Promise.all(runners.map(({ call }) => call('entryBytes')));
  return timed.map((row, i) => ({ ...row, bytes: bytes[i] }));
}
