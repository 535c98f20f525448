import { measureEach } from '../measure/progress.js';
import { inNode } from '../measure/suite.js';

export async function measure(options) {
  const cells = options.cells({ kind: ['hash', 'sorted'], size: [100_000, 1_000_000, 10_000_000] });
  // Each size gets a new process, and so a new heap.
  const measureCell = ({ kind, size }) =>
    inNode(options, ['evermap'], { workload: 'growth', kind }, async ([{ library, call }]) => [
      { library, kind, size, ...(await call('measure', size)) },
    ]);
  return { rows: await measureEach('growth', cells, measureCell) };
}
