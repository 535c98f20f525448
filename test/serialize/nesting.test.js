import * as evermap from 'evermap';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import { describe, expect, test } from 'vitest';
import { range } from '../support/keys.js';
import { checkSameGraph } from './graphs.js';

const { PersistentLinkedMap, PersistentLinkedSet, UndoHistory } = evermap;

class Box {
  constructor(inner) {
    this.inner = inner;
  }
}
class Crate extends Box {}

const types = {
  Box,
  Crate: {
    type: Crate,
    encode: ({ inner }) => ({ inner }),
    decode: ({ inner }) => new Crate(inner),
  },
};
const identity = { equivalence: evermap.Equivalence.identity };

describe.each([
  ['objects', (inner) => ({ inner })],
  ['arrays', (inner) => [inner]],
  ['native maps', (inner) => new Map([[1, inner]])],
  ['native sets', (inner) => new Set([inner])],
  ['persistent maps', (inner) => PersistentLinkedMap.from({ inner })],
  ['persistent sets', (inner) => PersistentLinkedSet.from([inner], identity)],
  ['Java maps', (inner) => new evermap.HashMap({ inner })],
  [
    'wrapped Java maps',
    (inner) => evermap.Collections.unmodifiableMap(new evermap.TreeMap({ inner })),
  ],
  ['histories', (inner) => UndoHistory.of(inner)],
  ['errors', (inner) => new Error('', { cause: inner })],
  ['registered classes', (inner) => new Box(inner)],
  ['classes with a codec', (inner) => new Crate(inner)],
])('nested %s', (_, wrap) => {
  const deepest = range(500).reduce((inner) => wrap(inner), 0);

  test('are written and read at 500 levels', () => {
    const text = serialize(deepest, { types });
    expect(serialize(deserialize(text, { types }), { types }) === text).toBe(true);
  });

  test('are refused at 501', () => {
    const journal = new Journal({ types });
    journal.write(deepest);
    expect(() => serialize(wrap(deepest), { types })).toThrow('the limit is 500');
    expect(() => journal.write(wrap(deepest))).toThrow('the limit is 500');
  });
});

test('a codec that gives a new instance of its own class is refused', () => {
  const endless = { Box: { type: Box, encode: () => new Box(), decode: () => new Box() } };
  expect(() => serialize(new Box(), { types: endless })).toThrow('the limit is 500');
});

function chainOf(length) {
  const rows = [{ id: 0, count: 0, previous: null }];
  while (rows.length < length) rows.push({ id: rows.length, count: 0, previous: rows.at(-1) });
  return rows;
}

test.each([
  ['forwards', (rows) => rows],
  ['backwards', (rows) => rows.toReversed()],
])(
  'of rows that each point at the one before, listed %s, an entry holds the change',
  (_, order) => {
    let table = PersistentLinkedMap.from(order(chainOf(600)).map((row) => [row.id, row]));
    let [writer, reader] = [new Journal(), new Journal()];
    reader.read(writer.write(table));
    for (const id of [599, 550, 3, 599, 598]) {
      table = table.update(id, (row) => ({ ...row, count: row.count + 1 }));
      const entry = writer.write(table);
      expect([entry.length < 200, reader.inspect(entry).isCheckpoint]).toEqual([true, false]);
      const copy = reader.read(entry);
      checkSameGraph(copy, table);
      [writer, reader, table] = [reader, writer, copy];
    }
  },
);

test('a doubly linked list that is far longer than the call stack is deep comes back', () => {
  const rows = chainOf(20_000);
  for (const row of rows.slice(1)) row.previous.next = row;
  checkSameGraph(deserialize(serialize(rows)), rows);
});
