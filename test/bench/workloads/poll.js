import { importBuilt } from '../libraries/build.js';
import { loadStages } from '../libraries/screens.js';
import { createRandom, times } from './keys.js';
import { checkScreen, createProducts, drawFigures, screenOf } from './products.js';
import { expectSame, sample, timed } from './tasks.js';

export const ownsLibraries = true;

const CHANGES = 10;

const shapes = {
  flat: (row) => row,
  nested: (row, i) => ({
    ...row,
    tags: ['stocked', row.group],
    supplier: { name: `supplier ${i % 100}`, address: { city: `city ${i % 30}`, floor: i % 5 } },
  }),
};

async function withStages(selectRows, createPoll) {
  const stagesOver = await loadStages();
  return () => {
    const { dearest, stock } = stagesOver(selectRows);
    const poll = createPoll();
    return (rows) => {
      const state = poll(rows);
      return { state, dearest: dearest(state), stock: stock(state) };
    };
  };
}

/** Each resolves to a maker of clients. A client takes the rows of a poll, and gives the screen. */
const clients = {
  array: () => () => screenOf,

  async replaceEqualDeep() {
    const { replaceEqualDeep } = await import('@tanstack/query-core');
    return () => {
      let cached;
      return (rows) => screenOf((cached = replaceEqualDeep(cached, rows)));
    };
  },

  async reconcile() {
    const { PersistentLinkedMap, reconcile } = await importBuilt('index');
    return withStages(
      (map) => map,
      () => {
        let map = PersistentLinkedMap.empty();
        return (rows) =>
          (map = reconcile(
            map,
            rows.map((row) => [row.id, row]),
          ));
      },
    );
  },

  async adapter() {
    const { configureStore, createSlice } = await import('@reduxjs/toolkit');
    const adapter = (await importBuilt('toolkit')).createEntityAdapter();
    const { actions, reducer } = createSlice({
      name: 'rows',
      initialState: adapter.getInitialState(),
      reducers: { polled: adapter.setAll },
    });
    return withStages(
      (state) => state.entities,
      () => {
        const store = configureStore({ reducer });
        return (rows) => (store.dispatch(actions.polled(rows)), store.getState());
      },
    );
  },
};

/** Each gives the rows of a poll, with the `previous` object for each row that has not changed. */
const createComparers = ({ PersistentLinkedMap, reconcile }) => ({
  loop: (previous = [], rows) =>
    rows.map((row, i) => {
      const old = previous[i] ?? {};
      for (const name in row) if (row[name] !== old[name]) return row;
      return old;
    }),
  reconcileArray: reconcile,
  reconcile: (previous = PersistentLinkedMap.empty(), rows) =>
    reconcile(
      previous,
      rows.map((row) => [row.id, row]),
    ),
});

function comparing(compare, setup) {
  let shown = compare(undefined, setup());
  return {
    count: 1,
    setup,
    run: (rows) => compare(shown, rows),
    check(result, rows) {
      const [before, after] = [[...shown.values()], [...result.values()]];
      const isChanged = (row, i) => row.price !== before[i].price || row.stock !== before[i].stock;
      const isRight = (row, i) => after[i] === (isChanged(row, i) ? row : before[i]);
      expectSame(rows.every(isRight), true, 'choice of rows');
      shown = result;
    },
  };
}

/** A whole table arrives as fresh JSON with ten rows changed. The `work` is `'screen'` or `'compare'`. */
export async function start({ name, clock }) {
  const createClient = await clients[name]?.();
  const compare = createComparers(await importBuilt('index'))[name];
  const { Journal } = await importBuilt('serialize');
  const random = createRandom(2);
  let task;

  function createTask({ size, shape, work }) {
    if (!(work === 'compare' ? compare : createClient)) return undefined;
    const server = createProducts(size).map(shapes[shape]);
    function setup() {
      times(CHANGES, () => Object.assign(server[random(size)], drawFigures(random)));
      return JSON.parse(JSON.stringify(server));
    }
    if (work === 'compare') return comparing(compare, setup);
    const client = createClient();
    client(setup());
    const check = (shown) => checkScreen(shown, screenOf(server));
    return (task = { count: 1, setup, run: client, check });
  }

  if (createClient)
    for (const shape of Object.keys(shapes)) sample(createTask({ size: 1000, shape }), 150);
  return {
    ...timed(createTask, clock),
    entryBytes() {
      const poll = () => task.run(task.setup()).state;
      const journal = new Journal();
      const state = poll();
      if (!state) return undefined;
      journal.write(state);
      return Buffer.byteLength(journal.write(poll()));
    },
  };
}
