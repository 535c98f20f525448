import { evermap, importBuilt } from '../libraries/build.js';
import { createProducts } from './products.js';
import { expectSame } from './tasks.js';

const { PersistentLinkedMap, reconcile, UndoHistory } = evermap;
const { derive } = await importBuilt('derive');
const { Journal } = await importBuilt('serialize');

/** The history after a poll that brings `rows` as fresh JSON, with a new row in the middle. */
function polled(history, rows) {
  const fresh = JSON.parse(JSON.stringify(rows));
  fresh.splice(fresh.length >> 1, 0, { ...fresh[0], id: 'new' });
  const pairs = fresh.map((row) => [row.id, row]);
  return history.absorb(reconcile(history.present, pairs));
}

/** Each gives the history before and after its change, and where `id` must stand afterwards. */
const changes = {
  drag(history, rows) {
    const before = polled(history, rows);
    const row = before.present.get(rows.at(-2).id);
    const after = before.push(before.present.setBefore(rows[1].id, row.id, row));
    return { before, after, id: row.id, index: 1 };
  },

  undoneDeletion(history, rows) {
    const { id } = rows[1];
    const deleted = history.push(history.present.delete(id));
    const before = polled(deleted, rows.toSpliced(1, 1));
    return { before, after: before.undo(), id, index: 1 };
  },
};

/** For each change of order after a poll: the rows that `derive` looks at, and the journal entry. */
export function countOrderChanges(size) {
  const rows = createProducts(size);
  const start = PersistentLinkedMap.from(rows.map((row) => [row.id, row]));
  return Object.entries(changes).map(([change, make]) => {
    const { before, after, id, index } = make(UndoHistory.of(start), rows);
    expectSame([...after.present.keys()].indexOf(id), index, 'place');

    let seen = 0;
    const all = derive((history) => history.present).filter(() => ++seen > 0);
    all(before);
    seen = 0;
    expectSame([...all(after).keys()].indexOf(id), index, 'derived place');

    const journal = new Journal();
    journal.write(before);
    return { change, size, seen, bytes: Buffer.byteLength(journal.write(after)) };
  });
}
