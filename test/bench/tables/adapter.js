import { cellsOf, timeRatios, where } from '../report/compare.js';
import { formatCount, formatRatio, formatTime } from '../report/format.js';
import { atLeast, target, within } from '../report/targets.js';

export const title = 'The entity adapter';

const adapterTable = (rows) => ({
  title: 'The entity adapter',
  note:
    'A dispatch of `updateOne`, then `selectById` and one of the lists. In a sorted adapter the ' +
    'edit moves the entity to the end. Wherever the list changes, copying an array of its length ' +
    'is the least that a selector can cost. The ids are UUIDs.',
  head: ['entities', 'order', 'list', 'evermap', 'Redux Toolkit', 'speed', 'copying an array'],
  rows: cellsOf(rows).map(({ size, order, read, times }) => [
    formatCount(size),
    order,
    `\`${read}\``,
    formatTime(times.evermap),
    formatTime(times['redux-toolkit']),
    formatRatio(times['redux-toolkit'] / times.evermap),
    formatTime(times['plain-array']),
  ]),
});

export const tables = (rows) => [adapterTable(rows)];

export function targets(rows) {
  const speed = (what, criteria, bound) =>
    target(
      `adapter, ${what}: speed against Redux Toolkit`,
      atLeast(bound),
      timeRatios(cellsOf(where(rows, criteria)), 'redux-toolkit', 'evermap'),
    );
  const largeIds = { size: 100_000, read: 'selectIds' };
  return [
    speed('100,000 entities whose ids stay in order', { ...largeIds, order: 'unsorted' }, 1000),
    speed('10 entities, worst cell', { size: 10 }, 1),
    target(
      'adapter, 100,000 sorted entities with `selectIds`: time over copying the ids',
      within(2),
      timeRatios(cellsOf(where(rows, { ...largeIds, order: 'sorted' })), 'evermap', 'plain-array'),
    ),
  ];
}
