import { geometricMean } from '../measure/statistics.js';
import { rowsOf, where } from './compare.js';
import { formatBytes, formatTime, label } from './format.js';
import { screensOf } from './store-tables.js';
import { cellsByWork } from './summary.js';

/** One bar for each name that has a value. */
const panel = (title, values, format) => ({
  title,
  bars: Object.entries(values)
    .filter(([, value]) => value > 0)
    .map(([name, value]) => ({
      label: label(name),
      value,
      caption: format(value),
      role: name === 'evermap' ? 'ours' : 'peer',
    })),
});

export function screenChart(results) {
  const screens = where(screensOf(rowsOf(results, 'screen')), { size: 100_000 });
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

export function mapsChart(results) {
  const meanTimes = (kind, cells) => {
    const mean = (timeOf) => geometricMean(cells.map(timeOf));
    return {
      evermap: mean(({ times }) => times.evermap),
      // A linked map has one peer.
      'fastest peer': kind !== 'linked' && mean(({ times, fastestPeer }) => times[fastestPeer]),
      immutable: mean(({ times }) => times.immutable),
    };
  };
  return {
    name: 'maps',
    title: 'Maps of 100,000 keys',
    subtitle:
      'Time for an operation or entry, as a geometric mean over integer, short string and UUID keys. Shorter is better.',
    panels: cellsByWork(results).flatMap(({ work, kinds }) =>
      kinds.map(({ kind, cells }) =>
        panel(`${label(kind)}: ${work}`, meanTimes(kind, cells), formatTime),
      ),
    ),
  };
}
