import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';
import { countOrderChanges } from '../workloads/order-changes.js';

export const flags = { shape: ['flat', 'nested'] };
export const peers = ['@reduxjs/toolkit', '@tanstack/query-core'];

const SIZE = 100_000;
const CLIENTS = ['reconcile', 'adapter', 'array', 'replaceEqualDeep'];

/** Taking in a poll, and reading the screen. */
export async function measure(options) {
  const cells = options.cells({ size: [SIZE], shape: flags.shape });
  const effort = { ...thorough(options.effort), least: options.effort.most };
  const settings = { workload: 'poll', cpuTime: options.cpuTime };
  const rows = await withProcesses(CLIENTS, settings, (runners) =>
    measureEach('poll', cells, async (cell) => {
      const timed = await race(runners, cell, effort);
      const bytes = await Promise.all(runners.map(({ call }) => call('entryBytes')));
      return timed.map((row, i) => ({ ...row, bytes: bytes[i] }));
    }),
  );
  const counts = countOrderChanges(SIZE);
  return { rows: [...rows, ...counts.map((row) => ({ library: 'evermap', ...row }))] };
}
