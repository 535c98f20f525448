// One table with a search box and a sort column, as each library's manual builds it. A table is a
// function from `{ search, column }` to `{ page, count }`. A process loads only its library.
import { importBuilt } from './build.js';

export const PAGE = 50;

const natural = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const subtract = (a, b) => a - b;
const collated = new Intl.Collator('en', { numeric: true }).compare;

/** Two columns of each kind, so that a run can always change to another one. */
export const columns = {
  price: { field: 'price', order: subtract },
  weight: { field: 'weight', order: subtract },
  name: { field: 'name', order: natural },
  code: { field: 'code', order: natural },
  collatedName: { field: 'name', order: collated, isCustom: true },
  collatedCode: { field: 'code', order: collated, isCustom: true },
};

/** Each resolves to a function from rows to a table. */
export const tables = {
  async evermap() {
    const [{ PersistentLinkedMap }, { derive }] = await Promise.all(
      ['index', 'derive'].map(importBuilt),
    );
    return (rows) => {
      const map = PersistentLinkedMap.from(rows.map((row) => [row.id, row]));
      const found = derive(() => map).given(
        (view) => view.search,
        (all, text) => all.filter((row) => row.name.includes(text)),
      );
      const page = found
        .given(
          (view) => columns[view.column],
          (all, { field, order, isCustom }) =>
            all.sortBy((row) => row[field], isCustom ? order : undefined),
        )
        .slice(0, PAGE);
      const count = found.count();
      return (view) => ({ page: page(view).map(([, row]) => row), count: count(view) });
    };
  },

  /** It sorts once for each column, and filters the sorted array once for each search. */
  'plain-array': () => (rows) => {
    let sorted;
    let sortedBy;
    return ({ search, column }) => {
      const { field, order } = columns[column];
      if (column !== sortedBy) sorted = rows.toSorted((a, b) => order(a[field], b[field]));
      sortedBy = column;
      const found = search ? sorted.filter((row) => row.name.includes(search)) : sorted;
      return { page: found.slice(0, PAGE), count: found.length };
    };
  },

  async crossfilter() {
    const { default: crossfilter } = await import('crossfilter2');
    return (rows) => {
      const index = crossfilter(rows);
      const byName = index.dimension((row) => row.name);
      const matches = index.groupAll();
      let sorted;
      let last = { search: '' };
      return (view) => {
        const { search, column } = view;
        if (column !== last.column) {
          const { field } = columns[column];
          sorted?.dispose();
          sorted = index.dimension((row) => row[field]);
        }
        if (search !== last.search) {
          if (search) byName.filterFunction((name) => name.includes(search));
          else byName.filterAll();
        }
        last = view;
        return { page: sorted.bottom(PAGE), count: matches.value() };
      };
    };
  },
};
