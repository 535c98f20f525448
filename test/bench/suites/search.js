import { findChromium, withPages } from '../measure/chromium.js';
import { inNode, raceEach } from '../measure/suite.js';

const LIBRARIES = ['evermap', 'plain-array', 'crossfilter'];

export const flags = {
  engine: ['node', 'chromium'],
  action: ['firstKey', 'phrase', 'clear', 'sortNumbers', 'sortText', 'sortCollated'],
};

/** A sample is several scans, so that it has its share of garbage collection. A sort takes seconds. */
const effortFor = ({ sample, most, least }, { size }) =>
  size < 1_000_000
    ? { sample: 3 * sample, most, least, budget: 1000 }
    : { sample, most: Math.min(most, 5), least: 2, budget: 1500 };

/** A search box and sortable columns over a table of which one page is shown. */
export async function measure(options) {
  const cellsIn = (engine) =>
    options
      .cells({ engine: [engine], size: [100_000, 1_000_000], action: flags.action })
      // A collator takes too long to sort a million rows for the plain array.
      .filter(({ size, action }) => size < 1_000_000 || action !== 'sortCollated');
  const raceIn = (engine) => (runners) =>
    raceEach(`search in ${engine}`, runners, cellsIn(engine), options, effortFor);
  const settings = { workload: 'search' };

  const rows =
    cellsIn('node').length > 0 ? await inNode(options, LIBRARIES, settings, raceIn('node')) : [];
  if (cellsIn('chromium').length === 0) return { rows };
  if (!findChromium()) {
    console.error('Skipping the browser: there is no `chromium` on the PATH.');
    return { rows };
  }
  return withPages(options.pick('library', LIBRARIES), settings, async (runners, browser) => ({
    browser,
    rows: [...rows, ...(await raceIn('chromium')(runners))],
  }));
}
