import { cellsOf, timeRatios } from '../report/compare.js';
import { formatTime, label } from '../report/format.js';
import { target, within } from '../report/targets.js';

export const title = 'Counting words';

const words = (rows) => ({
  title: 'Counting a million words',
  note: '`HashMap.merge`, beside `get` and `set` on the native `Map`.',
  head: ['library', 'time'],
  rows: rows.map(({ library, time, size }) => [label(library), formatTime(time * size)]),
});

export const tables = (rows) => [words(rows)];

export function targets(rows) {
  const slowdowns = timeRatios(cellsOf(rows), 'evermap', 'native');
  return [target('counting a million words: time over the native Map’s', within(2), slowdowns)];
}
