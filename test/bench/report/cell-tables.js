import { geometricMean, median } from '../measure/statistics.js';
import { operations } from '../workloads/operations.js';
import { cellsOf, distinct, where } from './compare.js';
import { enginesIn } from './engines.js';
import {
  capitalize,
  formatCount,
  formatNumber,
  formatRatio,
  label,
  majorVersion,
} from './format.js';

const sizesOf = (rows) => distinct(rows, 'size').sort((a, b) => a - b);

/** One table for each size, with the time of every library in every cell. */
export function timeTables(all, subject) {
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
      title: `${capitalize(subject)}, ${formatCount(size)} keys`,
      note: `Nanoseconds an operation or entry. The mean covers the seven basic operations. In a typical cell the middle half of the samples spans ${noise}%.`,
      head: ['key', 'operation', ...libraries.map(label), ...ratios.map(([, name]) => name)],
      rows: [
        ...cells.map((cell) => line([label(cell.keyType), label(cell.operation)], [cell])),
        line(['all', 'geometric mean'], where(cells, { operation: Object.keys(operations) })),
      ],
    };
  });
}

/** The tables of each engine in turn. */
export const timeTablesByEngine = (rows, kind, versions) =>
  enginesIn(versions).flatMap((engine) =>
    timeTables(where(rows, { engine }), `${label(kind)} in ${majorVersion(versions[engine])}`).map(
      (table) => ({ ...table, engines: [engine] }),
    ),
  );
