import { geometricMean } from '../measure/statistics.js';
import { distinct, where } from '../report/compare.js';
import { formatBytes, formatCount, label, PRIMITIVE_KEYS } from '../report/format.js';
import { atMostBytes } from '../report/targets.js';
import { primitiveKeyTypes } from '../workloads/keys.js';

export const title = 'Memory';

function memory(rows) {
  const groups = distinct(rows, 'kind').flatMap((kind) =>
    distinct(rows, 'size').flatMap((size) =>
      distinct(rows, 'library').map((library) => where(rows, { kind, size, library })),
    ),
  );
  return {
    title: 'Memory',
    note:
      `Without the keys and values themselves, as a geometric mean over ${PRIMITIVE_KEYS}. ` +
      'A kept version differs from the one before it in one value.',
    head: [
      'map',
      'keys',
      'library',
      'an entry, bulk loaded',
      'an entry, set singly',
      'an entry, after deleting nine in ten',
      'a kept version',
    ],
    rows: groups
      .filter((group) => group.length > 0)
      .map((group) => [
        label(group[0].kind),
        formatCount(group[0].size),
        label(group[0].library),
        ...['loaded', 'grown', 'thinned', 'version'].map((field) =>
          formatBytes(geometricMean(group.map((row) => row[field]))),
        ),
      ]),
  };
}

export const tables = (rows) => [memory(rows)];

function memorySummaryTable(all) {
  const rows = where(all, { size: 100_000 });
  const bytes = (kind, library, field) =>
    geometricMean(where(rows, { kind, library }).map((row) => row[field]));
  const rivals = { hash: 'immutable', sorted: 'sorted-btree', linked: 'immutable' };
  return {
    title: 'Memory',
    note: `At 100,000 keys, without the keys and values, as a geometric mean over ${PRIMITIVE_KEYS}. A kept version differs in one value.`,
    head: ['map', 'an entry', 'a kept version', 'peer', 'its entry', 'its kept version'],
    rows: distinct(rows, 'kind').map((kind) => {
      const figures = (library) =>
        ['loaded', 'version'].map((field) => formatBytes(bytes(kind, library, field)));
      return [label(kind), ...figures('evermap'), label(rivals[kind]), ...figures(rivals[kind])];
    }),
  };
}

export const summaries = (rows) => [{ name: 'memory', ...memorySummaryTable(rows) }];

export function targets(rows) {
  const bytes = (kind, what, bound, bytesOf) => ({
    what: `${label(kind)}, 100,000 keys: ${what}`,
    goal: atMostBytes(bound),
    figures: where(rows, { library: 'evermap', kind, size: 100_000 }).map(bytesOf),
    expected: primitiveKeyTypes.length,
  });
  const anEntry = ({ loaded, grown }) => Math.max(loaded, grown);
  return [
    bytes('hash', 'memory an entry', 45, anEntry),
    bytes('hash', 'memory a kept version', 1200, ({ version }) => version),
    bytes('sorted', 'memory an entry', 32, anEntry),
    bytes('sorted', 'memory an entry after deleting nine in ten', 48, ({ thinned }) => thinned),
  ];
}
