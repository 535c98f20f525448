import { PersistentHashMap } from 'evermap';
import { expect, test } from 'vitest';
import { numbered } from '../support/keys.js';

test('a bulk load hashes each key once, and compares none whose hashes differ', () => {
  const calls = { hash: 0, equals: 0 };
  const equivalence = {
    hash: (key) => (calls.hash++, key),
    equals: (a, b) => (calls.equals++, a === b),
  };
  expect(PersistentHashMap.from(numbered(2000), { equivalence }).size).toBe(2000);
  expect(calls).toEqual({ hash: 2000, equals: 0 });
});

test('a diff tells an entry of undefined from no entry', () => {
  const empty = PersistentHashMap.empty();
  expect(empty.diff(empty.set(undefined, undefined))).toStrictEqual([
    { type: 'add', key: undefined, value: undefined },
  ]);
});
