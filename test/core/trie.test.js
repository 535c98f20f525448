import { PersistentHashMap } from 'evermap';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { collidingStrings, numbered, range } from '../support/keys.js';

test('a bulk load hashes each key once, and compares none whose hashes differ', () => {
  const calls = { hash: 0, equals: 0 };
  const equivalence = {
    hash: (key) => (calls.hash++, key),
    equals: (a, b) => (calls.equals++, a === b),
  };
  expect(PersistentHashMap.from(numbered(2000), { equivalence }).size).toBe(2000);
  expect(calls).toEqual({ hash: 2000, equals: 0 });
});

test('a very large bulk load gives the map that single writes give, with repeated and colliding keys', () => {
  const keys = [...collidingStrings(4), ...range(70_000).map((i) => `key ${i % 60_000}`)];
  const pairs = [...keys, ...collidingStrings(4).reverse(), -1, 0.5].map((key, i) => [key, i]);
  const loaded = PersistentHashMap.from(pairs);
  const written = pairs.reduce((map, pair) => map.set(...pair), PersistentHashMap.empty());
  checkMap(loaded);
  expect([loaded.size, loaded.get('key 0')]).toEqual([60_018, 60_016]);
  expect(JSON.stringify(loaded)).toBe(JSON.stringify(written));
});

test('a diff tells an entry of undefined from no entry', () => {
  const empty = PersistentHashMap.empty();
  expect(empty.diff(empty.set(undefined, undefined))).toStrictEqual([
    { type: 'add', key: undefined, value: undefined },
  ]);
});
