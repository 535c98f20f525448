import { evermap } from '../libraries/build.js';
import { rotate } from './dataset.js';
import { createKeys, createRandom, shuffle } from './keys.js';
import { expectSame, timed } from './tasks.js';

export const ownsLibraries = true;

const kinds = {
  hash: evermap.PersistentHashMap,
  sorted: evermap.PersistentTreeMap,
  linked: evermap.PersistentLinkedMap,
};

/** One undo is too short to time, so a run makes this many, each from the same history. */
const UNDOS = 50;

const edit = (rows, id) => rows.update(id, (row) => ({ ...row, price: -1 }));

/** The user's one step. The last row is the hardest to delete: a server appends behind it. */
const steps = {
  edit,
  contested: edit,
  delete: (rows, id) => rows.delete(id),
};

/** Undoes one step after some changes from outside. The name of a runner says how many. */
export function start({ name, clock }) {
  const outside = Number(name);

  function createTask({ kind, size, step }) {
    const allIds = createKeys('uuid', size + outside);
    const [ids, newIds] = [allIds.slice(0, size), allIds.slice(size)];
    const rowOf = (id) => ({ id, name: 'A product', price: 1, count: 1 });
    const before = kinds[kind].from(ids.map((id) => [id, rowOf(id)]));
    const own = ids.pop();

    const nextId = rotate(shuffle(ids, createRandom(1)));
    const serverChanges = [
      (rows, i) => rows.set(newIds[i], rowOf(newIds[i])),
      (rows, i) => rows.set(nextId(), { ...rowOf(''), count: i }),
      (rows) => rows.delete(nextId()),
    ];
    if (step === 'contested') {
      serverChanges.unshift((rows, i) => rows.update(own, (row) => ({ ...row, count: i + 2 })));
    }
    let history = evermap.UndoHistory.of({ rows: before }).push({ rows: steps[step](before, own) });
    for (let i = 0; i < outside; i++) {
      const change = serverChanges[i % serverChanges.length];
      history = history.absorb({ rows: change(history.present.rows, i) });
    }

    return {
      count: UNDOS,
      run() {
        let undone;
        for (let i = 0; i < UNDOS; i++) undone = history.undo();
        return undone.present.rows;
      },
      check(rows) {
        if (step === 'contested') {
          expectSame(rows.get(own).price, before.get(own).price, 'price');
          expectSame(rows.get(own).count, history.present.rows.get(own).count, 'count');
        } else {
          expectSame(rows.get(own), before.get(own), 'row');
        }
        expectSame(history.present.rows.diff(rows).length, 1, 'number of changes');
      },
    };
  }

  return timed(createTask, clock);
}
