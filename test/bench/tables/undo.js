import { timeRatios, timesBy } from '../report/compare.js';
import { formatRatio, formatTime, label } from '../report/format.js';
import { most, target, within } from '../report/targets.js';

export const title = 'Undo';

const undosOf = (rows) => timesBy(rows, 'outside');

const undoTable = (rows) => ({
  title: 'Undoing one step beside outside changes',
  note:
    'With 100,000 rows and UUID keys. Outside changes add, replace and delete other rows. In a ' +
    'contested edit, the first and every fourth one change another field of the edited row, so ' +
    'undo has to merge that row.',
  head: ['map', 'step', 'after 1 outside change', 'after 10,000', 'ratio'],
  rows: undosOf(rows).map(({ kind, step, times }) => [
    label(kind),
    step === 'contested' ? 'contested edit' : step,
    formatTime(times[1]),
    formatTime(times[10_000]),
    formatRatio(times[10_000] / times[1]),
  ]),
});

export const tables = (rows) => [undoTable(rows)];

export const targets = (rows) => [
  target(
    'undo, worst cell: after 10,000 outside changes over after one',
    within(3),
    timeRatios(undosOf(rows), 10_000, 1),
    most,
  ),
];
