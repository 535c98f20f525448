import { cellsOf, distinct, where } from '../report/compare.js';
import { formatBytes, formatCount, formatRatio, formatTime, label } from '../report/format.js';
import { atMostBytes, most, target, within } from '../report/targets.js';

export const title = 'The Java maps';

const BOUNDS = { merge: 2.3, put: 3, tree: 1.1, lru: 3.5 };

/** For each job of the Java maps, evermap's time over its peer's: at each size. */
const javaJobsOf = (rows) =>
  distinct(rows, 'job').map((job) => {
    const peer = distinct(where(rows, { job }), 'library').find(
      (name) => !name.startsWith('evermap'),
    );
    const slowdowns = cellsOf(where(rows, { job })).map(({ times }) => times.evermap / times[peer]);
    return { job, peer, slowdowns };
  });

const bytesOf = (rows, library) => where(rows, { job: 'put', library }).map(({ bytes }) => bytes);

function memoryNote(rows) {
  const [ours, native] = ['evermap', 'native'].map((library) => bytesOf(rows, library));
  if (ours.length === 0 || native.length === 0) return '';
  const list = (figures) => figures.map(formatBytes).join(' and ');
  return ` At these sizes an entry of the filled \`HashMap\` takes ${list(ours)}, and one of the \`Map\` ${list(native)}.`;
}

const javaTable = (rows) => ({
  title: 'The Java maps',
  note: `Their time over that of a mutable peer, with short string keys and all jobs in one process. Lower is better.${memoryNote(rows)}`,
  head: ['job', 'peer', ...distinct(rows, 'size').map((size) => `${formatCount(size)} keys`)],
  rows: javaJobsOf(rows).map(({ job, peer, slowdowns }) => [
    label(job),
    label(peer ?? '–'),
    ...slowdowns.map(formatRatio),
  ]),
});

export const tables = (rows) => [
  {
    title: 'Times of the Java maps',
    note: 'For one call or request.',
    head: ['job', 'keys', 'library', 'time'],
    rows: rows.map(({ job, size, library, time }) => [
      label(job),
      formatCount(size),
      label(library),
      formatTime(time),
    ]),
  },
];

export const summaries = (rows) => [{ name: 'java', ...javaTable(rows) }];

export const targets = (rows) => [
  ...javaJobsOf(rows).map(({ job, slowdowns }) => ({
    ...target(
      `${label(job)}: time over its peer’s, at the worse size`,
      within(BOUNDS[job]),
      slowdowns,
      most,
    ),
    expected: 2,
  })),
  target('a filled `HashMap`: memory an entry', atMostBytes(64), bytesOf(rows, 'evermap'), most),
];
