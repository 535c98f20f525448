import { cellsOf } from '../report/compare.js';
import { formatCount, formatRatio, formatTime } from '../report/format.js';

export const title = 'Reordering a linked map';

const JOBS = {
  move: '`setBefore`: move a key to a random place',
  add: '`setAfter`: add a key at a random place',
  sameAnchor: '`setAfter`, after 5,000 inserts at the same anchor',
  innermost: '`setAfter`, after 5,000 inserts, each between the last two',
};

const placing = (rows) => ({
  name: 'placing',
  title,
  note:
    'The time of one persistent write, averaged over 1,000 in a row, with short string keys. ' +
    'Immutable.js has no such operation. The comparison is an array of ids that is copied on each ' +
    'write, and holds no values.',
  head: ['write', 'keys', 'linked map', 'array of ids', 'speed'],
  rows: cellsOf(rows).map(({ job, size, times }) => [
    JOBS[job],
    formatCount(size),
    formatTime(times.evermap),
    formatTime(times.array),
    formatRatio(times.array / times.evermap),
  ]),
});

export const tables = (rows) => [placing(rows)];
