import { geometricMean, median } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { operations } from '../workloads/operations.js';
import { cellsOf, distinct, where } from './compare.js';
import {
  capitalize,
  formatCount,
  formatNumber,
  formatRatio,
  label,
  PRIMITIVE_KEYS,
} from './format.js';
import { worst } from './targets.js';

const CELLS_PER_SIZE = primitiveKeyTypes.length * Object.keys(operations).length;
const RIVALS = { overImmutable: 'Immutable.js', overFastest: 'the fastest peer' };

const sizesOf = (rows) => distinct(rows, 'size').sort((a, b) => a - b);

/** One table for each size, with the time of every library in every cell. */
export function timeTables(all, suite) {
  return sizesOf(all).map((size) => {
    const rows = where(all, { size });
    const libraries = distinct(rows, 'library');
    const cells = cellsOf(rows);
    const ratios = Object.entries({
      overImmutable: 'vs Immutable.js',
      overFastest: 'vs fastest',
    }).filter(([ratio]) => cells.some((cell) => cell[ratio] > 0));
    const line = (names, group) => [
      ...names,
      ...libraries.map((name) =>
        formatNumber(geometricMean(group.map(({ times }) => times[name]))),
      ),
      ...ratios.map(([ratio]) => formatRatio(geometricMean(group.map((cell) => cell[ratio])))),
    ];
    const noise = Math.round(100 * median(rows.map((row) => row.spread)));
    return {
      title: `${capitalize(label(suite))}, ${formatCount(size)} keys`,
      note: `Nanoseconds an operation or entry. The mean covers ${PRIMITIVE_KEYS}. In a typical cell the middle half of the samples spans ${noise}%.`,
      head: ['key', 'operation', ...libraries.map(label), ...ratios.map(([, name]) => name)],
      rows: [
        ...cells.map((cell) => line([label(cell.keyType), label(cell.operation)], [cell])),
        line(['primitives', 'geometric mean'], where(cells, { keyType: primitiveKeyTypes })),
      ],
    };
  });
}

/** Returns a function that states a target for the speed of one kind of map at some sizes. */
export const speedTarget = (rows, kind) => (size, ratio, goal, summarize) => ({
  what:
    `${label(kind)}, ${size.map(formatCount).join(' and ')} keys: ` +
    `${summarize === worst ? 'worst cell' : 'speed'} against ${RIVALS[ratio]}`,
  goal,
  figures: cellsOf(where(rows, { size, keyType: primitiveKeyTypes })).map((cell) => cell[ratio]),
  expected: size.length * CELLS_PER_SIZE,
  summarize,
});
