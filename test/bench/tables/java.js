import { cellsOf, distinct, where } from '../report/compare.js';
import { formatCount, formatRatio, label } from '../report/format.js';
import { within } from '../report/targets.js';

export const title = 'The Java maps';

const BOUNDS = { merge: 1.8, put: 2.7, tree: 1.1, lru: 4 };

/** For each job of the Java maps, evermap's time over its peer's: at each size. */
const javaJobsOf = (rows) =>
  distinct(rows, 'job').map((job) => {
    const peer = distinct(where(rows, { job }), 'library').find((name) => name !== 'evermap');
    const slowdowns = cellsOf(where(rows, { job })).map(({ times }) => times.evermap / times[peer]);
    return { job, peer, slowdowns };
  });

const javaTable = (rows) => ({
  title: 'The Java maps',
  note: 'Their time over that of a mutable peer, with short string keys. Lower is better.',
  head: ['job', 'peer', ...distinct(rows, 'size').map((size) => `${formatCount(size)} keys`)],
  rows: javaJobsOf(rows).map(({ job, peer, slowdowns }) => [
    label(job),
    label(peer ?? '–'),
    ...slowdowns.map(formatRatio),
  ]),
});

export const summaries = (rows) => [{ name: 'java', ...javaTable(rows) }];

export const targets = (rows) =>
  javaJobsOf(rows).map(({ job, slowdowns }) => ({
    what: `${label(job)}: time over its peer’s`,
    goal: within(BOUNDS[job]),
    figures: slowdowns,
    expected: 2,
  }));
