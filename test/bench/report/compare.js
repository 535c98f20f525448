import { isPeer } from '../libraries/catalog.js';

export const distinct = (rows, field) => [...new Set(rows.map((row) => row[field]))];

/** The rows whose fields have the given value, or one of a given array of values. */
export const where = (rows, criteria) =>
  rows.filter((row) =>
    Object.entries(criteria).every(([field, wanted]) => [wanted].flat().includes(row[field])),
  );

export const rowsOf = (results, suite) => results[suite]?.rows ?? [];

/** A cell is identified by `size` and by its string fields. Any other number is a measurement. */
export const idOfCell = (row) =>
  Object.entries(row)
    .filter(
      ([field, value]) => field === 'size' || (typeof value === 'string' && field !== 'library'),
    )
    .sort()
    .join();

/**
 * Gathers timed rows into cells. A ratio is the other library's time over evermap's, so above 1
 * evermap is faster. It is NaN where either was not measured.
 */
export function cellsOf(rows) {
  const cells = new Map();
  for (const row of rows) {
    const id = idOfCell(row);
    if (!cells.has(id)) cells.set(id, { ...row, times: {} });
    cells.get(id).times[row.library] = row.time;
  }
  return [...cells.values()].map((cell) => {
    const { times } = cell;
    const [fastestPeer] = Object.keys(times)
      .filter(isPeer)
      .sort((a, b) => times[a] - times[b]);
    return {
      ...cell,
      fastestPeer,
      overFastest: times[fastestPeer] / times.evermap,
      overImmutable: times.immutable / times.evermap,
    };
  });
}

/** For each cell, the times of its rows by the value of `field`. */
export function timesBy(rows, field) {
  return cellsOf(rows.map((row) => ({ ...row, library: row[field], [field]: undefined })));
}

export const timeRatios = (cells, a, b) => cells.map(({ times }) => times[a] / times[b]);
