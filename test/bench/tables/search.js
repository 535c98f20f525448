import { cellsOf, where } from '../report/compare.js';
import { formatCount, formatRatio, formatTime } from '../report/format.js';
import { most, target, within } from '../report/targets.js';

export const title = 'A search box and sortable columns';

const engines = { node: 'Node', chromium: 'Chromium' };

const actions = {
  firstKey: 'the first keystroke, which half the rows match',
  phrase: 'the mean keystroke of a phrase',
  clear: 'clearing the box',
  sortNumbers: 'sorting by a new column of numbers',
  sortText: 'sorting by a new column of text',
  sortCollated: 'the same with `Intl.Collator`',
};

/** Clearing the box costs a sorted array nothing, so that cell is set against the array's sort. */
function comparisons(rows) {
  const cells = cellsOf(rows);
  return cells.map((cell) => {
    const { engine, size, action } = cell;
    const [rival] =
      action === 'clear' ? where(cells, { engine, size, action: 'sortNumbers' }) : [cell];
    return { ...cell, share: cell.times.evermap / rival?.times['plain-array'] };
  });
}

const NOTE =
  'Each action ends with the first 50 rows and the number of matches. evermap runs `given`, ' +
  '`filter`, `sortBy` and `slice` over a linked map with UUID keys. The plain array and ' +
  'crossfilter sort all rows when the column changes, and keep that order for the keystrokes. So ' +
  'clearing the box costs the array nothing, and that ratio is to its time to sort by numbers.';

const searchTable = (rows, title) => ({
  title,
  note: NOTE,
  head: ['rows', 'action', 'evermap', 'plain array', 'crossfilter', 'time over the array’s'],
  rows: comparisons(rows).map(({ size, action, times, share }) => [
    formatCount(size),
    actions[action],
    ...['evermap', 'plain-array', 'crossfilter'].map((library) => formatTime(times[library])),
    formatRatio(share) + (action === 'clear' ? ' its sort' : ''),
  ]),
});

export const tables = (rows) =>
  Object.entries(engines).map(([engine, name]) =>
    searchTable(where(rows, { engine }), `Searching and sorting in ${name}`),
  );

export const summaries = (rows) => [
  {
    name: 'search',
    ...searchTable(
      where(rows, { engine: 'chromium', size: 100_000 }),
      'Searching and sorting a table, in Chromium',
    ),
  },
];

export function targets(rows) {
  const bounds = { firstKey: 1, phrase: 0.6, clear: 0.2, sortNumbers: 0.2, sortText: 0.2 };
  return Object.entries(bounds).map(([action, bound]) =>
    target(
      `search, ${actions[action]}, worst cell: time over a plain array’s`,
      within(bound),
      where(comparisons(rows), { action }).map((cell) => cell.share),
      most,
    ),
  );
}
