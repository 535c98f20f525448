// `K` is a second copy of the package, as when one is imported and another is required.
import * as L from 'evermap';
import { expect, test, vi } from 'vitest';
import { ofThisCopy } from '../../src/persistent/structure.js';

vi.resetModules();
const K = await import('evermap');

const byEquivalence = (name) => (copy) => ({
  equivalence: copy.Equivalence[name] ?? copy.deepEquivalence,
});
const subjects = [
  ...['natural', 'identity', 'structural', 'deep'].flatMap((rules) => [
    ['PersistentHashMap', rules, byEquivalence(rules)],
    ['PersistentLinkedMap', rules, byEquivalence(rules)],
  ]),
  ['PersistentTreeMap', 'natural', () => ({})],
  ['PersistentTreeMap', 'reverse', (copy) => ({ comparator: copy.Comparator.reverseOrder() })],
];

test.each(subjects)('a %s under %s rules is merged, whichever copy made it', (kind, _, rulesIn) => {
  expect(K[kind]).not.toBe(L[kind]);
  const makers = [
    (fields) => L[kind].from(fields, rulesIn(L)),
    (fields) => K[kind].from(fields, rulesIn(K)),
    (fields) => L[kind].from(K[kind].from(fields, rulesIn(K))),
  ];
  for (const from of makers) {
    for (const to of makers) {
      expect(L.deepEquals(from({ a: [1] }), to({ a: [1] }))).toBe(true);
      for (const onto of makers) {
        const merged = L.rebase(from({ a: 1, b: 2 }), to({ a: 5, b: 2 }), onto({ a: 1, b: 9 }));
        expect(Object.fromEntries(merged)).toEqual({ a: 5, b: 9 });
      }
    }
  }
});

test('sets of two copies are merged, and are one key', () => {
  const [mine, theirs] = [L.PersistentHashSet.from, K.PersistentHashSet.from];
  expect([...L.rebase(mine([1]), theirs([1, 2]), theirs([1, 3]))]).toEqual([1, 2, 3]);
  expect(mine([mine([1, 4]), ...Array(2000).keys()]).has(theirs([1, 4]))).toBe(true);
});

test('a map of another copy is converted once', () => {
  const map = K.PersistentLinkedMap.from({ a: 1 });
  expect(ofThisCopy(map)).toBeInstanceOf(L.PersistentLinkedMap);
  expect(ofThisCopy(map)).toBe(ofThisCopy(map));
});
