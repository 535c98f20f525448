import {
  Equivalence,
  HashMap,
  LinkedHashMap,
  PersistentHashMap,
  PersistentHashSet,
  PersistentTreeMap,
  PersistentTreeSet,
  UndoHistory,
} from 'evermap';
import { equalityTester } from 'evermap/testing';
import { expect as jestExpect } from 'expect';
import { describe, test, expect as vitestExpect } from 'vitest';
import { numbered } from '../support/keys.js';

const loaded = PersistentTreeMap.from(numbered(20));
const grown = numbered(20).reduce((map, pair) => map.set(...pair), PersistentTreeMap.empty());

describe.each([
  ['Vitest', vitestExpect],
  ['Jest', jestExpect],
])('in %s', (_, expect) => {
  test('equal maps of different shapes are equal once the tester is added', () => {
    expect(loaded.root).not.toEqual(grown.root);
    expect.addEqualityTesters([equalityTester]);
    expect({ rows: loaded }).toEqual({ rows: grown });
    expect(UndoHistory.of(loaded).push(1)).toEqual(UndoHistory.of(grown).push(1));
    expect(PersistentHashMap.from({ Aa: 1, BB: 2 })).toEqual(new HashMap({ BB: 2, Aa: 1 }));
    expect(PersistentTreeSet.from([1, 2])).toEqual(PersistentHashSet.from([2, 1]));
  });

  test('keys and values are compared deeply', () => {
    const grid = (value) =>
      PersistentHashMap.from([[[1, 2], value]], { equivalence: Equivalence.structural });
    expect(grid({ list: [loaded] })).toEqual(grid({ list: [grown] }));
    expect(grid(5)).toEqual(grid(expect.any(Number)));
    expect(grid({ a: 1 })).not.toEqual(grid({ a: 2 }));
  });

  test('different collections stay different', () => {
    for (const other of [
      grown.set(1, 2),
      grown.delete(1),
      grown.set(99, 0),
      grown.delete(1).set(99, 1),
      new Map(grown),
    ]) {
      expect(loaded).not.toEqual(other);
    }
    expect(
      PersistentHashMap.from([
        [{}, 1],
        [{}, 1],
      ]),
    ).not.toEqual(
      PersistentHashMap.from([
        [{}, 1],
        [{}, 2],
      ]),
    );
    expect(UndoHistory.of(0).push(1)).not.toEqual(UndoHistory.of(2).push(1));
  });

  test('comparing does not reorder an LRU cache', () => {
    const cache = new LinkedHashMap(16, 0.75, true);
    cache.putAll({ b: 1, a: 1 });
    expect(PersistentTreeMap.from({ a: 1, b: 1 })).toEqual(cache);
    expect(String(cache)).toBe('{b=1, a=1}');
  });
});
