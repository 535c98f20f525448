import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PersistentLinkedMap } from 'evermap';
import { checkMap } from '../support/invariants.js';
import { Key, range } from '../support/keys.js';

const idOf = (n) => `row ${n}`;
const rows = (size) => PersistentLinkedMap.from(range(size).map((n) => [idOf(n), n]));

/** How many of the ids below `limit` the map's table keeps alive. */
const hinted = (map, limit) =>
  range(limit).filter((n) => map.index.hintFor(idOf(n)) !== undefined).length;

const KEYS = [...range(56).map(idOf), 'long'.repeat(100), 7, null, new Key(1, 1)];

const moved = (pairs, key, value, index) => {
  const rest = pairs.filter(([other]) => other !== key);
  return rest.toSpliced(index(rest), 0, [key, value]);
};

/** Each gives the new map or builder, and the new pairs. */
const WRITES = {
  set: (map, pairs, key, value) => {
    const index = pairs.findIndex(([other]) => other === key);
    return [map.set(key, value), moved(pairs, key, value, () => (index < 0 ? Infinity : index))];
  },
  delete: (map, pairs, key) => [map.delete(key), pairs.filter(([other]) => other !== key)],
  first: (map, pairs, key, value) => [
    map.setFirst?.(key, value) ?? map.write(key, value, 'first'),
    moved(pairs, key, value, () => 0),
  ],
  second: (map, pairs, key, value) =>
    !map.setAfter || pairs.length === 0 || pairs[0][0] === key
      ? [map, pairs]
      : [map.setAfter(pairs[0][0], key, value), moved(pairs, key, value, () => 1)],
};

test('versions that share a table, and builders that own one, each see only their own keys', () => {
  const burst = fc.record({
    from: fc.nat(),
    how: fc.constantFrom('map', 'builder', 'filter'),
    writes: fc.array(fc.tuple(fc.constantFrom('set', ...Object.keys(WRITES)), fc.nat(59)), {
      maxLength: 90,
      size: 'max',
    }),
  });
  fc.assert(
    fc.property(fc.nat(50), fc.array(burst, { maxLength: 10 }), (size, bursts) => {
      const versions = [[rows(size), [...rows(size)]]];
      let serial = 100;
      for (const { from, how, writes } of bursts) {
        let [map, pairs] = versions[from % versions.length];
        if (how === 'filter') {
          const keeps = (value) => value % (2 + (from % 5)) === 0;
          [map, pairs] = [map.filter(keeps), pairs.filter(([, value]) => keeps(value))];
        }
        const builder = how === 'builder' && map.toBuilder();
        for (const [name, key] of writes) {
          [map, pairs] = WRITES[name](builder || map, pairs, KEYS[key], serial++);
          if (serial % 40 === 0) versions.push([builder ? builder.build() : map, pairs]);
        }
        versions.push([builder ? builder.build() : map, pairs]);
      }
      for (const [map, pairs] of versions) {
        checkMap(map);
        const model = new Map(pairs);
        expect([...map]).toEqual(pairs);
        expect(KEYS.map((key) => map.get(key))).toEqual(KEYS.map((key) => model.get(key)));
      }
    }),
    { numRuns: 150 },
  );
});

test.each([
  ['deletes', (map) => range(3950).reduce((rest, n) => rest.delete(idOf(n)), map)],
  ['deleteAll', (map) => map.deleteAll(range(3950).map(idOf))],
  ['filter', (map) => map.filter((n) => n < 50)],
  [
    'halving',
    (map) => [2000, 1000, 500, 200, 99, 50].reduce((m, k) => m.filter((n) => n < k), map),
  ],
  ['slice', (map) => map.slice(0, 50)],
  ['pick', (map) => map.pick(range(50).map(idOf))],
  ['difference', (map) => map.difference(map.slice(50))],
])('a small version that was made by %s lets go of the large table', (_, shrink) => {
  const small = shrink(rows(4000));
  expect(small.size).toBe(50);
  expect(hinted(small, 4000)).toBeLessThanOrEqual(4 * 50 + 4);
});

test('a version does not keep the keys of much larger later ones alive', () => {
  const small = rows(50);
  const large = range(4000).reduce((map, n) => map.set(idOf(n), n), small);
  expect([hinted(small, 4000) <= 4 * 50, hinted(large, 4000)]).toEqual([true, 4000]);
});

test('a queue does not keep the keys that went through it alive', () => {
  let queue = rows(100);
  for (let n = 100; n < 4000; n++) queue = queue.set(idOf(n), n).delete(idOf(n - 100));
  expect(hinted(queue, 4000)).toBeLessThan(200);
});

test('repeating the write that made a new table does not make one each time', () => {
  const large = rows(1000);
  const hasNewTable = (map) => map.index.hintFor(idOf(0)) === undefined;
  let [map, n] = [large, 0];
  for (let next; !hasNewTable((next = map.delete(idOf(n)))); n++) map = next;
  const repeats = range(1000).filter(() => hasNewTable(map.delete(idOf(n))));
  expect(repeats.length).toBeLessThanOrEqual(2);
});

test('a deep comparison does not see whether a map was loaded or grown', () => {
  const grown = range(100).reduce((map, n) => map.set(idOf(n), n), PersistentLinkedMap.empty());
  expect(isDeepStrictEqual(grown, rows(100))).toBe(true);
  expect(grown.set('more', 0).delete('more')).toEqual(rows(100));
});
