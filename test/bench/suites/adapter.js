import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

export const flags = { read: ['selectIds', 'selectAll'] };

/** `updateOne` and the selectors in a store, with each library's entity adapter. */
export async function measure(options) {
  const libraries = options.pick('library', ['evermap', 'redux-toolkit', 'plain-array']);
  if (libraries.length === 0) return { rows: [] };
  const settings = { workload: 'adapter', cpuTime: options.cpuTime };
  const measureCell = (cell) =>
    withProcesses(libraries, settings, (runners) => race(runners, cell, thorough(options.effort)));
  const cells = options.cells({ size: [10, 100_000], order: ['unsorted', 'sorted'], ...flags });
  return { rows: await measureEach('adapter', cells, measureCell) };
}
