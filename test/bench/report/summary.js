// The summaries that span the three map suites. A mean over all operations would be carried by
// iteration, so each kind of work stands apart.
import { geometricMean } from '../measure/statistics.js';
import { panel } from './charts.js';
import { cellsOf, distinct, rowsOf, where } from './compare.js';
import { enginesIn, enginesTable } from './engines.js';
import {
  formatCount,
  formatRatio,
  formatTime,
  label,
  majorVersion,
  PRIMITIVE_KEYS,
} from './format.js';

const KINDS = ['hash', 'sorted', 'linked'];
const SIZE = 100_000;
const HEADLINE_ENGINES = ['chromium', 'node'];
const WORKS = {
  reads: ['get'],
  writes: ['update', 'insert', 'delete', 'load'],
  iteration: ['forEach', 'for-of'],
};
const COMPARISONS = [
  ['hash', 'Immutable.js', 'overImmutable'],
  ['hash', 'the fastest peer', 'overFastest'],
  ['sorted', 'the fastest peer', 'overFastest'],
  ['linked', '`OrderedMap`', 'overImmutable'],
];

const cellsIn = (results, kind, criteria) => cellsOf(where(rowsOf(results, kind), criteria));
const nameOf = (results, engine) => majorVersion(results.hash.engines[engine]);
const losing = (cells, ratio) =>
  cells.filter((cell) => cell[ratio] < 1).sort((a, b) => a[ratio] - b[ratio]);
const describeCell = ({ operation, keyType }) => `${label(operation)}, ${label(keyType)} keys`;

function headlineTable(results) {
  const engines = HEADLINE_ENGINES.filter((engine) => engine in results.hash.engines);
  function line([kind, rival, ratio], engine) {
    const cells = cellsIn(results, kind, { engine, operation: Object.values(WORKS).flat() });
    const speed = (operation) =>
      geometricMean(where(cells, { size: SIZE, operation }).map((cell) => cell[ratio]));
    const losses = losing(cells, ratio);
    const [worst] = losses;
    return [
      `${label(kind)}, over ${rival}`,
      nameOf(results, engine),
      ...Object.values(WORKS).map((operations) => formatRatio(speed(operations))),
      `${losses.length} of ${cells.length}`,
      worst
        ? `${formatRatio(worst[ratio])}: ${label(worst.operation)}, ${formatCount(worst.size)} ${label(worst.keyType)} keys`
        : 'none',
    ];
  }
  return {
    title: 'Benchmarks',
    engines,
    note:
      `The speed of the maps at 100,000 keys, where 2× means half the time, as a mean over ${PRIMITIVE_KEYS}. ` +
      'A peer is another persistent map. The losses count every operation and key type, at 8, 1,000 and 100,000 keys.',
    head: ['map', 'engine', ...Object.keys(WORKS), 'losses', 'the worst loss'],
    rows: COMPARISONS.flatMap((comparison) => engines.map((engine) => line(comparison, engine))),
  };
}

function mapsChart(results) {
  const engine = HEADLINE_ENGINES.find((name) => name in results.hash.engines);
  const meanTimes = (kind, operation) => {
    const cells = cellsIn(results, kind, { engine, size: SIZE, operation });
    const mean = (timeOf) => geometricMean(cells.map(timeOf));
    return {
      evermap: mean(({ times }) => times.evermap),
      // A linked map has one peer.
      'fastest peer': kind !== 'linked' && mean(({ times, fastestPeer }) => times[fastestPeer]),
      immutable: mean(({ times }) => times.immutable),
    };
  };
  return (
    engine && {
      name: 'maps',
      title: `Maps of 100,000 keys in ${nameOf(results, engine)}`,
      subtitle: `Time for an operation or entry, as a geometric mean over ${PRIMITIVE_KEYS}. Shorter is better.`,
      panels: Object.entries(WORKS).flatMap(([work, operations]) =>
        KINDS.map((kind) =>
          panel(`${label(kind)}: ${work}`, meanTimes(kind, operations), formatTime),
        ),
      ),
    }
  );
}

function lossTable(results) {
  function lines(kind, size, engine) {
    const cells = cellsIn(results, kind, { engine, size });
    const losses = losing(cells, 'overFastest');
    return losses
      .slice(0, 1)
      .map((worst) => [
        label(kind),
        formatCount(size),
        majorVersion(results[kind].engines[engine]),
        `${losses.length} of ${cells.length}`,
        describeCell(worst),
        formatRatio(worst.overFastest),
        label(worst.fastestPeer),
      ]);
  }
  return {
    title: 'Where evermap loses',
    note: 'Each map, size and engine on which a persistent peer wins a cell.',
    head: ['map', 'keys', 'engine', 'cells lost', 'the worst', 'speed', 'against'],
    rows: KINDS.flatMap((kind) =>
      distinct(rowsOf(results, kind), 'size').flatMap((size) =>
        enginesIn(results[kind].engines).flatMap((engine) => lines(kind, size, engine)),
      ),
    ),
  };
}

/** They are written only when all three suites have results at 100,000 keys. */
export function sharedSummaries(results) {
  if (!KINDS.every((kind) => distinct(rowsOf(results, kind), 'size').includes(SIZE))) return [];
  return [
    { name: 'maps', ...enginesTable(results), chart: mapsChart(results) },
    { name: 'losses', ...lossTable(results) },
    { name: 'headline', page: '../README.md', ...headlineTable(results) },
  ].map((summary) => ({ ...summary, suites: KINDS }));
}
