import { columns, PAGE, tables } from '../libraries/tables.js';
import { rotate } from './dataset.js';
import { createKeys, createRandom, flatten, times } from './keys.js';
import { expectSame, sample, timed } from './tasks.js';

export const ownsLibraries = true;

/** Half of the names have the phrase's first letter, all in their first word. */
const PHRASE = 'steel bolt';
const materials = ['steel', 'brass', 'plastic', 'glass', 'iron', 'copper', 'nylon', 'titanium'];
const parts = ['bolt', 'nut', 'anchor', 'hinge', 'rivet', 'clamp', 'bracket', 'pin', 'hook', 'rod'];

function createRows(size) {
  const random = createRandom(1);
  const oneOf = (words) => words[random(words.length)];
  return flatten(
    createKeys('uuid', size).map((id) => ({
      id,
      name: `${oneOf(materials)} ${oneOf(parts)} M${random(1000)}`,
      code: random(36 ** 5).toString(36),
      price: random(10_000_000) / 100,
      weight: random(10_000_000) / 1000,
    })),
  );
}

const searching = (search) => ({ search, column: 'price' });
const sortingBy = (column) => [{ search: '', column }];

/** `from` is shown before each run, untimed. The runs take turns at the lists of views in `to`. */
const actions = {
  firstKey: { from: searching(''), to: [[searching(PHRASE[0])]] },
  phrase: {
    from: searching(''),
    to: [times(PHRASE.length, (i) => searching(PHRASE.slice(0, i + 1)))],
  },
  clear: { from: searching(PHRASE), to: [[searching('')]] },
  sortNumbers: { to: ['weight', 'price'].map(sortingBy) },
  sortText: { to: ['name', 'code'].map(sortingBy) },
  sortCollated: { to: ['collatedName', 'collatedCode'].map(sortingBy) },
};

/** Libraries break ties in their own ways, so this checks what any right page has in common. */
function checkTable({ page, count }, rows, { search, column }) {
  const { field, order } = columns[column];
  const found = rows.filter((row) => row.name.includes(search));
  const isEarlier = (row) => order(row[field], page.at(-1)[field]) < 0;
  const isInPlace = (row, i) =>
    row.name.includes(search) && (i === 0 || order(page[i - 1][field], row[field]) <= 0);
  expectSame(count, found.length, 'count');
  expectSame(new Set(page).size, Math.min(PAGE, found.length), 'length of the page');
  expectSame(page.every(isInPlace), true, 'order of the page');
  expectSame(page.filter(isEarlier).length, found.filter(isEarlier).length, 'rows on the page');
}

/** Shows the first page and the number of matches, after a keystroke or a click on a column. */
export async function start({ name, clock }) {
  const createTable = await tables[name]();
  let data;

  function createTask({ size, action }) {
    // crossfilter takes no comparator.
    if (name === 'crossfilter' && action === 'sortCollated') return undefined;
    if (data?.rows.length !== size) {
      data = undefined;
      const rows = createRows(size);
      data = { rows, show: createTable(rows) };
    }
    const { rows, show } = data;
    const { from, to } = actions[action];
    const nextViews = rotate(to);
    const checked = new Map();
    show(searching(''));
    return {
      count: to[0].length,
      setup() {
        if (from) show(from);
        return nextViews();
      },
      run: (views) => views.map((view) => show(view)),
      check: (shown, views) =>
        views.forEach((view, i) => {
          const { field } = columns[view.column];
          const summary = [shown[i].count, shown[i].page.map((row) => row[field])].join();
          if (!checked.has(view)) checkTable(shown[i], rows, view);
          expectSame(summary, checked.get(view) ?? summary, 'table');
          checked.set(view, summary);
        }),
    };
  }

  // An app has all of these in one process, so none is timed in code that has seen only itself.
  for (const action of Object.keys(actions)) {
    const task = createTask({ size: 5000, action });
    if (task) sample(task, 60);
  }
  return timed(createTask, clock);
}
