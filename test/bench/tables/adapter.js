import { cellsOf, where } from '../report/compare.js';
import { formatCount, formatRatio, formatTime } from '../report/format.js';
import { atLeast, target } from '../report/targets.js';

export const title = 'The entity adapter';

const adapterTable = (rows) => ({
  title: 'The entity adapter',
  note: 'A dispatch of `updateOne`, then `selectById`.',
  head: ['entities', 'order', 'evermap', 'Redux Toolkit', 'speed'],
  rows: cellsOf(rows).map(({ size, order, times, overFastest }) => [
    formatCount(size),
    order,
    formatTime(times.evermap),
    formatTime(times['redux-toolkit']),
    formatRatio(overFastest),
  ]),
});

export const tables = (rows) => [adapterTable(rows)];

export function targets(rows) {
  const speed = (size, bound) =>
    target(
      `adapter, ${formatCount(size)} entities, worst cell: speed against Redux Toolkit`,
      atLeast(bound),
      cellsOf(where(rows, { size })).map((cell) => cell.overFastest),
    );
  return [speed(100_000, 1000), speed(10, 1)];
}
