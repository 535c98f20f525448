import { withProcesses } from '../measure/processes.js';
import { measureEach } from '../measure/progress.js';
import { race } from '../measure/race.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { wholeMapCells } from '../workloads/whole-map.js';

/** The libraries that have whole-map operations of their own. */
const librariesOfKind = {
  hash: ['evermap', 'immutable', 'seedtactics', 'effect'],
  sorted: ['evermap', 'sorted-btree', 'seedtactics'],
  linked: ['evermap', 'immutable'],
};

/** Set operations, `setAll`, `filter`, `mapValues` and `equals`. */
export async function measure(options) {
  const cells = options
    .cells({ size: [100_000], keyType: primitiveKeyTypes })
    .flatMap((cell) => wholeMapCells.map((task) => ({ ...cell, ...task })))
    .filter(({ operation }) => options.pick('operation', [operation]).length > 0);
  const measureKind = ({ kind }) =>
    withProcesses(
      options.contenders(librariesOfKind[kind]),
      { workload: 'whole-map', kind, cpuTime: options.cpuTime },
      (runners) =>
        measureEach(kind, cells, (cell) => race(runners, { kind, ...cell }, options.effort)),
    );
  const kinds = options.cells({ kind: Object.keys(librariesOfKind) });
  return { rows: await measureEach('whole', kinds, measureKind) };
}
