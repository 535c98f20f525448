import { formatBytes, formatCount, formatTime, label } from '../report/format.js';

export const title = 'Keeping the states of a store';

const historyTable = (rows) => ({
  title: 'Keeping 1,000 states of 100,000 entities',
  note:
    'Each dispatch updates one entity, and each undo step keeps a whole state. Ids are UUIDs. ' +
    'Where fewer than 1,000 steps were kept, their memory is scaled up.',
  head: ['library', 'a dispatch', '1,000 undo steps', 'steps kept'],
  rows: rows.map(({ library, time, undoBytes, stepsKept }) => [
    label(library),
    formatTime(time),
    formatBytes(undoBytes),
    formatCount(stepsKept),
  ]),
});

export const tables = (rows) => [historyTable(rows)];
