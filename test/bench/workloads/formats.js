import * as Y from 'yjs';
import { evermap, importBuilt } from '../libraries/build.js';
import { rotate } from './dataset.js';
import { createRandom, shuffle } from './keys.js';
import { createProducts } from './products.js';
import { expectSame, timed } from './tasks.js';

export const ownsLibraries = true;

const { deserialize, Journal, serialize } = await importBuilt('serialize');

const STEPS = 200;
/** How many rows one run changes and saves, one at a time. */
const EDITS = 100;
const TAGS = ['new', 'sale', 'bulky'];

/** Each makes a row from a product, which has five flat fields and a UUID. */
const shapes = {
  flat: (row) => row,
  short: (row, i) => ({ ...row, id: `id-${i}` }),
  dated: (row, i) => ({ ...row, due: 1.7e12 + 60_000 * i }),
  nested: (row, i) => ({
    ...row,
    tags: TAGS.slice(0, i % 4),
    box: { width: i % 97, height: i % 89 },
    note: i % 3 === 0 ? `note ${i}` : undefined,
  }),
};

const parseRows = (text, shape) => {
  const rows = JSON.parse(text);
  if (shape === 'dated') for (const row of rows) row.due = new Date(row.due);
  return rows;
};

/** As they would come from a server. */
const createRows = ({ shape, size }) =>
  parseRows(JSON.stringify(createProducts(size).map(shapes[shape])), shape);

/** As it would come from a file: a flat string, and not the pieces that it was joined from. */
const stored = (data) => (typeof data === 'string' ? String(Buffer.from(data)) : data);

/**
 * Each library holds the rows in its own way. `read` gives a map of them, and `saveRow` changes one
 * row and gives what has to be stored for that. A library leaves out what it cannot do.
 */
const libraries = {
  json: (rows, { shape }) => ({
    write: () => JSON.stringify(rows),
    read(text) {
      const map = new Map();
      for (const row of parseRows(text, shape)) map.set(row.id, row);
      return map;
    },
  }),

  yjs(rows, { shape, task, size }) {
    // Yjs saves a date inside a row as an empty object, and cannot save an undo history.
    if (shape === 'dated' || task === 'step' || size > 100_000) return {};
    const doc = new Y.Doc();
    const map = doc.getMap('rows');
    doc.transact(() => rows.forEach((row) => map.set(row.id, row)));
    let update;
    doc.on('update', (latest) => (update = latest));
    const copy = new Y.Doc();
    return {
      write: () => Y.encodeStateAsUpdate(doc),
      read(bytes, into = new Y.Doc()) {
        Y.applyUpdate(into, bytes);
        return into.getMap('rows');
      },
      startLog: () => Y.encodeStateAsUpdate(doc),
      saveRow: (id, stock) => (map.set(id, { ...map.get(id), stock }), update),
      readEntry(bytes) {
        return this.read(bytes, copy);
      },
    };
  },

  evermap(rows, { shape, task }) {
    const hasHistory = shape === 'nested' || task === 'step';
    let state = { rows: evermap.PersistentLinkedMap.from(rows.map((row) => [row.id, row])) };
    const rowsOf = (saved) => (hasHistory ? saved.present : saved).rows;
    function edit(id, stock) {
      const next = { rows: rowsOf(state).update(id, (row) => ({ ...row, stock })) };
      return (state = hasHistory ? state.push(next) : next);
    }
    if (hasHistory) {
      state = evermap.UndoHistory.of(state, { limit: STEPS });
      for (let step = 0; step < STEPS; step++) edit(rows[step * 499].id, -1);
    }
    const [writer, reader] = [new Journal(), new Journal()];
    return {
      write: () => serialize(state),
      checkpoint: () => writer.checkpoint(state),
      read: (text) => rowsOf(task === 'checkpoint' ? new Journal().read(text) : deserialize(text)),
      startLog: () => writer.write(state),
      saveRow: (id, stock) => writer.write(edit(id, stock)),
      readEntry: (entry) => rowsOf(reader.read(entry)),
    };
  },
};

function checkRows(map, rows) {
  const row = rows.at(-1);
  expectSame(map.size, rows.length, 'number of rows');
  expectSame(JSON.stringify(map.get(row.id)), JSON.stringify(row), 'last row');
  expectSame(map.get(row.id).due instanceof Date, 'due' in row, 'type of the date');
}

function writing(write, { read }, rows) {
  return {
    count: 1,
    run: write,
    check(data) {
      // Reading takes as long as writing, so it is done once.
      if (this.bytes) return;
      checkRows(read(data), rows);
      this.bytes = Buffer.byteLength(data);
    },
  };
}

function editing(library, rows) {
  const ids = rows.map(({ id }) => id);
  const nextId = rotate(shuffle(ids, createRandom(1)));
  let stock = 1000;
  library.readEntry(library.startLog());
  return {
    count: EDITS,
    setup: () => Array.from({ length: EDITS }, () => [nextId(), ++stock]),
    run: (edits) => edits.map(([id, value]) => library.saveRow(id, value)),
    check(entries, edits) {
      for (const [i, [id, value]] of edits.entries()) {
        expectSame(library.readEntry(entries[i]).get(id).stock, value, 'stock');
        this.bytes = Math.max(this.bytes ?? 0, Buffer.byteLength(entries[i]));
      }
    },
  };
}

/** Each keeps in `bytes` the size of the longest text that it wrote. */
const tasks = {
  write: (library, rows) => library.write && writing(library.write, library, rows),
  // For the others, a checkpoint is a whole write.
  checkpoint: (library, rows) =>
    library.write && writing(library.checkpoint ?? library.write, library, rows),
  read(library, rows) {
    const data = library.write && stored(library.write());
    return (
      data && { count: 1, run: () => library.read(data), check: (map) => checkRows(map, rows) }
    );
  },
  row: (library, rows) => library.saveRow && editing(library, rows),
  step: (library, rows) => library.saveRow && editing(library, rows),
};

/** Saves and reads a table with the library that the runner is named after. */
export function start({ name, clock }) {
  let task;
  function createTask(cell) {
    task = undefined;
    const rows = createRows(cell);
    return (task = tasks[cell.task](libraries[name](rows, cell), rows));
  }
  return { ...timed(createTask, clock), bytes: () => task?.bytes };
}
