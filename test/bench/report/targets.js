import { geometricMean } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { operations } from '../workloads/operations.js';
import { wholeMapCells } from '../workloads/whole-map.js';
import { cellsOf, rowsOf, where } from './compare.js';
import { formatBytes, formatCount, formatRatio, label } from './format.js';
import { firstRunsOf, journalsOf, screensOf, undosOf } from './store-tables.js';
import { javaJobsOf } from './workload-tables.js';

const KINDS = ['hash', 'sorted', 'linked'];
const CELLS_PER_SIZE = primitiveKeyTypes.length * Object.keys(operations).length;

const atLeast = (bound) => ({ text: `≥ ${formatCount(bound)}×`, holds: (value) => value >= bound });
const within = (bound) => ({ text: `≤ ${bound}×`, holds: (value) => value <= bound });
const ahead = { text: '> 1×', holds: (value) => value > 1 };
const atMostBytes = (bound) => ({
  text: `≤ ${formatBytes(bound)}`,
  holds: (value) => value <= bound,
  format: formatBytes,
});

const worst = (values) => Math.min(...values);
const most = (values) => Math.max(...values);
const rivals = { overImmutable: 'Immutable.js', overFastest: 'the fastest peer' };

function mapTargets(results) {
  const primitiveRows = (suite, criteria) =>
    where(rowsOf(results, suite), { keyType: primitiveKeyTypes, ...criteria });

  const speed = (kind, size, ratio, goal, summarize = geometricMean) => ({
    what:
      `${label(kind)}, ${size.map(formatCount).join(' and ')} keys: ` +
      `${summarize === worst ? 'worst cell' : 'speed'} against ${rivals[ratio]}`,
    goal,
    figures: cellsOf(primitiveRows(kind, { size })).map((cell) => cell[ratio]),
    expected: size.length * CELLS_PER_SIZE,
    summarize,
  });

  const diff = (kind) => ({
    what: `${label(kind)}: diff of 10 changes in 100,000 against a scan`,
    goal: atLeast(1000),
    figures: cellsOf(primitiveRows('diff', { kind })).map((cell) => cell.overImmutable),
    expected: primitiveKeyTypes.length,
  });

  const wholeMap = (kind, goal, summarize = geometricMean) => ({
    what: `${label(kind)}, whole-map operations: ${summarize === worst ? 'worst cell' : 'speed'} against the fastest peer`,
    goal,
    figures: cellsOf(primitiveRows('whole', { kind })).map((cell) => cell.overFastest),
    expected: primitiveKeyTypes.length * wholeMapCells.length,
    summarize,
  });

  const memory = (kind, what, bound, bytesOf) => ({
    what: `${label(kind)}, 100,000 keys: ${what}`,
    goal: atMostBytes(bound),
    figures: primitiveRows('memory', { library: 'evermap', kind, size: 100_000 }).map(bytesOf),
    expected: primitiveKeyTypes.length,
  });
  const anEntry = ({ loaded, grown }) => Math.max(loaded, grown);

  const timeOf = (suite, criteria) =>
    where(rowsOf(results, suite), { library: 'evermap', ...criteria })[0]?.time;

  return [
    speed('hash', [100_000], 'overImmutable', atLeast(4.5)),
    speed('hash', [100_000], 'overFastest', atLeast(1.8)),
    speed('hash', [1000], 'overImmutable', atLeast(2)),
    speed('hash', [1000], 'overFastest', atLeast(1.2)),
    speed('hash', [1000, 100_000], 'overFastest', atLeast(0.9), worst),
    speed('hash', [8], 'overImmutable', ahead, worst),
    speed('hash', [1_000_000], 'overImmutable', ahead, worst),
    speed('sorted', [1000], 'overFastest', atLeast(1.2)),
    speed('sorted', [100_000], 'overFastest', atLeast(1.4)),
    speed('sorted', [1000, 100_000], 'overFastest', atLeast(0.85), worst),
    speed('linked', [1000, 100_000], 'overImmutable', atLeast(0.9), worst),
    speed('linked', [100_000], 'overImmutable', atLeast(2)),
    ...KINDS.flatMap((kind) => [wholeMap(kind, atLeast(1.8)), wholeMap(kind, atLeast(0.9), worst)]),
    {
      what: 'counting a million words: time over the native Map’s',
      goal: within(2),
      figures: [timeOf('words') / timeOf('words', { library: 'native' })],
    },
    ...KINDS.map(diff),
    {
      what: '16,384 colliding strings: time over ordinary keys’',
      goal: within(10),
      figures: [
        timeOf('collisions', { keyType: 'colliding' }) /
          timeOf('collisions', { keyType: 'ordinary' }),
      ],
    },
    memory('hash', 'memory an entry', 45, anEntry),
    memory('hash', 'memory a kept version', 1200, ({ version }) => version),
    memory('sorted', 'memory an entry', 32, anEntry),
    memory('sorted', 'memory an entry after deleting nine in ten', 48, ({ thinned }) => thinned),
  ];
}

function storeTargets(results) {
  const target = (what, goal, figures, summarize = worst) => ({ what, goal, figures, summarize });
  const screens = screensOf(rowsOf(results, 'screen'));
  const screen = (library, size) => where(screens, { library, size })[0] ?? {};
  const [ours, theirs] = [screen('evermap', 100_000), screen('tanstack-db', 100_000)];
  const overTanStack = (what, field, bound) =>
    target(`screen: ${what} against TanStack DB`, atLeast(bound), [theirs[field] / ours[field]]);
  const adapter = (size, bound) =>
    target(
      `adapter, ${formatCount(size)} entities: speed against Redux Toolkit`,
      atLeast(bound),
      cellsOf(where(rowsOf(results, 'adapter'), { size })).map((cell) => cell.overFastest),
    );
  const firstRuns = where(firstRunsOf(rowsOf(results, 'screen')), { query: 'page' });
  const journals = journalsOf(rowsOf(results, 'journal'));
  const timeRatios = (cells, a, b) => cells.map(({ times }) => times[a] / times[b]);

  return [
    overTanStack('a step', 'step', 5),
    overTanStack('start-up', 'startUp', 8),
    overTanStack('memory saved', 'bytes', 3),
    target('screen: a step with ten times the rows', within(2), [
      screen('evermap', 1_000_000).step / ours.step,
    ]),
    target(
      'deriving from scratch: time over arrays’',
      within(3),
      firstRuns.map((cell) => cell.slowdown),
      most,
    ),
    adapter(100_000, 1000),
    adapter(10, 1),
    target(
      'journal: an entry',
      atMostBytes(1000),
      journals.map((row) => row.entryBytes),
      most,
    ),
    target(
      'journal: speed against serialize',
      atLeast(1000),
      timeRatios(journals, 'serialize', 'entry'),
    ),
    target(
      'journal: opening a log over its checkpoint',
      within(3),
      timeRatios(journals, 'log', 'checkpoint'),
      most,
    ),
    target(
      'undo: after 10,000 outside changes over after one',
      within(3),
      timeRatios(undosOf(rowsOf(results, 'undo')), 10_000, 1),
      most,
    ),
  ];
}

const JAVA_BOUNDS = { merge: 1.8, put: 3, tree: 1.1, lru: 4 };

const javaTargets = (results) =>
  javaJobsOf(rowsOf(results, 'java')).map(({ job, slowdowns }) => ({
    what: `${label(job)}: time over its peer’s`,
    goal: within(JAVA_BOUNDS[job]),
    figures: slowdowns,
    expected: 2,
  }));

/** A target sums up `expected` figures in one, and compares that with its goal. */
function judge({ what, goal, figures, expected = 1, summarize = geometricMean }) {
  const measured = figures.filter(Number.isFinite);
  if (measured.length === 0) return [];
  const value = summarize(measured);
  const verdict = goal.holds(value) ? 'met' : 'missed';
  const caveat = measured.length < expected ? ` (${measured.length} of ${expected} cells)` : '';
  return [[what, goal.text, (goal.format ?? formatRatio)(value), verdict + caveat]];
}

export const targetsTable = (results) => ({
  title: 'Targets',
  note:
    'Geometric means over the cells with integer, short string and UUID keys, unless it says ' +
    '"worst cell". The fastest peer is chosen anew in each cell. A store’s figures are the worst.',
  head: ['what', 'target', 'measured', 'result'],
  rows: [mapTargets, storeTargets, javaTargets].flatMap((list) => list(results).flatMap(judge)),
});
