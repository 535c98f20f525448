import { timeRatios, timesBy, where } from '../report/compare.js';
import { formatBytes, formatTime, label } from '../report/format.js';
import { atLeast, atMostBytes, most, target, within } from '../report/targets.js';

export const title = 'The journal';

const journalsOf = (rows) =>
  timesBy(rows, 'task').map(({ kind, times }) => {
    const bytesOf = (task) => where(rows, { kind, task })[0]?.bytes;
    return { kind, times, entryBytes: bytesOf('entry'), wholeBytes: bytesOf('serialize') };
  });

const journalTable = (rows) => ({
  title: 'Saving one changed row',
  note: 'With 100,000 rows and a history of 1,000 steps.',
  head: [
    'map',
    'a journal entry',
    '`serialize`',
    'opening a checkpoint',
    'with 10,000 entries after it',
  ],
  rows: journalsOf(rows).map(({ kind, times, entryBytes, wholeBytes }) => [
    label(kind),
    `${formatTime(times.entry)}, ${formatBytes(entryBytes)}`,
    `${formatTime(times.serialize)}, ${formatBytes(wholeBytes)}`,
    formatTime(times.checkpoint),
    formatTime(times.log),
  ]),
});

export const tables = (rows) => [journalTable(rows)];

export function targets(rows) {
  const journals = journalsOf(rows);
  return [
    target(
      'journal: an entry',
      atMostBytes(1000),
      journals.map((row) => row.entryBytes),
      most,
    ),
    target(
      'journal: speed against serialize',
      atLeast(1000),
      timeRatios(journals, 'serialize', 'entry'),
    ),
    target(
      'journal: opening a log over its checkpoint',
      within(3),
      timeRatios(journals, 'log', 'checkpoint'),
      most,
    ),
  ];
}
