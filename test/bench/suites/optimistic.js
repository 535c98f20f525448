import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

export const peers = ['@tanstack/db'];

const AT_BOTH_SIZES = ['plain', 'confirm', 'receive', 'rejectOldest', 'rejectAny'];
const CONTENDERS = {
  100_000: [
    ...AT_BOTH_SIZES,
    'tanstack-db',
    'drain1000',
    'drain10000',
    'drafts1000',
    'tabs100',
    'tabs10000',
  ],
  1_000_000: AT_BOTH_SIZES,
};
const EDITS = [10_000, 100_000];

/** Optimistic edits and the server's answers, each with a read of the screen. */
export async function measure(options) {
  const settings = { workload: 'optimistic', cpuTime: options.cpuTime };
  const effort = { ...thorough(options.effort), least: 3 };
  const timed = await measureEach(
    'optimistic',
    options.cells({ size: [100_000, 1_000_000] }),
    (cell) =>
      withProcesses(CONTENDERS[cell.size], settings, async (runners) => {
        const rows = await race(runners, cell, effort);
        await Promise.all(runners.map(({ call }) => call('check')));
        return rows;
      }),
  );
  const weighed = await withProcesses(['confirm', 'plain'], settings, (runners) =>
    Promise.all(
      runners.map(async ({ call, library }) => {
        await call('prepare', { size: 100_000 });
        const heaps = await call('heapAfter', EDITS);
        return EDITS.map((edits, i) => ({ library, edits: String(edits), bytes: heaps[i] }));
      }),
    ),
  );
  return { rows: [...timed, ...weighed.flat()] };
}
