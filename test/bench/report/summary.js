// The few figures of the manual's page. A mean over all operations would be carried by iteration
// and by close versions, so each kind of work stands apart.
import { geometricMean } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { comparedCells } from './cell-tables.js';
import { cellsOf, distinct, rowsOf, where } from './compare.js';
import { formatBytes, formatCount, formatRatio, label } from './format.js';

const KINDS = ['hash', 'sorted', 'linked'];
const SIZE = 100_000;
const SHARED_SHAPES = ['versions', 'equal-version'];

/** For each kind of work, its cells for each kind of map. */
export function cellsByWork(results) {
  const cells = (suite, criteria) =>
    where(cellsOf(rowsOf(results, suite)), { size: SIZE, keyType: primitiveKeyTypes, ...criteria });
  const single =
    (...operation) =>
    (kind) =>
      cells(kind, { operation });
  const whole = (isShared) => (kind) =>
    cells('whole', { kind }).filter(({ shape }) => SHARED_SHAPES.includes(shape) === isShared);
  const works = {
    reads: single('get'),
    writes: single('update', 'insert', 'delete', 'load'),
    iteration: single('forEach', 'for-of'),
    'whole maps': whole(false),
    'close versions': whole(true),
  };
  return Object.entries(works).map(([work, cellsOfKind]) => ({
    work,
    kinds: KINDS.map((kind) => ({ kind, cells: cellsOfKind(kind) })),
  }));
}

export function speedTable(results) {
  const mean = (cells, ratio) => formatRatio(geometricMean(cells.map((cell) => cell[ratio])));
  return {
    title: 'The maps',
    note:
      'Speed at 100,000 keys, as a geometric mean over the cells. Writes are update, insert, ' +
      'delete and bulk load. Whole-map work is the set operations, `setAll`, `filter`, ' +
      '`mapValues` and `equals`; on close versions it skips what they share.',
    head: [
      'work',
      'hash map, over Immutable.js',
      'hash map, over the fastest peer',
      'tree map, over the fastest peer',
      'linked map, over `OrderedMap`',
    ],
    rows: cellsByWork(results).map(({ work, kinds }) => [
      work,
      mean(kinds[0].cells, 'overImmutable'),
      ...kinds.map(({ cells }) => mean(cells, 'overFastest')),
    ]),
  };
}

export function lossSummaryTable(results) {
  const cells = comparedCells(results);
  const groups = distinct(cells, 'map').flatMap((map) =>
    distinct(where(cells, { map }), 'size').map((size) => where(cells, { map, size })),
  );
  return {
    title: 'Where evermap loses',
    note: 'Each map and size at which a persistent peer wins a cell.',
    head: ['map', 'keys', 'cells lost', 'the worst', 'speed', 'against'],
    rows: groups.flatMap((group) => {
      const losses = group.filter((cell) => cell.overFastest < 1);
      return losses
        .slice(0, 1)
        .map(({ map, size, task, keyType, overFastest, fastestPeer }) => [
          map,
          formatCount(size),
          `${losses.length} of ${group.length}`,
          `${task}, ${label(keyType)} keys`,
          formatRatio(overFastest),
          label(fastestPeer),
        ]);
    }),
  };
}

export function memorySummaryTable(results) {
  const rows = where(rowsOf(results, 'memory'), { size: SIZE });
  const bytes = (kind, library, field) =>
    geometricMean(where(rows, { kind, library }).map((row) => row[field]));
  const rivals = { hash: 'immutable', sorted: 'sorted-btree', linked: 'immutable' };
  return {
    title: 'Memory',
    note: 'At 100,000 keys, without the keys and values. A kept version differs in one value.',
    head: ['map', 'an entry', 'a kept version', 'peer', 'its entry', 'its kept version'],
    rows: KINDS.map((kind) => {
      const figures = (library) =>
        ['loaded', 'version'].map((field) => formatBytes(bytes(kind, library, field)));
      return [label(kind), ...figures('evermap'), label(rivals[kind]), ...figures(rivals[kind])];
    }),
  };
}
