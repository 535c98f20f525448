import { where } from '../report/compare.js';
import { formatBytes, formatCount, formatRatio, formatTime } from '../report/format.js';
import { ahead, most, target, within } from '../report/targets.js';

export const title = 'Optimistic updates';

const WORK = {
  plain: 'a plain edit of the map',
  confirm: '`edit`, then `confirm`',
  'tanstack-db': 'a TanStack DB transaction',
  receive: '`receive`, with 100 edits pending',
  rejectOldest: '`reject` of the oldest of 100',
  rejectAny: '`reject` of any of 100',
  drain1000: 'confirming 1,000 edits in order',
  drain10000: 'confirming 10,000 edits in order',
  drafts1000: '`replaceId` and `confirm` of 1,000 new rows',
  tabs100: 'an answer, saved and taken in by a second tab, with 100 pending',
  tabs10000: 'the same with 10,000 pending',
};

const timeOf = (rows, library, size = 100_000) => where(rows, { library, size })[0]?.time;
const heapOf = (rows) =>
  where(rows, { library: 'confirm' })
    .filter((row) => row.edits)
    .map(({ edits, bytes }) => ({
      edits,
      bytes,
      plain: where(rows, { library: 'plain', edits })[0].bytes,
    }));

const timeTable = (rows) => ({
  name: 'optimistic',
  title: 'Edits and their answers',
  note:
    'The screen is read after each edit or answer, and the history has a limit of 100 steps. The ' +
    'queued edits are confirmed with a version stamp on their row.',
  head: ['work', '100,000 rows', 'over a plain edit', '1,000,000 rows'],
  rows: Object.entries(WORK).map(([name, text]) => [
    text,
    formatTime(timeOf(rows, name)),
    formatRatio(timeOf(rows, name) / timeOf(rows, 'plain')),
    timeOf(rows, name, 1_000_000) ? formatTime(timeOf(rows, name, 1_000_000)) : '',
  ]),
});

const heapTable = (rows) => ({
  title: 'Memory',
  note: 'The whole heap, with 100,000 rows and their screen, after edits that were all confirmed. An edited row is a copy, whose size is the same for both.',
  head: ['edits', '`Optimistic`', 'a plain map'],
  rows: heapOf(rows).map(({ edits, bytes, plain }) => [
    formatCount(Number(edits)),
    formatBytes(bytes),
    formatBytes(plain),
  ]),
});

export const tables = (rows) => [timeTable(rows), heapTable(rows)];

export function targets(rows) {
  const over = (name, other) => timeOf(rows, name) / timeOf(rows, other);
  const answers = ['receive', 'rejectOldest', 'rejectAny'];
  const [early, late] = heapOf(rows);
  return [
    target('optimistic edit and confirm: time over a plain edit’s', within(3), [
      over('confirm', 'plain'),
    ]),
    target('optimistic edit and confirm: speed over TanStack DB’s', ahead, [
      over('tanstack-db', 'confirm'),
    ]),
    target(
      'receive or reject, 100 pending: time over a plain edit’s',
      within(100),
      answers.map((name) => over(name, 'plain')),
      most,
    ),
    target(
      'receive or reject with ten times the rows',
      within(2),
      answers.map((name) => timeOf(rows, name, 1_000_000) / timeOf(rows, name)),
      most,
    ),
    target('an answer in two tabs: 10,000 pending over 100', within(3), [
      over('tabs10000', 'tabs100'),
    ]),
    target('confirming ten times the edits', within(15), [over('drain10000', 'drain1000')]),
    target('the heap’s growth with ten times the edits, over a plain map’s', within(1.05), [
      late?.bytes / early?.bytes / (late?.plain / early?.plain),
    ]),
  ];
}
