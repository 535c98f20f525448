// Small maps take their own paths: reads scan in place of hashing, and array literals in place of splices.
import { Equivalence, hashCode, PersistentHashMap, PersistentTreeMap } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutPair, withPair } from '../../src/core/slots.js';
import { checkMap } from '../support/invariants.js';
import { collidingStrings, range } from '../support/keys.js';

/** The natural rules under another name, so that a map has to hash every key. */
const alwaysHashing = { ...Equivalence.natural };

const colliding = collidingStrings(4).slice(0, 3);
const keys = [
  ...range(5).map((i) => `a long key ${i}`),
  // These end alike, and share their first branch.
  ...range(4).map((i) => `${String.fromCharCode(32 * i + 1)} is a long key`),
  ...colliding,
  hashCode(colliding[0]),
  'short',
];
const writes = fc.array(fc.tuple(fc.constantFrom(...keys), fc.option(fc.nat(2), { freq: 2 })), {
  maxLength: 40,
  size: 'max',
});
const apply = (map, [key, value]) => (value === null ? map.delete(key) : map.set(key, value));

test('a small map of long strings has the content and the shape that hashing gives', () => {
  expect(new Set(colliding.map(hashCode)).size).toBe(1);
  fc.assert(
    fc.property(writes, (list) => {
      let map = PersistentHashMap.empty();
      let hashed = PersistentHashMap.empty({ equivalence: alwaysHashing });
      const builder = map.toBuilder();
      for (const write of list) {
        const [before, hashedBefore, pairsBefore] = [map, hashed, [...map]];
        [map, hashed] = [apply(map, write), apply(hashed, write)];
        apply(builder, write);
        checkMap(map);
        expect([...map]).toEqual([...hashed]);
        expect(map === before).toBe(hashed === hashedBefore);
        expect([...before]).toEqual(pairsBefore);
        const values = keys.map((key) => hashed.get(key));
        expect(keys.map((key) => map.get(key))).toEqual(values);
        expect(keys.map((key) => builder.get(key))).toEqual(values);
      }
      expect(builder.build().root).toEqual(hashed.root);
    }),
  );
});

test('a small map follows a custom equivalence for long strings', () => {
  const equivalence = {
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: (key) => hashCode(key.toLowerCase()),
  };
  const map = PersistentHashMap.from({ 'Content-Type': 1 }, { equivalence });
  expect([map.get('CONTENT-TYPE'), map.delete('CONTENT-TYPE').size]).toEqual([1, 0]);
});

test('loading a few unsorted keys keeps the first of equal keys and the last value', () => {
  const [first, second] = [new Date(1), new Date(1)];
  const map = PersistentTreeMap.from([
    [first, 'a'],
    [new Date(0), 'b'],
    [second, 'c'],
  ]);
  checkMap(map);
  expect([...map.values()]).toEqual(['b', 'c']);
  expect(map.last()[0]).toBe(first);
});

test.each([false, true])('pairs go in and out of arrays of any length (owned: %s)', (isOwned) => {
  for (const length of range(24).map((i) => i + 1)) {
    for (const slot of range(length + 1)) {
      const slots = range(length);
      const grown = withPair(slots, slot, 'a', 'b', isOwned);
      expect(grown).toEqual(range(length).toSpliced(slot, 0, 'a', 'b'));
      expect(withoutPair(grown, slot, isOwned)).toEqual(range(length));
      if (!isOwned) expect([slots, grown.length]).toEqual([range(length), length + 2]);
    }
  }
});
