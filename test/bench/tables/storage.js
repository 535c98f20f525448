import { distinct, where } from '../report/compare.js';
import { formatCount, formatTime } from '../report/format.js';
import { ahead, atLeast, most, target } from '../report/targets.js';

export const title = 'Saving a store in IndexedDB';

const LABELS = {
  evermap: '`autosave`',
  'evermap-undo': '`autosave`, with 100 undo steps',
  zustand: 'Zustand’s `persist`',
  'redux-persist': 'redux-persist',
  'y-indexeddb': 'y-indexeddb',
  native: 'plain IndexedDB, one record a row',
};

const OURS = ['evermap', 'evermap-undo'];

const timeOf = (rows, library, task) => where(rows, { library, task })[0]?.time;

const savingTable = (rows, note) => ({
  title,
  note,
  head: ['100,000 rows', 'from an edit until it is durable', 'opening, to the first screen'],
  rows: distinct(rows, 'library').map((library) => [
    LABELS[library],
    formatTime(timeOf(rows, library, 'edit')),
    formatTime(timeOf(rows, library, 'open')),
  ]),
});

const METHOD = `Each library has a browser with a profile on disk, and every write is made with strict durability. \
Zustand and redux-persist save an array of rows as JSON through idb-keyval. Yjs holds each row as one value of a \`Y.Map\`. \
Opening follows 400 edits, in a page whose code is warm, and ends when the same plain function has computed the ten most expensive rows and the stock of ten groups. \
An edit’s time includes no checkpoint, since one comes only after thousands of edits.`;

export const tables = (rows) => [
  savingTable(rows, METHOD),
  {
    title: 'Another tab’s edit',
    note: 'Two savers with undo histories share a database, each with its own connection, in one page. The time is the median of 50 edits. The counts are the highest of those and of four more, at and after two checkpoints.',
    head: [
      'rows',
      'until the other store has it',
      'rows that change there',
      'rows that React renders',
    ],
    rows: where(rows, { task: 'other tab' }).map((row) => [
      formatCount(row.size),
      formatTime(row.time),
      formatCount(row.rows),
      formatCount(row.renders),
    ]),
  },
];

export const summaries = (rows) => [
  {
    name: 'storage',
    ...savingTable(
      rows,
      'In Chromium, with every write synced to disk. [The method](performance/storage.md).',
    ),
  },
];

const one = { text: '1', holds: (count) => count === 1, format: formatCount };

export function targets(rows) {
  const speeds = (task, peers) =>
    peers.flatMap((peer) => OURS.map((own) => timeOf(rows, peer, task) / timeOf(rows, own, task)));
  return [
    target(
      'autosave: an edit, against Zustand and redux-persist',
      atLeast(20),
      speeds('edit', ['zustand', 'redux-persist']),
    ),
    target('autosave: opening, against y-indexeddb', ahead, speeds('open', ['y-indexeddb'])),
    target(
      'autosave: rows changed and rendered by another tab’s edit',
      one,
      where(rows, { task: 'other tab' }).flatMap((row) => [row.rows, row.renders]),
      most,
    ),
  ];
}
