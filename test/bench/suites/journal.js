import { librariesOfKind } from '../libraries/catalog.js';
import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

/**
 * Saving one edit with `serialize` and as an `entry` of a journal, and opening a `checkpoint` alone
 * and as the start of a `log` of 10,000 such entries.
 */
const TASKS = ['serialize', 'entry', 'checkpoint', 'log'];

export async function measure(options) {
  if (options.pick('library', ['evermap']).length === 0) return { rows: [] };
  const cells = options.cells({ kind: Object.keys(librariesOfKind), size: [100_000] });
  const { least, budget } = options.effort;
  const effort = { ...thorough(options.effort), least, budget: 6 * budget };
  const settings = { workload: 'journal', cpuTime: options.cpuTime };

  async function measureCell(runners, cell) {
    const rows = await race(runners, cell, effort);
    const bytes = await Promise.all(runners.map(({ call }) => call('bytes')));
    return rows.map((row, i) => ({
      ...row,
      library: 'evermap',
      task: row.library,
      bytes: bytes[i],
    }));
  }
  return {
    rows: await withProcesses(TASKS, settings, (runners) =>
      measureEach('journal', cells, (cell) => measureCell(runners, cell)),
    ),
  };
}
