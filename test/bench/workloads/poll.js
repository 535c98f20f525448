import { importBuilt } from '../libraries/build.js';
import { loadStages } from '../libraries/screens.js';
import { createRandom, times } from './keys.js';
import { checkScreen, createProducts, drawFigures, screenOf } from './products.js';
import { sample, timed } from './tasks.js';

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

/** A whole table arrives as fresh JSON with ten rows changed, and the screen is read. */
export async function start({ name, clock }) {
  const createClient = await clients[name]();
  const { Journal } = await importBuilt('serialize');
  const random = createRandom(2);
  let task;

  function createTask({ size, shape }) {
    const server = createProducts(size).map(shapes[shape]);
    const client = createClient();
    function setup() {
      times(CHANGES, () => Object.assign(server[random(size)], drawFigures(random)));
      return JSON.parse(JSON.stringify(server));
    }
    client(setup());
    const check = (shown) => checkScreen(shown, screenOf(server));
    return (task = { count: 1, setup, run: client, check });
  }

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
