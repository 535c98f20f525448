// One screen, as each library's manual builds it: the ten dearest active rows, and each group's
// stock. A screen is `{ change(id, changes), read(), close?() }`. A process loads only its library.
import { importBuilt } from './build.js';

export const PAGE = 10;

export const dearestOf = (rows) =>
  rows
    .filter((row) => row.active)
    .sort((a, b) => b.price - a.price)
    .slice(0, PAGE);

export function stockOf(rows) {
  const stock = new Map();
  for (const row of rows) stock.set(row.group, (stock.get(row.group) ?? 0) + row.stock);
  return stock;
}

/** Gives a function that makes the screen's two selectors over a persistent map. */
export async function loadStages() {
  const [{ Comparator }, { derive }] = await Promise.all(['index', 'derive'].map(importBuilt));
  return (selectRows) => {
    const rows = derive(selectRows);
    const page = rows
      .filter((row) => row.active)
      .sortBy((row) => row.price, Comparator.reverseOrder())
      .slice(0, PAGE);
    return {
      dearest: (state) => page(state).map(([, row]) => row),
      stock: rows.groupBy(
        (row) => row.group,
        (group) => group.sum((row) => row.stock),
      ),
    };
  };
}

async function inRedux(createEntityAdapter, selectorsFor) {
  const { configureStore, createSlice } = await import('@reduxjs/toolkit');
  return (rows) => {
    const adapter = createEntityAdapter();
    const { actions, reducer } = createSlice({
      name: 'rows',
      initialState: adapter.getInitialState(),
      reducers: { loaded: adapter.setAll, changed: adapter.updateOne },
    });
    const store = configureStore({ reducer });
    store.dispatch(actions.loaded(rows));
    const { dearest, stock } = selectorsFor(adapter);
    return {
      change: (id, changes) => void store.dispatch(actions.changed({ id, changes })),
      read: () => ({ dearest: dearest(store.getState()), stock: stock(store.getState()) }),
    };
  };
}

function screenInOnePass(rows) {
  const dearest = [];
  const stock = new Map();
  for (const row of rows) {
    stock.set(row.group, (stock.get(row.group) ?? 0) + row.stock);
    if (!row.active || (dearest.length === PAGE && row.price <= dearest[PAGE - 1].price)) continue;
    dearest.splice(dearest.findLastIndex(({ price }) => price >= row.price) + 1, 0, row);
    if (dearest.length > PAGE) dearest.pop();
  }
  return { dearest, stock };
}

/** Gives `{ read, close }`. A live query without a subscriber is cleaned up after some seconds. */
async function liveQuery(db, build) {
  const query = db.createLiveQueryCollection(build);
  const subscription = query.subscribeChanges(() => {});
  await query.preload();
  return {
    read: () => query.toArray,
    close() {
      subscription.unsubscribe();
      return query.cleanup();
    },
  };
}

/** At each change, its `sum` adds up all the distinct values of the group again: 1,000 here. */
async function stockByLiveQuery(db, rows) {
  const { read, close } = await liveQuery(db, (q) =>
    q
      .from({ row: rows })
      .groupBy(({ row }) => row.group)
      .select(({ row }) => ({ group: row.group, stock: db.sum(row.stock) })),
  );
  return { read: () => read().map((total) => [total.group, total.stock]), close };
}

/** Running totals over its stream of changes, which is its fastest way. */
function stockBySubscription(_db, rows) {
  const stock = new Map();
  const add = (row, sign) => stock.set(row.group, (stock.get(row.group) ?? 0) + sign * row.stock);
  function onChanges(changes) {
    for (const { type, value, previousValue } of changes) {
      if (type === 'update') add(previousValue, -1);
      add(value, type === 'delete' ? -1 : 1);
    }
  }
  const subscription = rows.subscribeChanges(onChanges, { includeInitialState: true });
  return { read: () => stock, close: () => subscription.unsubscribe() };
}

async function inTanStack(watchStock) {
  const db = await import('@tanstack/db');
  return async (initialData) => {
    const rows = db.createCollection(
      db.localOnlyCollectionOptions({ getKey: (row) => row.id, initialData }),
    );
    // Its manual advises this kind of index for a large collection that is written to.
    rows.createIndex((row) => row.price, { indexType: db.BTreeIndex });
    const dearest = await liveQuery(db, (q) =>
      q
        .from({ row: rows })
        .where(({ row }) => db.eq(row.active, true))
        .orderBy(({ row }) => row.price, 'desc')
        .limit(PAGE),
    );
    const stock = await watchStock(db, rows);
    return {
      // Transactions that are left unfinished pile up, and slow down the next.
      change: (id, changes) =>
        rows.update(id, (draft) => void Object.assign(draft, changes)).isPersisted.promise,
      read: () => ({ dearest: dearest.read(), stock: stock.read() }),
      async close() {
        await dearest.close();
        await stock.close();
        await rows.cleanup();
      },
    };
  };
}

/** Each resolves to a function from rows to a screen, or to a promise of one. */
export const screens = {
  async evermap() {
    const { createEntityAdapter } = await importBuilt('toolkit');
    const stagesOver = await loadStages();
    return inRedux(createEntityAdapter, () => stagesOver((state) => state.entities));
  },

  async 'redux-toolkit'() {
    const { createEntityAdapter, createSelector } = await import('@reduxjs/toolkit');
    return inRedux(createEntityAdapter, (adapter) => {
      const { selectAll } = adapter.getSelectors();
      return {
        dearest: createSelector(selectAll, dearestOf),
        stock: createSelector(selectAll, stockOf),
      };
    });
  },

  'plain-array': () => (initial) => {
    let rows = initial;
    return {
      change(id, changes) {
        const index = rows.findIndex((row) => row.id === id);
        rows = rows.with(index, { ...rows[index], ...changes });
      },
      read: () => screenInOnePass(rows),
    };
  },

  'tanstack-db': () => inTanStack(stockBySubscription),
  'tanstack-db-sum': () => inTanStack(stockByLiveQuery),
};
