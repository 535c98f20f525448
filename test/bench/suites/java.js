import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

/** What a user would pick for each job instead. */
const peerOfJob = { merge: 'native', put: 'native', tree: 'js-sdsl', lru: 'lru-cache' };

export const flags = { job: Object.keys(peerOfJob) };

/**
 * A row has `library`, `job`, `size`, and `time` in nanoseconds for one call or request. One for
 * `put` also has the `bytes` of an entry.
 */
export async function measure(options) {
  async function raceAndWeigh(runners, cell) {
    const rows = await race(runners, cell, thorough(options.effort));
    if (cell.job !== 'put') return rows;
    const bytes = await Promise.all(runners.map(({ call }) => call('bytesPerEntry', cell.size)));
    return rows.map((row, i) => ({ ...row, bytes: bytes[i] }));
  }
  const measureCell = (cell) =>
    withProcesses(
      options.pick('library', ['evermap', peerOfJob[cell.job]]),
      { workload: 'java', cpuTime: options.cpuTime },
      (runners) => raceAndWeigh(runners, cell),
    );
  const cells = options.cells({ job: Object.keys(peerOfJob), size: [1000, 100_000] });
  return { rows: await measureEach('java', cells, measureCell) };
}
