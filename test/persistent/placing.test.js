import { Equivalence, PersistentLinkedMap, PersistentLinkedSet } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyWrites } from '../../src/persistent/following.js';
import { placeAll, placementsBetween } from '../../src/persistent/linked/order.js';
import { ABSENT, forEachDifference } from '../../src/persistent/structure.js';
import { checkMap } from '../support/invariants.js';
import { numbered, range } from '../support/keys.js';
import { nodesOf } from '../support/nodes.js';

const linked = (keys) => PersistentLinkedMap.from([...keys].map((key) => [key, 0]));
const placedKeys = (a, b) => placementsBetween(a, b).flatMap(({ keys }) => keys);

function countReported(before, after) {
  let count = 0;
  forEachDifference(before, after, 'positions', () => void count++);
  return count;
}

test('setBefore and setAfter add or move an entry, and leave the earlier version whole', () => {
  const map = linked('abc');
  expect(String(map.setBefore('b', 'x', 1))).toBe('{a=0, x=1, b=0, c=0}');
  expect(String(map.setAfter('c', 'a', 1))).toBe('{b=0, c=0, a=1}');
  expect(String(map.setBefore('a', 'c', 0))).toBe('{c=0, a=0, b=0}');
  expect(String(map.setAfter('b', 'b', 1))).toBe('{a=0, b=1, c=0}');
  expect(String(map)).toBe('{a=0, b=0, c=0}');
});

test('a write that changes nothing gives the same map or set', () => {
  const [map, set] = [linked('abc'), PersistentLinkedSet.from('abc')];
  expect(map.setBefore('c', 'b', 0)).toBe(map);
  expect(map.setAfter('a', 'b', 0)).toBe(map);
  expect(set.addBefore('b', 'b')).toBe(set);
  expect([...set.addBefore('b', 'x').addAfter('c', 'a')].join('')).toBe('xbca');
});

test('a missing anchor is a RangeError that names it', () => {
  expect(() => linked('a').setBefore('z', 'a', 0)).toThrow(RangeError);
  expect(() => PersistentLinkedSet.empty().addAfter('z', 'z')).toThrow(/anchor.*"z"/);
});

test('a moved entry keeps its stored key', () => {
  const [a, b] = [[1], [2]];
  const map = PersistentLinkedMap.empty({ equivalence: Equivalence.structural })
    .set(a, 0)
    .set(b, 0);
  expect(map.setAfter([2], [1], 0).last()[0]).toBe(a);
});

const write = fc.tuple(
  fc.constantFrom('setBefore', 'setAfter', 'setBefore', 'setAfter', 'delete', 'set'),
  fc.nat(11),
  fc.nat(11),
);

function apply([map, keys], [method, pick, key]) {
  const others = keys.filter((other) => other !== key);
  if (method === 'delete') return [map.delete(key), others];
  if (method === 'set') return [map.set(key, 1), keys.includes(key) ? keys : [...keys, key]];
  if (others.length === 0) return [map, keys];
  const index = pick % others.length;
  const model = others.toSpliced(index + (method === 'setAfter' ? 1 : 0), 0, key);
  return [map[method](others[index], key, 0), model];
}

test('any run of writes gives the order that an array does, and placements replay it', () => {
  fc.assert(
    fc.property(fc.array(write, { maxLength: 60, size: 'max' }), fc.boolean(), (writes, anew) => {
      const versions = [[linked(range(6)), range(6)]];
      for (const next of writes) versions.push(apply(versions.at(-1), next));
      for (const [index, [map, keys]] of versions.entries()) {
        expect([...map.keys()]).toEqual(keys);
        checkMap(map);
        const [old] = versions[index >> 1];
        const placements = placementsBetween(old, anew ? linked(keys) : map);
        const replayed = placeAll(old.intersection(map), placements, () => 0);
        expect([...replayed.keys()]).toEqual(keys);
      }
    }),
    { numRuns: 150 },
  );
});

/** Each gives the index at which insert number `i` goes, in a map that began with 1,000 keys. */
const spots = {
  'before one key': [(i) => 500 + i, 'setBefore', 1],
  'after one key': [() => 500, 'setAfter', 1],
  'after the latest insert': [(i) => 500 + i, 'setAfter', 1],
  'before the latest insert': [() => 500, 'setBefore', 1],
  'between the two latest inserts': [(i) => 500 + (i >> 1), 'setBefore', 12],
  'at two spots in turn': [(i) => (i % 2 ? 100 : 900 + i), 'setBefore', 12],
};

test.each(Object.entries(spots))('5,000 inserts %s stay right and cheap', (_, spot) => {
  const [indexOf, method, mostReported] = spot;
  const keys = range(1000);
  let map = PersistentLinkedMap.from(numbered(1000));
  let reported = 0;
  for (const i of range(5000)) {
    const index = indexOf(i);
    const next = map[method](keys[method === 'setAfter' ? index - 1 : index], `new ${i}`, 0);
    keys.splice(index, 0, `new ${i}`);
    reported += countReported(map, next);
    expect(placedKeys(map, next)).toEqual([`new ${i}`]);
    map = next;
  }
  expect([...map.keys()]).toEqual(keys);
  checkMap(map);
  expect(reported).toBeLessThanOrEqual(5000 * mostReported);
  expect(nodesOf(map).size).toBeLessThan(map.size);
});

test('there is room between positions that are too large for fractions', () => {
  const far = [2 ** 52 - 3, 2 ** 52 - 2, 2 ** 52 - 1];
  let map = PersistentLinkedMap.empty().load([...'abc'], [0, 0, 0], far);
  for (const i of range(100)) map = map.setBefore('c', i, 0);
  expect([...map.keys()]).toEqual(['a', 'b', ...range(100), 'c']);
  checkMap(map);
});

test('a drag is the one key that was dragged, and a rebuilt map needs the fewest moves', () => {
  const map = linked('abcde');
  expect(placedKeys(map, map.setAfter('c', 'b', 0))).toEqual(['b']);
  expect(placedKeys(map, map.setBefore('b', 'c', 0))).toEqual(['c']);
  expect(placedKeys(map, map.delete('e').set('e', 0))).toEqual([]);
  expect(placedKeys(map, linked('eabxcd'))).toEqual(['e', 'x']);
});

test('a subset follows the order of a map that is edited, renumbered or built anew', () => {
  const isKept = (value, key) => (key + value) % 3 !== 0;
  const steps = fc.array(fc.tuple(fc.array(write, { maxLength: 4 }), fc.nat(4)), {
    size: 'max',
    maxLength: 20,
  });
  fc.assert(
    fc.property(steps, (batches) => {
      let [leader, keys] = [linked(range(9)), range(9)];
      let follower = PersistentLinkedMap.from([...leader.filter(isKept)]);
      for (const [writes, luck] of batches) {
        const old = leader;
        [leader, keys] = writes.reduce(apply, [leader, keys]);
        if (luck === 0) leader = PersistentLinkedMap.from([...leader]);
        const changes = [];
        forEachDifference(old, leader, 'moves', (key, _, value, moved) => {
          changes.push({
            key,
            value: value !== ABSENT && isKept(value, key) ? value : ABSENT,
            moved,
          });
        });
        follower = applyWrites(follower, changes, leader);
        expect([...follower]).toEqual([...leader.filter(isKept)]);
        checkMap(follower);
      }
    }),
    { numRuns: 200 },
  );
});
