import { geometricMean } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { operations } from '../workloads/operations.js';
import { cellsOf, rowsOf, where } from './compare.js';
import { formatBytes, formatCount, formatRatio, label } from './format.js';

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
const rivals = { overImmutable: 'Immutable.js', overFastest: 'the fastest peer' };

/** A target sums up `expected` figures in one, and compares that with its goal. */
function listTargets(results) {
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

  const memory = (what, bound, bytesOf) => ({
    what: `hash map, 100,000 keys: ${what}`,
    goal: atMostBytes(bound),
    figures: primitiveRows('memory', { library: 'evermap', kind: 'hash', size: 100_000 }).map(
      bytesOf,
    ),
    expected: primitiveKeyTypes.length,
  });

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
    speed('sorted', [1000], 'overFastest', atLeast(1.1)),
    speed('sorted', [100_000], 'overFastest', atLeast(1.1)),
    speed('linked', [100_000], 'overImmutable', atLeast(2)),
    {
      what: 'counting a million words: time over the native Map’s',
      goal: within(2),
      figures: [timeOf('words') / timeOf('words', { library: 'native' })],
    },
    ...['hash', 'sorted', 'linked'].map(diff),
    {
      what: '16,384 colliding strings: time over ordinary keys’',
      goal: within(10),
      figures: [
        timeOf('collisions', { keyType: 'colliding' }) /
          timeOf('collisions', { keyType: 'ordinary' }),
      ],
    },
    memory('memory an entry', 45, ({ loaded, grown }) => Math.max(loaded, grown)),
    memory('memory a kept version', 1200, ({ version }) => version),
  ];
}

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
    '"worst cell". The fastest peer is chosen anew in each cell.',
  head: ['what', 'target', 'measured', 'result'],
  rows: listTargets(results).flatMap(judge),
});
