import { thorough } from '../measure/effort.js';
import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';

const SHAPES = ['flat', 'short', 'dated', 'nested'];

export const flags = { shape: SHAPES, task: ['write', 'checkpoint', 'read', 'row', 'step'] };
export const peers = ['yjs'];

/** Saving and reading a whole table, and saving one changed `row`, alone and as an undo `step`. */
export async function measure(options) {
  if (options.pick('library', ['evermap']).length === 0) return { rows: [] };
  const cells = [
    ...options.cells({ size: [100_000], shape: SHAPES, task: ['write', 'read'] }),
    ...options.cells({ size: [100_000], shape: ['flat'], task: ['checkpoint', 'row', 'step'] }),
    ...options.cells({ size: [1_000_000], shape: ['flat'], task: ['write', 'read'] }),
  ];
  const { least, budget } = options.effort;
  const effort = { ...thorough(options.effort), least, budget: 6 * budget };
  const settings = { workload: 'formats', cpuTime: options.cpuTime };

  async function measureCell(runners, cell) {
    const rows = await race(runners, cell, effort);
    const runnerOf = (row) => runners.find(({ library }) => library === row.library);
    return Promise.all(
      rows.map(async (row) => ({ ...row, bytes: await runnerOf(row).call('bytes') })),
    );
  }
  return {
    rows: await withProcesses(['evermap', 'json', 'yjs'], settings, (runners) =>
      measureEach('formats', cells, (cell) => measureCell(runners, cell)),
    ),
  };
}
