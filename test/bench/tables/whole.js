import { geometricMean } from '../measure/statistics.js';
import { cellsOf, distinct, where } from '../report/compare.js';
import { formatRatio, formatTime, label, PRIMITIVE_KEYS } from '../report/format.js';
import { atLeast, worst } from '../report/targets.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { wholeMapCells } from '../workloads/whole-map.js';

export const title = 'Whole-map operations';

/** One table for each kind of map, with the time of every library in every whole-map cell. */
export function tables(all) {
  return distinct(all, 'kind').map((kind) => {
    const rows = where(all, { kind });
    const libraries = distinct(rows, 'library');
    return {
      title: `Whole-map operations: ${label(kind)}, 100,000 keys`,
      head: ['key', 'operation', 'maps', ...libraries.map(label), 'vs fastest'],
      rows: cellsOf(rows).map(({ keyType, operation, shape, times, overFastest }) => [
        ...[keyType, operation, shape].map(label),
        ...libraries.map((library) => formatTime(times[library])),
        formatRatio(overFastest),
      ]),
    };
  });
}

const SHARED_SHAPES = ['versions', 'equal-version'];

/** Close versions would carry a mean over all cells, so they stand apart. */
export function summaries(rows) {
  const cells = cellsOf(rows);
  function line(work, isShared) {
    const chosen = cells.filter(({ shape }) => SHARED_SHAPES.includes(shape) === isShared);
    const speed = (kind, ratio) =>
      formatRatio(geometricMean(where(chosen, { kind }).map((cell) => cell[ratio])));
    const overFastest = ['hash', 'sorted', 'linked'].map((kind) => speed(kind, 'overFastest'));
    return [work, speed('hash', 'overImmutable'), ...overFastest];
  }
  return [
    {
      name: 'whole',
      title: 'Whole maps',
      note: `Speed of the set operations, \`setAll\`, \`filter\`, \`mapValues\` and \`equals\` at 100,000 keys, as a geometric mean over ${PRIMITIVE_KEYS}. On close versions they skip what those share.`,
      head: [
        'maps',
        'hash map, over Immutable.js',
        'hash map, over the fastest peer',
        'tree map, over the fastest peer',
        'linked map, over `OrderedMap`',
      ],
      rows: [line('one, or two unrelated', false), line('close versions', true)],
    },
  ];
}

export function targets(rows) {
  const speed = (kind, goal, summarize) => ({
    what: `${label(kind)}, whole-map operations: ${summarize === worst ? 'worst cell' : 'speed'} against the fastest peer`,
    goal,
    figures: cellsOf(where(rows, { kind })).map((cell) => cell.overFastest),
    expected: primitiveKeyTypes.length * wholeMapCells.length,
    summarize,
  });
  return distinct(rows, 'kind').flatMap((kind) => [
    speed(kind, atLeast(1.8)),
    speed(kind, atLeast(0.9), worst),
  ]);
}
