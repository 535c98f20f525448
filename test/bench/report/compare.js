import { isPeer } from '../libraries/catalog.js';

export const distinct = (rows, field) => [...new Set(rows.map((row) => row[field]))];

/** The rows whose fields have the given value, or one of a given array of values. */
export const where = (rows, criteria) =>
  rows.filter((row) =>
    Object.entries(criteria).every(([field, wanted]) => [wanted].flat().includes(row[field])),
  );

export const rowsOf = (results, suite) => results[suite]?.rows ?? [];

/** The fields that tell one cell of a suite from another. */
const DIMENSIONS = 'kind size keyType operation shape derivation order query step outside task job';

export const idOfCell = (row) =>
  DIMENSIONS.split(' ')
    .map((field) => row[field])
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
