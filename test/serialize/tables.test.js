import { PersistentHashMap, PersistentLinkedMap } from 'evermap';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numbered, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { anyTable, checkSameGraph } from './graphs.js';

const checkRoundTrip = (value) => checkSameGraph(deserialize(serialize(value)), value);
const products = (count) =>
  range(count).map((i) => ({
    id: `id-${i}`,
    group: `group ${i % 9}`,
    active: i % 3 > 0,
    price: i / 4,
  }));
const byId = (rows) => PersistentLinkedMap.from(rows.map((row) => [row.id, row]));

test('rows of mixed shapes come back with their values, field order, sharing and cycles', () => {
  fc.assert(
    fc.property(anyTable, (table) => {
      const rows = [...table.values()];
      for (const value of [table, [rows.at(-1), table, rows], [table, table.delete(1)]]) {
        checkRoundTrip(value);
      }
    }),
    { numRuns: 150 },
  );
});

test('a journal keeps such rows through edits and checkpoints, whoever writes', () => {
  const anyEdit = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('write', 'write', 'checkpoint'));
  fc.assert(
    fc.property(anyTable, anyTable, fc.array(anyEdit), (first, other, edits) => {
      let [writer, reader, table] = [new Journal(), new Journal(), first];
      reader.read(writer.write(table));
      for (const [key, from, method] of edits) {
        const row = (from % 2 ? table : other).get(from % 40);
        table = table.set(key % 40, from % 3 ? { ...table.get(key % 40), row } : row);
        const copy = reader.read(writer[method](table));
        checkSameGraph(copy, table);
        if (key % 3 === 0) [writer, reader, table] = [reader, writer, copy];
      }
    }),
    { numRuns: 80 },
  );
});

test.each([NaN, undefined, null, -0, Infinity, 7n, '7', new Date(7), [7]].map((odd) => [odd]))(
  'one %o in a column of thousands comes back as it was',
  (odd) => {
    const rows = products(5000);
    for (const at of [0, 3, 2050, 2051, 4999]) Object.assign(rows[at], { price: odd, group: odd });
    checkRoundTrip(byId(rows));
  },
);

test('objects with many different shapes, or with very many fields, come back', () => {
  const wide = Object.fromEntries(range(200).map((i) => [`field${i}`, i]));
  checkRoundTrip(range(400).flatMap((i) => [{ [`name${i % 40}`]: i }, { ...wide }, {}, []]));
});

test('a table is smaller than its JSON, and holds each id once', () => {
  const rows = products(5000);
  const text = serialize(byId(rows));
  expect(text.length).toBeLessThan(0.5 * JSON.stringify(rows).length);
  expect(text.split('"id-77"').length).toBe(2);
});

test('a key field that is not saved does not stand in for the key', () => {
  const hidden = Object.defineProperty({ n: 1 }, 'id', { value: 'b' });
  const map = deserialize(serialize(PersistentLinkedMap.from({ a: { id: 'a' }, b: hidden })));
  expect([...map]).toEqual([
    ['a', { id: 'a' }],
    ['b', { n: 1 }],
  ]);
});

test('the text is safe inside a script element, and is one line', () => {
  const unsafe = '</script><!--\n\u2028\u2029';
  const value = range(40).map(() => ({ [unsafe]: unsafe, long: unsafe.repeat(9) }));
  const checkpoint = new Journal().prepare(value, { checkpoint: true, meta: unsafe });
  for (const text of [serialize(value), checkpoint.text]) {
    expect(text).not.toMatch(/[<\n\u2028\u2029]/);
  }
  checkRoundTrip(value);
});

describe.each(mapKinds)('in similar $name maps', ({ Map: Kind }) => {
  test.each([
    [0, -0],
    [-0, 0],
  ])('the keys %o and %o each keep their sign', (a, b) => {
    const rest = Kind.from(numbered(40)).delete(0);
    const [first, second] = [a, b].map((zero) => rest.set(zero, 'zero'));
    const versions = [rest, first, second, second.set(7, 'x'), first.set(0, 'changed')];
    checkRoundTrip(versions);
    const [writer, reader] = [new Journal(), new Journal()];
    for (const map of versions) checkSameGraph(reader.read(writer.write(map)), map);
  });
});

test('a sparse array costs its items, and not its length', () => {
  let reads = 0;
  const count = (trap) => (target, name) => (reads++, Reflect[trap](target, name));
  const sparse = Object.assign([], { 3: undefined, [10 ** 8]: 'far' });
  const watched = new Proxy(sparse, { get: count('get'), has: count('has') });
  const [writer, reader] = [new Journal(), new Journal()];
  const copies = [
    deserialize(serialize(watched)),
    reader.read(writer.write(watched)),
    reader.read(writer.write(new Proxy(watched, {}))),
  ];
  expect(reads).toBeLessThan(200);
  for (const copy of copies) checkSameGraph(copy, sparse);
});

test('an object that occurs a billion times over is written once', () => {
  const doubled = range(30).reduce((inner) => PersistentHashMap.from({ a: inner, b: inner }), {});
  expect(serialize(doubled).length).toBeLessThan(2000);
  checkRoundTrip(doubled);
});
