import { PersistentLinkedMap } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ABSENT, forEachDifference } from '../../src/persistent/structure.js';
import { checkMap } from '../support/invariants.js';
import { numbered, range } from '../support/keys.js';
import { nodesOf } from '../support/nodes.js';

const empty = PersistentLinkedMap.empty();
// Around zero, around the end of the 32-bit integers, and as far out as saved text may go.
const position = fc
  .tuple(
    fc.constantFrom(0, 0, 512, -512, 2 ** 31, -(2 ** 31), 2 ** 52 - 50, 50 - 2 ** 52),
    fc.nat(80),
    fc.constantFrom(0, 0, 0, 1 / 2, 3 / 16, 1 / 32, 2 ** -20),
  )
  .map(([centre, offset, fraction]) => centre + offset - 40 + fraction);
const positions = fc.uniqueArray(position, { maxLength: 60 });
const ascending = (list) => list.toSorted((a, b) => a - b);
const placed = (list) =>
  empty.withMutations((builder) => list.forEach((at) => builder.write(at, 0, at)));

test('a sequence orders positions of any size and sign, and finds their neighbours', () => {
  fc.assert(
    fc.property(positions, position, (list, probe) => {
      const [map, sorted] = [placed(list), ascending(list)];
      checkMap(map);
      expect([[...map.keys()], map.positions()]).toEqual([sorted, sorted]);
      expect([...map.descending()].map(([key]) => key)).toEqual(sorted.toReversed());
      expect([map.first()?.[0], map.last()?.[0]]).toEqual([sorted[0], sorted.at(-1)]);
      expect(map.isTaken(probe)).toBe(list.includes(probe));
      expect(map.keyBeside(probe, 1)).toBe(sorted.find((at) => at > probe) ?? ABSENT);
      expect(map.keyBeside(probe, -1)).toBe(sorted.findLast((at) => at < probe) ?? ABSENT);
    }),
    { numRuns: 300 },
  );
});

test('equal positions give equal shapes, and other positions differ in just those', () => {
  fc.assert(
    fc.property(positions, positions, (list, more) => {
      const others = more.filter((at) => !list.includes(at));
      const [map, both] = [placed(list), placed([...others, ...list])];
      const loaded = empty.load(ascending(list), Array(list.length).fill(0), ascending(list));
      for (const same of [loaded, both.deleteAll(others), both.filter((_, at) => map.has(at))]) {
        checkMap(same);
        expect(same.order).toEqual(map.order);
      }
      expect(map.diff(both).map(({ key }) => key)).toEqual(ascending(others));
    }),
    { numRuns: 200 },
  );
});

test('a freed end is not handed out again, and a deep comparison does not see that', () => {
  const map = PersistentLinkedMap.from({ a: 1, b: 2, c: 3 });
  const next = map.deleteAll(['a', 'c']).set('y', 0).setFirst('x', 0);
  expect(next.positions()).toEqual([-1, 1, 3]);
  expect(map.set('d', 4).delete('d')).toEqual(map);
});

test('an exact comparison reports a move, which a diff does not', () => {
  const map = PersistentLinkedMap.from(numbered(100));
  const reports = [];
  forEachDifference(map, map.setLast(7, 7), 'positions', (...report) => void reports.push(report));
  expect([reports, map.diff(map.setLast(7, 7))]).toEqual([[[7, 7, 7]], []]);
});

test('a new value leaves the trie alone', () => {
  const map = PersistentLinkedMap.from(numbered(100));
  expect(map.set(7, 'new').root).toBe(map.root);
  expect(map.mapValues(String).root).toBe(map.root);
});

test('no write of a long-lived queue pays for compaction', () => {
  let map = PersistentLinkedMap.from(numbered(200));
  for (const i of range(3000)) {
    const next = map.delete(i).set(i + 200, 0);
    expect(nodesOf(map, next).size - nodesOf(map).size).toBeLessThan(12);
    map = next;
  }
});
