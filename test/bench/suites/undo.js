import { librariesOfKind } from '../libraries/catalog.js';
import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

/** The contenders are two histories: one that took in 1 outside change, and one 10,000. */
const OUTSIDE_CHANGES = ['1', '10000'];

/** Undoing one step, however much came from outside since. */
export async function measure(options) {
  if (options.pick('library', ['evermap']).length === 0) return { rows: [] };
  const cells = options.cells({
    kind: Object.keys(librariesOfKind),
    size: [100_000],
    step: ['edit', 'contested', 'delete'],
  });
  const settings = { workload: 'undo', cpuTime: options.cpuTime };
  const rows = await withProcesses(OUTSIDE_CHANGES, settings, (runners) =>
    measureEach('undo', cells, (cell) => race(runners, cell, thorough(options.effort))),
  );
  return {
    rows: rows.map((row) => ({ ...row, library: 'evermap', outside: row.library })),
  };
}
