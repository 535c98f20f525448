// The speed of the three maps on each engine, and the targets for it.
import { engines } from '../measure/engines.js';
import { geometricMean } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { operations } from '../workloads/operations.js';
import { cellsOf, rowsOf, timeRatios, where } from './compare.js';
import { formatCount, formatRatio, label, majorVersion } from './format.js';
import { atLeast, within } from './targets.js';

const OPERATIONS = Object.keys(operations);
const WRITES = ['update', 'insert', 'delete'];
const STRINGS = ['string', 'uuid'];
const KEY_TYPES = { hash: primitiveKeyTypes, sorted: ['integer', 'string'], linked: STRINGS };
const MOST_READ_TIME = 6;

/** The engines that have targets: all but a Node that is no longer current. */
const CURRENT = ['chromium', 'firefox', 'bun', 'node'];
const everywhere = (bound) => Object.fromEntries(CURRENT.map((engine) => [engine, bound]));

const speedOf = (cells) => geometricMean(cells.map((cell) => cell.overFastest));
const MEAN = { what: 'all operations', operations: OPERATIONS, of: speedOf };
const WRITE_MEAN = { what: 'update, insert and delete', operations: WRITES, of: speedOf };
const SLOWEST = {
  what: 'the slowest operation',
  operations: OPERATIONS,
  of: (cells) =>
    Math.min(
      ...OPERATIONS.map((operation) => speedOf(where(cells, { operation }))).filter(
        Number.isFinite,
      ),
    ),
};

/** Each is a speed over the fastest persistent peer, with the least that it should be. */
const FIGURES = [
  { kind: 'hash', size: 8, ...MEAN, least: { chromium: 1.2, firefox: 1.1, bun: 1.1, node: 1.3 } },
  { kind: 'hash', size: 1000, ...MEAN, least: everywhere(1.25) },
  { kind: 'hash', size: 1000, ...WRITE_MEAN, least: everywhere(1) },
  { kind: 'hash', size: 100_000, ...MEAN, least: everywhere(1.8) },
  { kind: 'hash', size: 100_000, ...SLOWEST, least: everywhere(1) },
  {
    kind: 'sorted',
    size: 1000,
    ...MEAN,
    least: { chromium: 1.5, firefox: 1.2, bun: 1.3, node: 1.6 },
  },
  {
    kind: 'sorted',
    size: 100_000,
    ...MEAN,
    least: { chromium: 1.75, firefox: 1.5, bun: 1.8, node: 1.7 },
  },
  { kind: 'linked', size: 1000, ...MEAN, least: { chromium: 3.5, node: 3.5 } },
  { kind: 'linked', size: 100_000, ...MEAN, least: { chromium: 4.3, node: 4.3 } },
];

/** The engines that some results have, in the order of all tables. */
export const enginesIn = (versions) => Object.keys(engines).filter((engine) => engine in versions);

const cellsFor = (rows, { kind, size, operations }, engine) =>
  cellsOf(where(rows, { engine, size, keyType: KEY_TYPES[kind], operation: operations }));

/** The linked map's time for a read after edits, over a native `Map`'s. */
function readSlowdowns(rows, engine, size) {
  const cells = cellsOf(where(rows, { engine, size, keyType: STRINGS, operation: 'get-edited' }));
  return timeRatios(cells, 'evermap', 'native');
}

export function engineTargets(rows, kind, versions) {
  const speeds = where(FIGURES, { kind }).flatMap((figure) =>
    enginesIn(versions)
      .filter((engine) => engine in figure.least)
      .map((engine) => {
        const cells = cellsFor(rows, figure, engine);
        return {
          what: `${label(kind)}, ${formatCount(figure.size)} keys, ${majorVersion(versions[engine])}: ${figure.what}`,
          goal: atLeast(figure.least[engine]),
          figures: cells.map((cell) => cell.overFastest),
          expected: KEY_TYPES[kind].length * figure.operations.length,
          summarize: () => figure.of(cells),
        };
      }),
  );
  const sizes = [1000, 100_000];
  const reads = {
    what: 'linked map, all engines: time of a read after edits, over the native Map’s',
    goal: within(MOST_READ_TIME),
    figures: readSlowdowns(rows, CURRENT, sizes),
    expected: CURRENT.length * sizes.length * STRINGS.length,
  };
  return [...speeds, reads];
}

function describeBounds(least) {
  const bounds = CURRENT.map((engine) => least[engine] ?? '–');
  return new Set(bounds).size === 1 ? `≥ ${bounds[0]} on each` : `≥ ${bounds.join(', ')}`;
}

export function enginesTable(results) {
  const versions = Object.assign(
    {},
    ...Object.keys(KEY_TYPES).map((kind) => results[kind]?.engines),
  );
  const shown = enginesIn(versions);
  const line = (kind, size, what, figureOn, goal) => [
    label(kind),
    formatCount(size),
    what,
    ...shown.map((engine) => formatRatio(figureOn(engine))),
    goal,
  ];
  const speeds = FIGURES.map((figure) => {
    const { kind, size, what, of, least } = figure;
    const figureOn = (engine) => of(cellsFor(rowsOf(results, kind), figure, engine));
    return line(kind, size, what, figureOn, describeBounds(least));
  });
  const reads = [1000, 100_000].map((size) =>
    line(
      'linked',
      size,
      'time of a read after edits, over a native `Map`’s',
      (engine) => geometricMean(readSlowdowns(rowsOf(results, 'linked'), engine, size)),
      `≤ ${MOST_READ_TIME} as a mean`,
    ),
  );
  return {
    title: 'The maps on each engine',
    note:
      'Speed over the fastest persistent peer of each cell, which for the linked map is `OrderedMap`. ' +
      'It is a geometric mean over integer, short string and UUID keys: the tree without UUIDs, and the linked map without integers. ' +
      'For the reads after edits, lower is better, and 1% each of the rows were edited, added and removed. ' +
      'Bun stands in for Safari, whose engine it has. A list of targets is for Chromium, Firefox, Bun and the current Node.',
    head: [
      'map',
      'keys',
      'figure',
      ...shown.map((engine) => majorVersion(versions[engine])),
      'target',
    ],
    rows: [...speeds, ...reads].filter((row) => row.slice(3, -1).some((text) => text !== '–')),
  };
}
