import { librariesOfKind } from '../libraries/catalog.js';
import { findChromium, withPages } from '../measure/chromium.js';
import { MAIN_SIZES, raceEach } from '../measure/suite.js';
import { primitiveKeyTypes } from '../workloads/keys.js';
import { operations } from '../workloads/operations.js';

export async function measure(options) {
  if (!findChromium()) {
    console.error('Skipping the browser: there is no `chromium` on the PATH.');
    return { rows: [] };
  }
  const cells = options.cells({
    size: MAIN_SIZES,
    keyType: primitiveKeyTypes,
    operation: Object.keys(operations),
  });
  const libraries = options.pick('library', librariesOfKind.hash);
  return withPages(libraries, { workload: 'cells', kind: 'hash' }, async (runners, browser) => ({
    browser,
    rows: await raceEach('chromium', runners, cells, options),
  }));
}
