import { where } from '../report/compare.js';
import { formatBytes, formatTime } from '../report/format.js';
import { atMostBytes, most, target, within } from '../report/targets.js';

export const title = 'Saving a table';

const LIBRARIES = { evermap: 'evermap', json: 'JSON', yjs: 'Yjs' };
const SHAPES = {
  flat: 'five flat fields, with UUIDs',
  short: 'five flat fields, with short ids',
  dated: 'the same with UUIDs and a date',
  nested: 'with an array, an object and an optional field',
};

const cellOf = (rows, criteria) => where(rows, { size: 100_000, shape: 'flat', ...criteria })[0];

const figure = ({ time, bytes } = {}) =>
  bytes ? `${formatTime(time)}, ${formatBytes(bytes)}` : formatTime(time);

/** A table with a column for each library, and a line for each of `lines` that was measured. */
function tableOf(rows, first, lines) {
  const figures = (criteria) =>
    Object.keys(LIBRARIES).map((library) => figure(cellOf(rows, { ...criteria, library })));
  return {
    head: [first, ...Object.values(LIBRARIES)],
    rows: lines
      .filter(([, criteria]) => cellOf(rows, criteria))
      .map(([name, criteria]) => [name, ...figures(criteria)]),
  };
}

const byShape = (task) => [
  ...Object.entries(SHAPES).map(([shape, name]) => [name, { shape, task }]),
  ['1,000,000 flat rows, with UUIDs', { size: 1_000_000, task }],
];

export const tables = (rows) => [
  {
    title: 'Writing 100,000 rows',
    note: '`serialize` of a linked map, `JSON.stringify` of an array, and `encodeStateAsUpdate` of a `Y.Map` of plain objects. For the nested rows, evermap also writes a history of 200 steps. Yjs does not keep a date inside a row, and was not run on a million rows.',
    ...tableOf(rows, 'rows', byShape('write')),
  },
  {
    title: 'Reading 100,000 rows',
    note: '`deserialize`, `JSON.parse` into a native `Map` with any dates revived, and `applyUpdate`. Only evermap verifies a checksum.',
    ...tableOf(rows, 'rows', byShape('read')),
  },
];

export const summaries = (rows) => [
  {
    name: 'formats',
    title: 'Saving 100,000 rows',
    note: 'Rows of five flat fields, with UUIDs. A changed row includes the edit itself, and the size is that of the longest entry. JSON has to write all rows again.',
    ...tableOf(rows, 'work', [
      ['a checkpoint of all rows', { task: 'checkpoint' }],
      ['one changed row', { task: 'row' }],
      ['one changed row, in an undo history', { task: 'step' }],
    ]),
  },
];

export function targets(rows) {
  const ours = (criteria) => cellOf(rows, { ...criteria, library: 'evermap' });
  const over = (library, criteria, field = 'time') =>
    ours(criteria)?.[field] / cellOf(rows, { ...criteria, library })?.[field];
  const flat = (task) => ['flat', 'short'].map((shape) => ({ shape, task }));
  const writes = [...flat('write'), { task: 'checkpoint' }];
  const growth = (task) => ours({ task, size: 1_000_000 })?.time / ours({ task })?.time;
  return [
    ['writing flat rows, over JSON', within(2.5), flat('write').map((cell) => over('json', cell))],
    ['a checkpoint of them, over JSON', within(3.5), [over('json', { task: 'checkpoint' })]],
    ['their size, over JSON', within(0.7), writes.map((cell) => over('json', cell, 'bytes'))],
    ['reading them, over JSON', within(1.6), flat('read').map((cell) => over('json', cell))],
    [
      'writing nested rows in a history, over JSON',
      within(4),
      [over('json', { shape: 'nested', task: 'write' })],
    ],
    ['one changed row, over Yjs', within(2.5), [over('yjs', { task: 'row' })]],
    ['its entry', atMostBytes(160), [ours({ task: 'row' })?.bytes]],
    ['its entry inside a history', atMostBytes(300), [ours({ task: 'step' })?.bytes]],
    ['1,000,000 rows, over 100,000', within(15), ['write', 'read'].map(growth)],
  ].map(([what, goal, figures]) => target(`formats: ${what}`, goal, figures, most));
}
