import { distinct, where } from '../report/compare.js';
import { formatCount, label } from '../report/format.js';

export const title = 'Memory retention';

function retention(rows) {
  const derivations = distinct(rows, 'derivation');
  return {
    title: 'A small version of a large map',
    note: 'Ten entries of 100,000 are kept. The table counts the other values that stay in memory.',
    head: ['map', ...derivations],
    rows: distinct(rows, 'kind').map((kind) => [
      label(kind),
      ...derivations.map((derivation) =>
        formatCount(where(rows, { kind, derivation })[0]?.survivors),
      ),
    ]),
  };
}

export const tables = (rows) => [retention(rows)];
