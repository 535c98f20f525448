import { where } from '../report/compare.js';
import { formatBytes, formatRatio, formatTime } from '../report/format.js';
import { atMostBytes, most, target, within } from '../report/targets.js';

export const title = 'Polling a server';

const NAMES = {
  reconcile: 'evermap, `reconcile`',
  adapter: 'evermap, the adapter’s `setAll` in Redux',
  array: 'a plain array',
  replaceEqualDeep: 'an array, through TanStack Query’s `replaceEqualDeep`',
};

const pollsOf = (rows) =>
  rows.map((row) => {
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

export const tables = (rows) => [pollTable(rows)];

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
      'the journal entry after a poll',
      atMostBytes(2000),
      ours.map(({ bytes }) => bytes),
      most,
    ),
  ];
}
