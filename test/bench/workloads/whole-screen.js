import { importBuilt } from '../libraries/build.js';
import { dearestOf, loadStages, stockOf } from '../libraries/screens.js';
import { rotate } from './dataset.js';
import { checkScreen, createProducts, screenOf } from './products.js';
import { sample, timed } from './tasks.js';

export const ownsLibraries = true;

const classNames = {
  hash: 'PersistentHashMap',
  sorted: 'PersistentTreeMap',
  linked: 'PersistentLinkedMap',
};

const approaches = {
  native: () => ({
    hold: (rows) => rows,
    newSelectors: () => ({ dearest: dearestOf, stock: stockOf }),
  }),
  async evermap() {
    const [evermap, stagesOver] = await Promise.all([importBuilt('index'), loadStages()]);
    return {
      hold: (rows, kind) => evermap[classNames[kind]].from(rows.map((row) => [row.id, row])),
      newSelectors: () => stagesOver((map) => map),
    };
  },
};

/**
 * Reads the `page` of dearest rows, or the whole `screen`, where no earlier work can help: with new
 * selectors (`firstRun`), or after every row has changed (`allReplaced`).
 */
export async function start({ name, clock }) {
  const { hold, newSelectors } = await approaches[name]();
  let data;

  function versionsOf(size, kind) {
    if (data?.size === size && data.kind === kind) return data.versions;
    const versions = [1, 2].map((seed) => {
      const rows = createProducts(size, seed);
      return { state: hold(rows, kind), expected: screenOf(rows) };
    });
    data = { size, kind, versions };
    return versions;
  }

  function createTask({ size, kind, operation, query }) {
    const nextVersion = rotate(versionsOf(size, kind));
    const kept = operation === 'allReplaced' ? newSelectors() : undefined;
    function run({ state }) {
      const { dearest, stock } = kept ?? newSelectors();
      return { dearest: dearest(state), stock: query === 'screen' ? stock(state) : undefined };
    }
    if (kept) run(nextVersion());
    return {
      count: 1,
      setup: nextVersion,
      run,
      check: (shown, { expected }) => checkScreen(shown, expected),
    };
  }

  for (const kind of Object.keys(classNames)) {
    sample(createTask({ size: 1000, kind, operation: 'allReplaced', query: 'screen' }), 200);
  }
  return timed(createTask, clock);
}
