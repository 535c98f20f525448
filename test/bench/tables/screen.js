import { panel } from '../report/charts.js';
import { cellsOf, where } from '../report/compare.js';
import { formatBytes, formatCount, formatRatio, formatTime, label } from '../report/format.js';
import { atLeast, most, target, within } from '../report/targets.js';

export const title = 'A screen of derived data';

/** What each library took at each size for a start-up and for a step. */
function screensOf(rows) {
  return where(rows, { operation: 'step' }).map(({ library, size, time }) => {
    const [startUp] = where(rows, { library, size, operation: 'startUp' });
    return { library, size, step: time, startUp: startUp?.time, bytes: startUp?.bytesPerRow };
  });
}

/** The cells in which no earlier work can help, each with evermap's time over the arrays'. */
const firstRunsOf = (rows) =>
  cellsOf(where(rows, { operation: ['firstRun', 'allReplaced'] })).map((cell) => ({
    ...cell,
    slowdown: cell.times.evermap / cell.times.native,
  }));

const screenTable = (rows) => ({
  title: 'Changing a row and reading a screen',
  note:
    'A step changes one row, then reads the ten most expensive active rows and the stock of ten ' +
    'groups. Start-up loads the rows and reads the first screen. Memory includes the rows, whose ' +
    'ids are UUIDs. The plain array is copied for each change, and read in one pass. TanStack DB ' +
    'has a live query and a B-tree index for the page, and running totals in `subscribeChanges`. ' +
    'Its own `sum` is slower, because each change adds up all distinct values of the group again: ' +
    '1,000 in these rows.',
  head: ['rows', 'library', 'a step', 'start-up', 'memory a row'],
  rows: screensOf(rows).map(({ size, library, step, startUp, bytes }) => [
    formatCount(size),
    label(library),
    formatTime(step),
    formatTime(startUp),
    // The heap's own noise outweighs a thousand rows.
    formatBytes(size > 1000 ? bytes : NaN),
  ]),
});

const firstRunTable = (rows) => ({
  title: 'Deriving from scratch',
  note:
    'The page is a filter, a sort and a slice. The plain arrays sort all matches, and `derive` ' +
    'selects the first ones. The screen adds the totals of ten groups. Keys are UUIDs.',
  head: ['rows', 'map', 'when', 'what', 'derive', 'plain arrays', 'time over theirs'],
  rows: firstRunsOf(rows).map(({ size, kind, operation, query, times, slowdown }) => [
    formatCount(size),
    ...[kind, operation, query].map(label),
    formatTime(times.evermap),
    formatTime(times.native),
    formatRatio(slowdown),
  ]),
});

function screenChart(rows) {
  const screens = where(screensOf(rows), { size: 100_000 }).filter(
    ({ library }) => library !== 'tanstack-db-sum',
  );
  const byLibrary = (field) => Object.fromEntries(screens.map((row) => [row.library, row[field]]));
  return {
    name: 'screen',
    title: 'A store of 100,000 rows',
    subtitle: 'Shorter is better.',
    panels: [
      panel('change a row, read the screen', byLibrary('step'), formatTime),
      panel('start-up', byLibrary('startUp'), formatTime),
      panel('memory a row', byLibrary('bytes'), formatBytes),
    ],
  };
}

export const tables = (rows) => [screenTable(rows), firstRunTable(rows)];

export const summaries = (rows) => [
  { name: 'screen', ...screenTable(where(rows, { size: 100_000 })), chart: screenChart(rows) },
];

export function targets(rows) {
  const screen = (library, size) => where(screensOf(rows), { library, size })[0] ?? {};
  const [ours, theirs] = [screen('evermap', 100_000), screen('tanstack-db', 100_000)];
  const overTanStack = (what, field, bound) =>
    target(`screen: ${what} against TanStack DB`, atLeast(bound), [theirs[field] / ours[field]]);
  const slowdowns = where(firstRunsOf(rows), { query: 'page' }).map((cell) => cell.slowdown);
  return [
    overTanStack('a step', 'step', 5),
    overTanStack('start-up', 'startUp', 8),
    overTanStack('memory saved', 'bytes', 3),
    target('screen: memory over Redux Toolkit’s', within(1), [
      ours.bytes / screen('redux-toolkit', 100_000).bytes,
    ]),
    target('screen: a step with ten times the rows', within(2), [
      screen('evermap', 1_000_000).step / ours.step,
    ]),
    target('deriving from scratch, worst cell: time over arrays’', within(3), slowdowns, most),
  ];
}
