import { formatBytes, formatCount, formatTime, label } from '../report/format.js';

export const title = 'Growth';

const growth = (rows) => ({
  title: 'Growth',
  note: 'For each entry, from one run: shuffled integers are bulk loaded from a generator, then read at random.',
  head: ['map', 'entries', 'load', 'read', 'memory'],
  rows: rows.map(({ kind, size, load, read, bytes }) => [
    label(kind),
    formatCount(size),
    formatTime(load),
    formatTime(read),
    formatBytes(bytes),
  ]),
});

export const tables = (rows) => [growth(rows)];
