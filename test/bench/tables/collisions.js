import { distinct, timeRatios, timesBy, where } from '../report/compare.js';
import { formatRatio, formatTime, label } from '../report/format.js';
import { target, within } from '../report/targets.js';

export const title = 'Hash collisions';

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

export const tables = (rows) => [collisions(rows)];

export function targets(rows) {
  const cells = timesBy(where(rows, { library: 'evermap' }), 'keyType');
  const slowdowns = timeRatios(cells, 'colliding', 'ordinary');
  return [target('16,384 colliding strings: time over ordinary keys’', within(10), slowdowns)];
}
