import { cellsOf, distinct, where } from '../report/compare.js';
import { formatRatio, formatTime, label } from '../report/format.js';
import { atLeast, target } from '../report/targets.js';

export const title = 'Indexes, ranges and set methods';

const GIVEN = {
  few: '50 entries',
  half: 'half of the entries',
  version: 'a version with 30 more',
  unrelated: 'an unrelated set',
};

function describe(job) {
  const [member, given] = job.split('/');
  return given ? `\`${member}\`, ${GIVEN[given]}` : `\`${member}\``;
}

/** The cells in which a peer has the member. */
const contested = (rows) => cellsOf(rows).filter(({ fastestPeer }) => fastestPeer);

export function tables(all) {
  return distinct(all, 'kind').map((kind) => {
    const rows = where(all, { kind });
    const libraries = distinct(rows, 'library');
    return {
      title: `Members of the ${label(kind)} and its set, 100,000 keys`,
      note:
        'The time of one call, with short string keys. Searches read the whole set. The native ' +
        'column is a `Map`, a `Set` or an array of pairs, which is copied for a write.',
      head: ['member', ...libraries.map(label), 'vs fastest'],
      rows: contested(rows).map(({ job, times, overFastest }) => [
        describe(job),
        ...libraries.map((library) => formatTime(times[library])),
        formatRatio(overFastest),
      ]),
    };
  });
}

export const targets = (rows) =>
  distinct(rows, 'kind').map((kind) =>
    target(
      `${label(kind)}, indexes, ranges and set methods: worst cell against the fastest peer`,
      atLeast(0.9),
      contested(where(rows, { kind })).map((cell) => cell.overFastest),
    ),
  );
