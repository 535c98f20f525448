import { cellsOf, where } from './compare.js';
import { formatBytes, formatCount, formatRatio, formatTime, label } from './format.js';

/** What each library took at each size for a start-up and for a step. */
export function screensOf(rows) {
  return where(rows, { operation: 'step' }).map(({ library, size, time }) => {
    const [startUp] = where(rows, { library, size, operation: 'startUp' });
    return { library, size, step: time, startUp: startUp?.time, bytes: startUp?.bytesPerRow };
  });
}

/** The cells in which no earlier work can help, each with evermap's time over the arrays'. */
export const firstRunsOf = (rows) =>
  cellsOf(where(rows, { operation: ['firstRun', 'allReplaced'] })).map((cell) => ({
    ...cell,
    slowdown: cell.times.evermap / cell.times.native,
  }));

/** For each cell, the times of its rows by the value of `field`. */
function timesBy(rows, field) {
  return cellsOf(rows.map((row) => ({ ...row, library: row[field], [field]: undefined })));
}

export const undosOf = (rows) => timesBy(rows, 'outside');

export const journalsOf = (rows) =>
  timesBy(rows, 'task').map(({ kind, times }) => {
    const bytesOf = (task) => where(rows, { kind, task })[0]?.bytes;
    return { kind, times, entryBytes: bytesOf('entry'), wholeBytes: bytesOf('serialize') };
  });

export const screenTable = (rows) => ({
  title: 'Changing a row and reading a screen',
  note:
    'A step changes one row, then reads the ten dearest active rows and the stock of ten groups. ' +
    'Start-up loads the rows and reads the first screen. Memory includes the rows themselves.',
  head: ['rows', 'library', 'a step', 'start-up', 'memory a row'],
  rows: screensOf(rows).map(({ size, library, step, startUp, bytes }) => [
    formatCount(size),
    label(library),
    formatTime(step),
    formatTime(startUp),
    formatBytes(bytes),
  ]),
});

export const firstRunTable = (rows) => ({
  title: 'Deriving from scratch',
  note: 'The page is a filter, a sort and a slice. The screen adds the totals of ten groups.',
  head: ['rows', 'map', 'when', 'what', 'derive', 'plain arrays', 'time over theirs'],
  rows: firstRunsOf(rows).map(({ size, kind, operation, query, times, slowdown }) => [
    formatCount(size),
    ...[kind, operation, query].map(label),
    formatTime(times.evermap),
    formatTime(times.native),
    formatRatio(slowdown),
  ]),
});

export const adapterTable = (rows) => ({
  title: 'The entity adapter',
  note: 'A dispatch of `updateOne`, then `selectById`.',
  head: ['entities', 'order', 'evermap', 'Redux Toolkit', 'speed'],
  rows: cellsOf(rows).map(({ size, order, times, overFastest }) => [
    formatCount(size),
    order,
    formatTime(times.evermap),
    formatTime(times['redux-toolkit']),
    formatRatio(overFastest),
  ]),
});

export const undoTable = (rows) => ({
  title: 'Undoing one step beside outside changes',
  note: 'With 100,000 rows.',
  head: ['map', 'step', 'after 1 outside change', 'after 10,000', 'ratio'],
  rows: undosOf(rows).map(({ kind, step, times }) => [
    label(kind),
    step,
    formatTime(times[1]),
    formatTime(times[10_000]),
    formatRatio(times[10_000] / times[1]),
  ]),
});

export const journalTable = (rows) => ({
  title: 'Saving one changed row',
  note: 'With 100,000 rows and a history of 1,000 steps.',
  head: [
    'map',
    'a journal entry',
    '`serialize`',
    'opening a checkpoint',
    'with 10,000 entries after it',
  ],
  rows: journalsOf(rows).map(({ kind, times, entryBytes, wholeBytes }) => [
    label(kind),
    `${formatTime(times.entry)}, ${formatBytes(entryBytes)}`,
    `${formatTime(times.serialize)}, ${formatBytes(wholeBytes)}`,
    formatTime(times.checkpoint),
    formatTime(times.log),
  ]),
});

export const historyTable = (rows) => ({
  title: 'Keeping 1,000 states of 100,000 entities',
  note:
    'Each dispatch updates one entity, and each undo step keeps a whole state. ' +
    'Where fewer than 1,000 steps were kept, their memory is scaled up.',
  head: ['library', 'a dispatch', '1,000 undo steps', 'steps kept'],
  rows: rows.map(({ library, time, undoBytes, stepsKept }) => [
    label(library),
    formatTime(time),
    formatBytes(undoBytes),
    formatCount(stepsKept),
  ]),
});
