import { evermap, importBuilt } from '../libraries/build.js';
import { rotate } from './dataset.js';
import { createRandom, shuffle } from './keys.js';
import { createProducts } from './products.js';
import { expectSame, timed } from './tasks.js';

export const ownsLibraries = true;

const { deserialize, Journal, serialize } = await importBuilt('serialize');

const STEPS = 1000;
const ENTRIES = 10_000;

const kinds = {
  hash: evermap.PersistentHashMap,
  sorted: evermap.PersistentTreeMap,
  linked: evermap.PersistentLinkedMap,
};

/** A table with a full history. Each edit changes one row, adds a step and drops the oldest. */
function createApp({ kind, size }) {
  const products = createProducts(size);
  const nextId = rotate(
    shuffle(
      products.map(({ id }) => id),
      createRandom(1),
    ),
  );
  const rows = kinds[kind].from(products.map((row) => [row.id, row]));
  let table = evermap.UndoHistory.of({ rows }, { limit: STEPS });
  let [id, stock] = [undefined, 1000];

  const app = {
    edit() {
      id = nextId();
      const edited = table.present.rows.update(id, (row) => ({ ...row, stock: ++stock }));
      table = table.push({ rows: edited });
      return (app.state = { table });
    },
    check({ table: copy }) {
      const [now, before] = [copy.present.rows, copy.undo().present.rows];
      expectSame(now.size, size, 'number of rows');
      expectSame(now.get(id).stock, stock, 'stock');
      expectSame(String(before.diff(now).map(({ key }) => key)), id, 'last step');
      expectSame(copy.past.length, STEPS, 'number of steps');
    },
  };
  for (let step = 0; step < STEPS; step++) app.edit();
  return app;
}

function opening(app, entries) {
  const journal = new Journal();
  const log = [journal.checkpoint(app.state)];
  for (let i = 0; i < entries; i++) log.push(journal.write(app.edit()));
  // As they would come from a file: flat strings, and not the pieces that they were joined from.
  const file = Buffer.from(log.join('\n'));
  const lines = String(file).split('\n');
  return {
    bytes: file.length,
    run() {
      const reader = new Journal();
      return lines.reduce((_, line) => reader.read(line), undefined);
    },
    check: app.check,
  };
}

/** Each keeps in `bytes` the size of the longest text that it wrote, or of all that it reads. */
const contenders = {
  serialize: (app) => ({
    setup: app.edit,
    run: (state) => serialize(state),
    check(text) {
      // Reading takes as long as writing, so it is done once.
      if (!this.bytes) app.check(deserialize(text));
      this.bytes = Math.max(this.bytes ?? 0, Buffer.byteLength(text));
    },
  }),
  entry(app) {
    const [writer, reader] = [new Journal(), new Journal()];
    reader.read(writer.write(app.state));
    return {
      setup: app.edit,
      run: (state) => writer.write(state),
      check(entry) {
        app.check(reader.read(entry));
        this.bytes = Math.max(this.bytes ?? 0, Buffer.byteLength(entry));
      },
    };
  },
  checkpoint: (app) => opening(app, 0),
  log: (app) => opening(app, ENTRIES),
};

/** Saves or opens a large state. The name of a runner says how. */
export function start({ name, clock }) {
  let task;
  function createTask(cell) {
    task = undefined;
    return (task = { count: 1, ...contenders[name](createApp(cell)) });
  }
  return { ...timed(createTask, clock), bytes: () => task.bytes };
}
