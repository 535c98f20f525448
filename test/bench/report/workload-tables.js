import { geometricMean } from '../measure/statistics.js';
import { cellsOf, distinct, rowsOf, where } from './compare.js';
import { formatBytes, formatCount, formatRatio, formatTime, label } from './format.js';
import {
  adapterTable,
  firstRunTable,
  historyTable,
  journalTable,
  screenTable,
  undoTable,
} from './store-tables.js';

const words = (rows) => ({
  title: 'Counting a million words',
  note: '`HashMap.merge`, beside `get` and `set` on the native `Map`.',
  head: ['library', 'time'],
  rows: rows.map(({ library, time, size }) => [label(library), formatTime(time * size)]),
});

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

const collisions = (rows) => ({
  title: 'Setting 16,384 colliding strings',
  note: 'The time of one `set`, with keys of 28 characters.',
  head: ['library', 'ordinary keys', 'colliding keys', 'slowdown'],
  rows: distinct(rows, 'library').map((library) => {
    const timeOf = (keyType) => where(rows, { library, keyType })[0]?.time;
    const [ordinary, colliding] = [timeOf('ordinary'), timeOf('colliding')];
    return [
      label(library),
      formatTime(ordinary),
      formatTime(colliding),
      formatRatio(colliding / ordinary),
    ];
  }),
});

function memory(rows) {
  const groups = distinct(rows, 'kind').flatMap((kind) =>
    distinct(rows, 'size').flatMap((size) =>
      distinct(rows, 'library').map((library) => where(rows, { kind, size, library })),
    ),
  );
  return {
    title: 'Memory',
    note:
      'Without the keys and values themselves, as a geometric mean over the key types. ' +
      'A kept version differs from the one before it in one value.',
    head: [
      'map',
      'keys',
      'library',
      'an entry, bulk loaded',
      'an entry, set singly',
      'an entry, after deleting nine in ten',
      'a kept version',
    ],
    rows: groups
      .filter((group) => group.length > 0)
      .map((group) => [
        label(group[0].kind),
        formatCount(group[0].size),
        label(group[0].library),
        ...['loaded', 'grown', 'thinned', 'version'].map((field) =>
          formatBytes(geometricMean(group.map((row) => row[field]))),
        ),
      ]),
  };
}

/** For each job of the Java maps, evermap's time over its peer's: at each size. */
export const javaJobsOf = (rows) =>
  distinct(rows, 'job').map((job) => {
    const peer = distinct(where(rows, { job }), 'library').find((name) => name !== 'evermap');
    const slowdowns = cellsOf(where(rows, { job })).map(({ times }) => times.evermap / times[peer]);
    return { job, peer, slowdowns };
  });

export const javaTable = (rows) => ({
  title: 'The Java maps',
  note: 'Their time over that of a mutable peer, with string keys. Lower is better.',
  head: ['job', 'peer', ...distinct(rows, 'size').map((size) => `${formatCount(size)} keys`)],
  rows: javaJobsOf(rows).map(({ job, peer, slowdowns }) => [
    label(job),
    label(peer ?? '–'),
    ...slowdowns.map(formatRatio),
  ]),
});

const growth = (rows) => ({
  title: 'Growth',
  note: 'For each entry, from one run: shuffled integers are bulk loaded from a generator, then read at random.',
  head: ['map', 'entries', 'load', 'read', 'memory'],
  rows: rows.map(({ kind, size, load, read, bytes }) => [
    label(kind),
    formatCount(size),
    formatTime(load),
    formatTime(read),
    formatBytes(bytes),
  ]),
});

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

const tables = [
  ['screen', screenTable],
  ['screen', firstRunTable],
  ['adapter', adapterTable],
  ['undo', undoTable],
  ['journal', journalTable],
  ['store', historyTable],
  ['java', javaTable],
  ...Object.entries({ words, diff, collisions, memory, growth, retention }),
];

/** The tables of the suites that are not made of cells. */
export const workloadTables = (results) =>
  tables.map(([suite, createTable]) => ({ suite, ...createTable(rowsOf(results, suite)) }));
