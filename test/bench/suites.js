// Finds the suites. A suite is two files of the same name: one in suites/ and one in tables/.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { benchFolder } from './paths.js';

/**
 * @typedef {object} Suite
 * @property {(options) => Promise<{ rows: object[], browser?: string, engines?: object }>} measure
 *   `engines` gives the name and version for each `engine` that the rows have.
 * @property {Record<string, unknown[]>} [flags] Values of its own that a flag can narrow a run to.
 * @property {string[]} [peers] The packages that it measures, beyond those of the catalog.
 * @property {string} title The heading of its page, `docs/performance/<suite>.md`.
 * @property {(rows, engines) => Table[]} [tables] The tables of that page.
 * @property {(rows) => Table[]} [summaries] Its tables in `docs/performance.md`.
 * @property {(rows, engines) => object[]} [targets] See `report/targets.js`.
 */

/**
 * @typedef {object} Table
 * @property {string} title
 * @property {string} [name] Identifies its block in a page. The default comes from the title.
 * @property {string} [note]
 * @property {string[]} [engines] Those that it shows, if the results have others too.
 * @property {object} [chart] See `report/svg.js`.
 * @property {string[]} head
 * @property {string[][]} rows
 */

/** @type {Record<string, Suite>} */
export const suites = {};

for (const file of readdirSync(join(benchFolder, 'suites')).sort()) {
  suites[basename(file, '.js')] = {
    ...(await import(`./suites/${file}`)),
    ...(await import(`./tables/${file}`)),
  };
}
