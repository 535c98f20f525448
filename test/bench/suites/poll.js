import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

export const flags = { shape: ['flat', 'nested'] };
export const peers = ['@reduxjs/toolkit', '@tanstack/query-core'];

const CLIENTS = ['reconcile', 'adapter', 'array', 'replaceEqualDeep'];

/** Taking in a poll, and reading the screen. */
export async function measure(options) {
  const cells = options.cells({ size: [100_000], shape: flags.shape });
  const effort = { ...thorough(options.effort), least: options.effort.most };
  const settings = { workload: 'poll', cpuTime: options.cpuTime };
  const rows = await withProcesses(CLIENTS, settings, (runners) =>
    measureEach('poll', cells, async (cell) => {
      const timed = await race(runners, cell, effort);
      const bytes = await Promise.all(runners.map(({ call }) => call('entryBytes')));
      return timed.map((row, i) => ({ ...row, bytes: bytes[i] }));
    }),
  );
  return { rows };
}
