import { PersistentLinkedMap, PersistentLinkedSet, reconcile, UndoHistory } from 'evermap';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, range } from '../support/keys.js';

const fresh = () => range(5000).map((i) => ({ id: `row-${i}`, name: `Row ${i}`, count: i }));
const pairsOf = (rows) => rows.map((row) => [row.id, row]);
const table = PersistentLinkedMap.from(pairsOf(fresh()));

/** Gives a function that logs a state, checks the reader's copy, and returns the entry's length. */
function logging(first, mapOf = (state) => state) {
  const [writer, reader] = [new Journal(), new Journal()];
  reader.read(writer.write(first));
  return (state) => {
    const entry = writer.write(state);
    expect(JSON.stringify(mapOf(reader.read(entry))) === JSON.stringify(mapOf(state))).toBe(true);
    return entry.length;
  };
}

test('a drag is one row in the journal', () => {
  const dragged = table.setBefore('row-7', 'row-4000', table.get('row-4000'));
  expect(logging(table)(dragged)).toBeLessThan(130);
});

test('each of many inserts at one spot is one row, also when its neighbours are renumbered', () => {
  let map = PersistentLinkedMap.from(numbered(100));
  const log = logging(map);
  const lengths = range(400).map((i) => {
    const anchor = i === 0 ? 50 : 999 + i;
    return log((map = map[i % 2 ? 'setBefore' : 'setAfter'](anchor, 1000 + i, i)));
  });
  expect(Math.max(...lengths)).toBeLessThan(130);
});

test('a poll with ten changes takes under 2 kB, and undoing a deletion after it one row', () => {
  let history = UndoHistory.of(table).push(table.delete('row-100'));
  const log = logging(history, ({ present }) => present);
  const rows = fresh().filter((_, i) => ![100, 200, 300].includes(i));
  for (const i of [1, 900, 2000, 4000]) rows[i].count = -1;
  for (const i of [5, 3000]) rows.splice(i, 0, { id: `new-${i}`, name: 'New', count: 0 });
  for (const i of [10, 4500]) rows.splice(2500, 0, ...rows.splice(i, 1));

  history = history.absorb(reconcile(history.present, pairsOf(rows)));
  expect(log(history)).toBeLessThan(2000);
  expect(log((history = history.undo()))).toBeLessThan(300);
  expect(history.present.has('row-100')).toBe(true);
});

test('a map that was built anew from the same rows takes only the rows that moved', () => {
  const pairs = [...table];
  const rebuilt = PersistentLinkedMap.from([pairs[4000], ...pairs.toSpliced(4000, 1)]);
  expect(logging(table)(rebuilt)).toBeLessThan(130);
});

test('a set keeps the order that addBefore gave it', () => {
  const first = PersistentLinkedSet.from(range(20));
  const versions = [first, first.addBefore(3, 'a').addAfter('a', 19)];
  expect(deserialize(serialize(versions)).map((set) => [...set])).toEqual(
    versions.map((set) => [...set]),
  );
});

test('any moves are read back in order, by a reader that then writes in its turn', () => {
  const verbs = fc.constantFrom('setBefore', 'setAfter', 'setFirst', 'delete', 'rebuild');
  const batches = fc.array(fc.array(fc.tuple(verbs, fc.nat(), fc.nat(40)), { maxLength: 5 }));
  fc.assert(
    fc.property(batches, (batches) => {
      let [writer, reader] = [new Journal(), new Journal()];
      let map = PersistentLinkedMap.from(numbered(30));
      for (const batch of batches) {
        for (const [verb, at, key] of batch) {
          const keys = [...map.keys()];
          if (verb === 'rebuild') map = PersistentLinkedMap.from([...map]);
          else if (!/Before|After/.test(verb)) map = map[verb](key, key);
          else map = map[verb](keys[at % keys.length], key, at % 2 ? key : at);
        }
        const copy = reader.read(writer.write(map));
        checkMap(copy);
        expect([...copy]).toEqual([...map]);
        if (batch.length % 2) [writer, reader, map] = [reader, writer, copy];
      }
    }),
    { numRuns: 100 },
  );
});
