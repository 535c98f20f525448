// A copy of a history undoes and redoes as the history does, order and conflicts included.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Optimistic, PersistentLinkedMap, UndoHistory } from 'evermap';
import { derive } from 'evermap/derive';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import { checkMap } from '../support/invariants.js';
import { range } from '../support/keys.js';
import { nodesOf } from '../support/nodes.js';

const IDS = [...'abcdefg'];

/** A row like those that are there, so that it has the fields that a migration has added. */
const rowFor = (state, id, n) => ({ id, n, ...state.blank });

const CHANGES = {
  set: (rows, id, row) => rows.set(id, row),
  remove: (rows, id) => rows.delete(id),
  addAgain: (rows, id, row) => rows.delete(id).set(id, rows.get(id) ?? row),
  first: (rows, id, row) => rows.setFirst(id, rows.get(id) ?? row),
  drag: (rows, id, row, anchor) =>
    rows.has(anchor) ? rows.setAfter(anchor, id, rows.get(id) ?? row) : rows,
  rebuild: (rows, id) => PersistentLinkedMap.from([...rows.delete(id)]),
};

const change = fc.tuple(
  fc.constantFrom('remove', 'drag', ...Object.keys(CHANGES)),
  fc.constantFrom(...IDS),
  fc.constantFrom(...IDS),
);
const script = fc.array(
  fc.record({
    verb: fc.constantFrom('edit', 'edit', 'outside', 'outside', 'undo', 'undo', 'redo', 'answer'),
    changes: fc.array(change, { minLength: 1, maxLength: 3 }),
    n: fc.nat(3),
  }),
  { minLength: 4, maxLength: 12 },
);

const textOf = (rows) => Array.from(rows, ([id, { n }]) => id + n).join(' ');

function changed(state, { changes, n }) {
  const apply = (rows, [name, id, anchor]) => CHANGES[name](rows, id, rowFor(state, id, n), anchor);
  const rows = changes.reduce(apply, state.rows);
  // Whether a change that leads back gives the very same object is not a matter of order.
  return textOf(rows) === textOf(state.rows) ? state : { ...state, rows };
}

const KINDS = [
  {
    name: 'UndoHistory',
    of: UndoHistory.of,
    edit: (doc, step) => doc.push(changed(doc.present, step)),
    outside: (doc, step) => doc.absorb(changed(doc.present, step)),
    answer: (doc, step) => doc.amend(changed(doc.present, step)),
  },
  {
    name: 'Optimistic',
    of: Optimistic.of,
    edit: (doc, step) => doc.edit(changed(doc.present, step)),
    outside: (doc, step) => doc.receive(changed(doc.confirmed, step)),
    answer: (doc, { n }) =>
      doc.pending.length === 0 ? doc : doc[n === 0 ? 'reject' : 'confirm'](doc.pending[0].id),
  },
];

const withTags = (row) => ({ ...row, tags: [] });
const migration = (mapRows) => (state) => ({ blank: withTags(state.blank), rows: mapRows(state) });

/** Each makes a follower, which is shown every version of a history and gives a copy of the last. */
const COPIES = {
  saved: () => (doc) => deserialize(serialize(doc)),
  journal: () => throughJournal(() => false),
  checkpoint: () => throughJournal((count) => count % 3 !== 1),
  'late checkpoint': () => {
    const [writer, reader] = [new Journal(), new Journal()];
    return (doc) => {
      // The reader misses these, and so has to find its own objects by their content.
      writer.checkpoint(doc);
      writer.checkpoint(doc);
      return reader.read(writer.checkpoint(doc));
    };
  },
  mapValues: () => (doc) => doc.map(migration(({ rows }) => rows.mapValues(withTags))),
  rebuilt: () => (doc) =>
    doc.map(
      migration(({ rows }) =>
        PersistentLinkedMap.from(Array.from(rows, ([id, row]) => [id, withTags(row)])),
      ),
    ),
  derive: () => (doc) => doc.map(migration(derive((state) => state.rows).mapValues(withTags))),
};

function throughJournal(isCheckpoint) {
  const [writer, reader] = [new Journal(), new Journal()];
  let count = 0;
  return (doc) => reader.read(isCheckpoint(count++) ? writer.checkpoint(doc) : writer.write(doc));
}

const pictureOf = (doc) => ({
  rows: textOf(doc.present.rows),
  positions: doc.present.rows.positions(),
  conflicts: doc.conflicts,
});

const TO_BOTH_ENDS = [...Array(8).fill('undo'), ...Array(8).fill('redo')].map((verb) => ({ verb }));

describe.each(KINDS)('an $name', (kind) => {
  const act = (doc, step) => (kind[step.verb] ? kind[step.verb](doc, step) : doc[step.verb]());

  test.each(Object.keys(COPIES))('goes on as its %s copy does', (name) => {
    const sizes = fc.constantFrom(0, 0, 0, 40);
    fc.assert(
      fc.property(fc.nat(6), sizes, script, script, (count, more, before, after) => {
        const ids = [...IDS.slice(0, count), ...range(more).map(String)];
        const rows = PersistentLinkedMap.from(ids.map((id) => [id, { id, n: 0 }]));
        const follow = COPIES[name]();
        let doc = kind.of({ blank: {}, rows });
        let copy;
        for (const step of before) copy = follow((doc = act(doc, step)));
        for (const step of [...after, ...TO_BOTH_ENDS]) {
          [doc, copy] = [act(doc, step), act(copy, step)];
          expect(pictureOf(copy)).toEqual(pictureOf(doc));
          checkMap(copy.present.rows);
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 60) },
    );
  });
});

test('a row comes back to the same place after a save and a load', () => {
  const rows = PersistentLinkedMap.from({ a: 1, b: 2, c: 3, d: 4 });
  const pushed = UndoHistory.of(rows).push(rows.delete('b'));
  const history = pushed.absorb(pushed.present.deleteAll('ac').set('a', 1));
  const orderOf = (each) => [...each.undo().present.keys()].join(' ');
  expect([history, deserialize(serialize(history))].map(orderOf)).toEqual(['b d a', 'b d a']);
});

describe('a migration whose rows hold a new array', () => {
  const STEPS = 200;

  /** Each step edits one row, and every fifth also removes one and drags one. */
  function historyOf(steps) {
    let history = UndoHistory.of(PersistentLinkedMap.from(range(2000).map((i) => [i, { n: 0 }])));
    for (let i = 0; i < steps; i++) {
      const rows = history.present.set(i, { n: 1 });
      const dragged = i % 5 ? rows : rows.delete(1000 + i).setAfter(i, 1999 - i, { n: 2 });
      history = history.push(dragged);
    }
    return history;
  }

  function readsFor(steps) {
    let reads = 0;
    const counted = (row) => new Proxy(row, { get: (it, name) => (reads++, it[name]) });
    historyOf(steps).map(derive((rows) => rows).mapValues((row) => counted(withTags(row))));
    return reads;
  }

  test('reads rows in proportion to the steps, if it goes through derive', () => {
    const [none, some, twice] = [0, STEPS, 2 * STEPS].map(readsFor);
    expect((twice - none) / (some - none)).toBeLessThan(2.1);
  });

  test.each([
    ['mapValues', (rows) => rows.mapValues(withTags)],
    ['a rebuilt map', (rows) => PersistentLinkedMap.from([...rows.mapValues(withTags)])],
    ['a moved one', (rows) => ({ rows: PersistentLinkedMap.from([...rows.mapValues(withTags)]) })],
  ])('gives states that share their rows and nodes, with %s', (_, migrate) => {
    const history = historyOf(30);
    const tablesOf = ({ past, present }) => [...past, present].map((state) => state.rows ?? state);
    const tables = tablesOf(history.map(migrate));
    const distinctRows = (maps) => new Set(maps.flatMap((rows) => [...rows.values()])).size;
    expect(distinctRows(tables)).toBe(distinctRows(tablesOf(history)));
    expect(nodesOf(...tables).size).toBeLessThan(1.5 * nodesOf(...tablesOf(history)).size);
  });
});
