import { where } from '../report/compare.js';
import { formatBytes, formatCount, formatRatio, formatTime } from '../report/format.js';
import { atMostBytes, most, target, within } from '../report/targets.js';

export const title = 'Polling a server';

const NAMES = {
  reconcile: 'evermap, `reconcile`',
  adapter: 'evermap, the adapter’s `setAll` in Redux',
  array: 'a plain array',
  replaceEqualDeep: 'an array, through TanStack Query’s `replaceEqualDeep`',
};

const pollsOf = (rows) =>
  where(rows, { library: Object.keys(NAMES), work: 'screen' }).map((row) => {
    const [array] = where(rows, { shape: row.shape, library: 'array' });
    return { ...row, slowdown: row.time / array.time };
  });

const pollTable = (rows) => ({
  name: 'poll',
  title: 'A poll with ten changes',
  note:
    '100,000 rows arrive as fresh JSON, and the screen is read. An array is filtered, sorted and ' +
    'summed. Parsing is the same for all, and is left out. A nested row also has an array and two objects.',
  head: ['rows', 'taken in by', 'time', 'over the array’s', 'journal entry'],
  rows: pollsOf(rows).map(({ shape, library, time, slowdown, bytes }) => [
    shape,
    NAMES[library],
    formatTime(time),
    formatRatio(slowdown),
    bytes ? formatBytes(bytes) : '',
  ]),
});

const COMPARERS = {
  reconcile: '`reconcile` of a linked map',
  reconcileArray: '`reconcile` of an array',
  loop: 'a `for...in` loop',
};

const comparisonsOf = (rows) =>
  where(rows, { work: 'compare' }).map((row) => ({
    ...row,
    slowdown: row.time / where(rows, { library: 'loop' })[0].time,
  }));

const comparisonTable = (rows) => ({
  name: 'compare',
  title: 'The comparison alone',
  note:
    'The same flat rows, without the screen. The loop keeps the old row at an index if each field of the ' +
    'new one is `===`. It does not look for moved rows, removed fields, symbol keys or nested values. ' +
    'The time of the map includes making its `[id, row]` pairs.',
  head: ['compared by', 'time', 'over the loop’s'],
  rows: comparisonsOf(rows).map(({ library, time, slowdown }) => [
    COMPARERS[library],
    formatTime(time),
    formatRatio(slowdown),
  ]),
});

const CHANGES = {
  drag: 'a row is dragged from the end to the top',
  undoneDeletion: 'a deletion from before the poll is undone',
};

const orderTable = (rows) => ({
  name: 'order',
  title: 'A change of order after a poll',
  note:
    '100,000 rows are in an undo history, which has absorbed a poll with one new row. The rows are ' +
    'counted as calls of a `filter` callback. The journal saves the whole history.',
  head: ['change', 'rows that `derive` sees', 'journal entry'],
  rows: where(rows, { change: Object.keys(CHANGES) }).map(({ change, seen, bytes }) => [
    CHANGES[change],
    formatCount(seen),
    formatBytes(bytes),
  ]),
});

export const tables = (rows) => [pollTable(rows), comparisonTable(rows), orderTable(rows)];

export function targets(rows) {
  const ours = where(pollsOf(rows), { library: ['reconcile', 'adapter'] });
  const slowdowns = where(ours, { shape: 'flat' }).map(({ slowdown }) => slowdown);
  return [
    target(
      'a poll of flat rows and the screen: time over a plain array’s',
      within(1.5),
      slowdowns,
      most,
    ),
    target(
      '`reconcile` of flat rows: time over a `for...in` loop’s',
      within(2.5),
      comparisonsOf(rows)
        .filter(({ library }) => library !== 'loop')
        .map(({ slowdown }) => slowdown),
      most,
    ),
    target(
      'the journal entry after a poll',
      atMostBytes(2000),
      ours.map(({ bytes }) => bytes),
      most,
    ),
  ];
}
