import { cellsOf, distinct, where } from '../report/compare.js';
import { formatRatio, formatTime, label } from '../report/format.js';
import { atLeast } from '../report/targets.js';
import { primitiveKeyTypes } from '../workloads/keys.js';

export const title = 'Diff';

const diff = (rows) => ({
  title: 'Finding 10 changes in 100,000 entries',
  head: ['map', 'key', 'diff', 'a scan with Immutable.js', 'speed'],
  rows: cellsOf(rows).map(({ kind, keyType, times, overImmutable }) => [
    label(kind),
    label(keyType),
    formatTime(times.evermap),
    formatTime(times.immutable),
    formatRatio(overImmutable),
  ]),
});

export const tables = (rows) => [diff(rows)];

export const targets = (rows) =>
  distinct(rows, 'kind').map((kind) => ({
    what: `${label(kind)}: diff of 10 changes in 100,000 against a scan`,
    goal: atLeast(1000),
    figures: cellsOf(where(rows, { kind })).map((cell) => cell.overImmutable),
    expected: primitiveKeyTypes.length,
  }));
