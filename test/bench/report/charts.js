import { geometricMean } from '../measure/statistics.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { cellSuites } from './cell-tables.js';
import { distinct, rowsOf, where } from './compare.js';
import { capitalize, formatBytes, formatTime, label } from './format.js';

const roles = { evermap: 'ours', native: 'limit' };

/** One bar for each library, the shortest first: the geometric mean of a field of its rows. */
function panel(title, rows, field, format) {
  const bars = distinct(rows, 'library').map((library) => {
    const value = geometricMean(where(rows, { library }).map((row) => row[field]));
    return { label: label(library), value, caption: format(value), role: roles[library] ?? 'peer' };
  });
  return { title, bars: bars.filter(({ value }) => value > 0).sort((a, b) => a.value - b.value) };
}

function speedChart(results, suite) {
  const rows = where(rowsOf(results, suite), { size: 100_000, keyType: primitiveKeyTypes });
  return {
    name: suite,
    title: `${capitalize(label(suite))}, 100,000 keys`,
    subtitle:
      'Time for an operation or entry, as a geometric mean over integers, short strings and UUIDs. Shorter is better.',
    panels: [
      panel('all operations', rows, 'time', formatTime),
      ...distinct(rows, 'operation').map((operation) =>
        panel(label(operation), where(rows, { operation }), 'time', formatTime),
      ),
    ],
  };
}

function memoryChart(results) {
  const rows = where(rowsOf(results, 'memory'), { kind: 'hash', size: 100_000 });
  return {
    name: 'memory',
    title: 'Memory of a hash map, 100,000 keys',
    subtitle: 'Without the keys and values themselves. Shorter is better.',
    panels: [
      panel('an entry', rows, 'loaded', formatBytes),
      panel('a kept version', rows, 'version', formatBytes),
    ],
  };
}

function storeChart(results) {
  const rows = rowsOf(results, 'store');
  return {
    name: 'store',
    title: 'A Redux store of 100,000 entities',
    subtitle:
      'Each dispatch updates one entity. Gigabytes are scaled up from fewer steps. Shorter is better.',
    panels: [
      panel('a dispatch', rows, 'time', formatTime),
      panel('1,000 undo steps', rows, 'undoBytes', formatBytes),
    ],
  };
}

/** The charts for which there are results, each named after its suite. */
export const chartsOf = (results) =>
  [
    ...cellSuites.map((suite) => speedChart(results, suite)),
    memoryChart(results),
    storeChart(results),
  ].filter(({ panels }) => panels.every(({ bars }) => bars.length > 0));
