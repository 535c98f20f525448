import { thorough } from '../measure/effort.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';
import { inNode, MAIN_SIZES } from '../measure/suite.js';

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
    const weigh = ({ library }) =>
      runners.find((runner) => runner.library === library).call('bytesPerEntry', cell.size);
    return Promise.all(rows.map(async (row) => ({ ...row, bytes: await weigh(row) })));
  }
  const libraries = [...new Set(['evermap', ...Object.values(peerOfJob)])];
  const cells = options.cells({ job: Object.keys(peerOfJob), size: MAIN_SIZES });
  return {
    rows: await inNode(options, libraries, { workload: 'java' }, (runners) =>
      measureEach('java', cells, (cell) => raceAndWeigh(runners, cell)),
    ),
  };
}
