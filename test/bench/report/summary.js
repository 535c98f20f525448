// The summaries that span several suites. A mean over all operations would be carried by iteration
// and by close versions, so each kind of work stands apart.
import { geometricMean } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { panel } from './charts.js';
import { cellsOf, distinct, rowsOf, where } from './compare.js';
import { formatCount, formatRatio, formatTime, label, PRIMITIVE_KEYS } from './format.js';

const KINDS = ['hash', 'sorted', 'linked'];
const SIZE = 100_000;
const SHARED_SHAPES = ['versions', 'equal-version'];

/** For each kind of work, its cells for each kind of map. */
function cellsByWork(results) {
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

function speedTable(results) {
  const mean = (cells, ratio) => formatRatio(geometricMean(cells.map((cell) => cell[ratio])));
  return {
    title: 'The maps',
    note:
      `Speed at 100,000 keys, as a geometric mean over ${PRIMITIVE_KEYS}. Writes are update, insert, ` +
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

function mapsChart(results) {
  const meanTimes = (kind, cells) => {
    const mean = (timeOf) => geometricMean(cells.map(timeOf));
    return {
      evermap: mean(({ times }) => times.evermap),
      // A linked map has one peer.
      'fastest peer': kind !== 'linked' && mean(({ times, fastestPeer }) => times[fastestPeer]),
      immutable: mean(({ times }) => times.immutable),
    };
  };
  return {
    name: 'maps',
    title: 'Maps of 100,000 keys',
    subtitle:
      'Time for an operation or entry, as a geometric mean over integer, short string and UUID keys. Shorter is better.',
    panels: cellsByWork(results).flatMap(({ work, kinds }) =>
      kinds.map(({ kind, cells }) =>
        panel(`${label(kind)}: ${work}`, meanTimes(kind, cells), formatTime),
      ),
    ),
  };
}

/** Every cell in which evermap met a persistent peer, its worst first. */
function comparedCells(results) {
  const single = [...KINDS, 'chromium'].flatMap((suite) =>
    cellsOf(rowsOf(results, suite)).map((cell) => ({
      ...cell,
      map: label(suite),
      task: label(cell.operation),
    })),
  );
  const whole = cellsOf(rowsOf(results, 'whole')).map((cell) => ({
    ...cell,
    map: `${label(cell.kind)}, whole-map work`,
    task: `${cell.operation} (${label(cell.shape)})`,
  }));
  return [...single, ...whole]
    .filter((cell) => cell.overFastest > 0)
    .sort((a, b) => a.overFastest - b.overFastest);
}

function lossSummaryTable(results) {
  const cells = comparedCells(results);
  const groups = distinct(cells, 'map').flatMap((map) =>
    distinct(where(cells, { map }), 'size').map((size) => where(cells, { map, size })),
  );
  return {
    title: 'Where evermap loses',
    note: 'Each map and size at which a persistent peer wins a cell. The hash map’s cells in Node include object keys.',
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

/** Each is written only when every one of its suites has results at 100,000 keys. */
const summaries = [
  {
    name: 'maps',
    suites: [...KINDS, 'whole'],
    create: (results) => ({ ...speedTable(results), chart: mapsChart(results) }),
  },
  { name: 'losses', suites: [...KINDS, 'whole', 'chromium'], create: lossSummaryTable },
];

export const sharedSummaries = (results) =>
  summaries
    .filter(({ suites }) =>
      suites.every((suite) => distinct(rowsOf(results, suite), 'size').includes(SIZE)),
    )
    .map(({ create, ...summary }) => ({ ...summary, ...create(results) }));
