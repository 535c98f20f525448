import { PersistentLinkedMap } from 'evermap';
import { deserialize, Journal, SerializationError, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, range } from '../support/keys.js';
import { resealed } from './checksums.js';

const letters = PersistentLinkedMap.from({ a: 1, b: 2, c: 3, d: 4 });

/** The positions, and those that the next writes would get. */
const layoutOf = (map) =>
  map
    .setFirst('first', 0)
    .set('last', 0)
    .setAfter(map.at(map.size >> 1)?.[0] ?? 'first', 'between', 0)
    .positions();

test('only a linked map with gaps, or with a relative, needs format 4', () => {
  const formatOf = (value) => JSON.parse(serialize(value)).evermap;
  const table = PersistentLinkedMap.from(numbered(100));
  const edits = [table, table.set(1, 0), table.set(100, 0), table.delete(5), table.setFirst(7, 0)];
  expect([letters, letters.set('e', 5), letters.clear(), edits].map(formatOf)).toEqual([
    3, 3, 3, 3,
  ]);
  expect([letters.delete('b'), [letters, letters.set('a', 0)]].map(formatOf)).toEqual([4, 4]);
});

test('positions are saved as the manual says', () => {
  const map = letters.delete('b').setAfter('c', 'x', 0);
  expect(JSON.parse(serialize(map)).records[0].slice(2, -9)).toEqual(
    [11, null, [0, 3], [1, 2, 1], [0, 2.5, 1], [2.5, 0]].flat(),
  );
});

test('versions keep their positions and their relatives, however they are written', () => {
  const verb = fc.constantFrom('setBefore', 'setAfter', 'setFirst', 'set', 'delete', 'rebuild');
  const write = fc.tuple(fc.nat(), verb, fc.nat(), fc.nat(40));
  fc.assert(
    fc.property(fc.nat(30), fc.array(write, { maxLength: 40, size: 'max' }), (size, writes) => {
      const versions = [PersistentLinkedMap.from(numbered(size))];
      for (const [from, name, at, key] of writes) {
        const map = versions.at(-1 - (from % Math.min(3, versions.length)));
        if (name === 'rebuild') versions.push(PersistentLinkedMap.from([...map]));
        else if (!/Before|After/.test(name)) versions.push(map[name](key, key));
        else if (map.size > 0) versions.push(map[name](map.at(at % map.size)[0], key, at));
      }
      const [writer, reader] = [new Journal(), new Journal()];
      const relativesOf = (maps) =>
        maps.map((map) => maps.findIndex((other) => other.extent.sharesNumbering(map.extent)));
      const logged = versions.map((map) => reader.read(writer.write(map)));
      for (const copies of [deserialize(serialize(versions)), logged]) {
        copies.forEach(checkMap);
        expect(copies.map(layoutOf)).toEqual(versions.map(layoutOf));
        expect(relativesOf(copies)).toEqual(relativesOf(versions));
      }
    }),
  );
});

test('a map that was renumbered for lack of room keeps its positions', () => {
  let map = letters;
  for (const i of range(200)) map = map[i % 2 ? 'setBefore' : 'setAfter'](i ? i - 1 : 'b', i, i);
  expect(layoutOf(deserialize(serialize(map)))).toEqual(layoutOf(map));
});

test('damaged positions give a valid map in the saved order, or a SerializationError', () => {
  const table = PersistentLinkedMap.from(numbered(20)).delete(3).setAfter(9, 'x', 0);
  const versions = [
    table,
    table.delete(5).setFirst(7, 7).delete(7).setBefore('x', 5, 5).set('y', 1),
  ];
  const saved = JSON.parse(serialize(versions));
  const damages = [-1, 0, 1, 7, 0.1, 9.5, 2 ** 53, 1e300, null, 'a', ['NaN'], ['-Infinity']];
  let refused = 0;
  // The cells of the positions come after their count.
  for (const [record, start] of [
    [0, 3],
    [1, 10],
  ]) {
    const count = saved.records[record][start - 1];
    expect(count).toBeGreaterThan(2);
    for (const cell of range(count)) {
      for (const damage of damages) {
        const records = saved.records.with(
          record,
          saved.records[record].with(start + cell, damage),
        );
        let copies;
        try {
          copies = deserialize(resealed(JSON.stringify({ ...saved, records })));
        } catch (error) {
          expect(error).toBeInstanceOf(SerializationError);
          refused++;
          continue;
        }
        copies.forEach((copy) => checkMap(copy.setAfter(9, 'z', 0).set('end', 0)));
        expect(copies.map((copy) => [...copy])).toEqual(versions.map((map) => [...map]));
      }
    }
  }
  expect(refused).toBeGreaterThan(50);
});
