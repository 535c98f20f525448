import { geometricMean, median } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { cellsOf, distinct, rowsOf, where } from './compare.js';
import { capitalize, formatCount, formatNumber, formatRatio, formatTime, label } from './format.js';

/**
 * @typedef {object} Table
 * @property {string} title
 * @property {string} [note]
 * @property {string[]} head
 * @property {string[][]} rows
 */

export const cellSuites = ['hash', 'sorted', 'linked', 'chromium'];

const sizesOf = (rows) => distinct(rows, 'size').sort((a, b) => a - b);

/** One table for each size, with the time of every library in every cell. */
export function timeTables(results, suite) {
  const all = rowsOf(results, suite);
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
      note: `Nanoseconds an operation or entry. In a typical cell the middle half of the samples spans ${noise}%.`,
      head: ['key', 'operation', ...libraries.map(label), ...ratios.map(([, name]) => name)],
      rows: [
        ...cells.map((cell) => line([label(cell.keyType), label(cell.operation)], [cell])),
        line(['primitives', 'geometric mean'], where(cells, { keyType: primitiveKeyTypes })),
      ],
    };
  });
}

/** One table for each kind of map, with the time of every library in every whole-map cell. */
export function wholeMapTables(results) {
  const all = rowsOf(results, 'whole');
  return distinct(all, 'kind').map((kind) => {
    const rows = where(all, { kind });
    const libraries = distinct(rows, 'library');
    return {
      title: `Whole-map operations: ${label(kind)}, 100,000 keys`,
      head: ['key', 'operation', 'maps', ...libraries.map(label), 'vs fastest'],
      rows: cellsOf(rows).map(({ keyType, operation, shape, times, overFastest }) => [
        ...[keyType, operation, shape].map(label),
        ...libraries.map((library) => formatTime(times[library])),
        formatRatio(overFastest),
      ]),
    };
  });
}

/** Every cell in which evermap met a persistent peer, its worst first. */
export function comparedCells(results) {
  const single = cellSuites.flatMap((suite) =>
    cellsOf(rowsOf(results, suite)).map((cell) => ({
      ...cell,
      map: label(suite),
      task: label(cell.operation),
    })),
  );
  const whole = cellsOf(rowsOf(results, 'whole')).map((cell) => ({
    ...cell,
    map: `${label(cell.kind)}, whole-map work`,
    task: `${cell.operation} (${label(cell.shape)})`,
  }));
  return [...single, ...whole]
    .filter((cell) => cell.overFastest > 0)
    .sort((a, b) => a.overFastest - b.overFastest);
}

export function lossesTable(results) {
  const cells = comparedCells(results);
  const losses = cells.filter((cell) => cell.overFastest < 1);
  return {
    title: 'Every cell that evermap loses',
    note: `A persistent peer is faster in ${losses.length} of the ${cells.length} cells.`,
    head: ['map', 'keys', 'key', 'operation', 'evermap', 'fastest peer', 'its time', 'speed'],
    rows: losses.map(({ map, size, keyType, task, times, fastestPeer, overFastest }) => [
      map,
      formatCount(size),
      label(keyType),
      task,
      formatTime(times.evermap),
      label(fastestPeer),
      formatTime(times[fastestPeer]),
      formatRatio(overFastest),
    ]),
  };
}
