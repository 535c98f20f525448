import { thorough } from '../measure/effort.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';
import { inNode } from '../measure/suite.js';

const UNDO_STEPS = 1000;

export async function measure(options) {
  const libraries = ['evermap', 'redux-toolkit', 'mutative'];
  const measureCell = (cell) =>
    inNode(options, libraries, { workload: 'store', ...cell }, async (runners) => {
      const rows = await race(runners, cell, thorough(options.effort));
      for (const [index, { call }] of runners.entries()) {
        Object.assign(rows[index], await call('weighUndoSteps', UNDO_STEPS));
      }
      return rows;
    });
  return { rows: await measureEach('store', options.cells({ size: [100_000] }), measureCell) };
}
