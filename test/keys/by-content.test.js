import * as evermap from 'evermap';
import { deserialize, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sameAsJson } from '../../src/changes/same-content.js';
import { Key, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

const { Comparator, deepDiff, deepEquals, deepEquivalence, Equivalence } = evermap;
const { HashSet, PersistentHashMap, PersistentHashSet, PersistentLinkedMap } = evermap;
const { PersistentTreeMap, PersistentTreeSet } = evermap;
const deep = { equivalence: deepEquivalence };

/** Makers of values, from few enough parts that two often make the same. */
const { maker } = fc.letrec((tie) => {
  const entries = fc.array(fc.tuple(fc.constantFrom('a', 'b'), tie('maker')), { maxLength: 2 });
  const containers = [
    (pairs) => pairs.map(([, value]) => value),
    Object.fromEntries,
    (pairs) => new Map(pairs),
    (pairs) => new Set(pairs.map(([, value]) => value)),
    ...mapKinds.map((kind) => kind.Map.from),
    ...mapKinds.map((kind) => (pairs) => kind.Set.from(pairs.map(([key]) => key))),
    (pairs) => PersistentHashSet.from(pairs, deep),
  ];
  return {
    maker: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        ...[0, -0, NaN, undefined, 'a'].map((value) => () => value),
        () => new Date(1),
        () => /a/g,
        () => new URL('https://example.com'),
        () => Uint8Array.of(1),
        () => new Key(1),
        () => new HashSet([1]),
      ),
      fc.tuple(fc.constantFrom(...containers), entries).map(
        ([container, pairs]) =>
          () =>
            container(pairs.map(([key, make]) => [key, make()])),
      ),
    ),
  };
});

test('deepEquals tells whether deepDiff is empty, and equal values have one hash', () => {
  let equalPairs = 0;
  fc.assert(
    fc.property(fc.array(maker, { minLength: 12, maxLength: 12 }), (makers) => {
      for (const a of makers.map((make) => make())) {
        for (const b of makers.map((make) => make())) {
          expect(deepEquals(a, b)).toBe(deepDiff(a, b).length === 0);
          if (!deepEquals(a, b)) continue;
          equalPairs++;
          expect(deepEquivalence.hash(a)).toBe(deepEquivalence.hash(b));
        }
      }
    }),
  );
  expect(equalPairs).toBeGreaterThan(1200);
});

test('deepEquals stops at a difference, and skips what two versions share', () => {
  let reads = 0;
  const row = (n) => ({
    get n() {
      return (reads++, n);
    },
  });
  const rows = (shift) => PersistentLinkedMap.from(range(1000).map((i) => [i, row(i + shift)]));
  const map = rows(0);
  expect([deepEquals(map, rows(1)), deepEquals(map, map.set(5, row(5)))]).toEqual([false, true]);
  expect(reads).toBe(4);
});

test('a repeated object and a cycle are compared and hashed quickly', () => {
  const repeated = (leaf) => range(200).reduce((part) => ({ a: part, b: part }), { leaf });
  expect(deepEquals(repeated(1), repeated(1))).toBe(true);
  expect(deepEquals(repeated(1), repeated(2))).toBe(false);
  const ring = { n: 1 };
  Object.assign(ring, { left: ring, right: ring });
  const set = PersistentHashSet.from([ring, repeated(1), ...range(1000)], deep);
  expect(set.has({ n: 1, left: ring, right: ring }) && set.has(repeated(1))).toBe(true);
});

test('as in JSON, a field that is undefined can count as missing', () => {
  const state = (row) => PersistentHashMap.from({ rows: [row] });
  expect(sameAsJson(state({ a: undefined }), state({ b: undefined }))).toBe(true);
  expect(sameAsJson(state({ a: null }), state({}))).toBe(false);
  expect(sameAsJson({ toString: undefined }, {})).toBe(true);
});

describe('deepEquivalence', () => {
  const board = (n) => ({ pieces: PersistentHashMap.from({ king: [n >> 6, n & 63] }) });

  test('finds a key by the values of a map in it, where structural rules do not', () => {
    const has = (equivalence) => PersistentHashSet.from([board(4)], { equivalence }).has(board(4));
    expect([has(deepEquivalence), has(Equivalence.structural)]).toEqual([true, false]);
  });

  test.each([
    ['boards', board],
    ['tree sets', (n) => [PersistentTreeSet.from(range(12).filter((i) => (n >> i) & 1))]],
    ['native sets', (n) => new Set(range(12).filter((i) => (n >> i) & 1))],
    ['bytes', (n) => Uint8Array.of(n >> 6, n & 63)],
  ])('gives %s hashes of their own', (_, keyOf) => {
    const hashes = new Set(range(4096).map((n) => deepEquivalence.hash(keyOf(n))));
    expect(hashes.size).toBeGreaterThan(4090);
  });

  test("pairs the keys of a map in a key by that map's own rules", () => {
    const comparator = Comparator.comparing((word) => word.toLowerCase());
    const [a, b] = ['tea', 'TEA'].map((word) => PersistentTreeSet.from([word], { comparator }));
    expect(PersistentHashSet.from([a, ...range(2000)], deep).has(b)).toBe(true);
  });

  test('is saved by name', () => {
    const loaded = deserialize(serialize(PersistentLinkedMap.from([[board(4), 1]], deep)));
    expect(loaded.equivalence).toBe(deepEquivalence);
    expect(loaded.get(board(4))).toBe(1);
  });
});

describe('a lexicographic order', () => {
  test('sorts lists of digits as their texts are sorted', () => {
    const lists = fc.array(fc.array(fc.nat(2), { maxLength: 3 }), { size: 'medium' });
    fc.assert(
      fc.property(lists, (keys) => {
        const set = PersistentTreeSet.from(keys, { comparator: Comparator.lexicographic() });
        const text = (key) => key.join('');
        expect([...set].map(text)).toEqual([...new Set(keys.map(text))].sort());
      }),
    );
  });

  test('gives each item its own comparator', () => {
    const order = Comparator.lexicographic(undefined, Comparator.reverseOrder());
    expect([order([1, 1], [2, 1]), order([1, 1], [1, 2])]).toEqual([-1, 1]);
    expect([order([1, 1, 1], [1, 1, 2]), order.reversed()([], [1])]).toEqual([-1, 1]);
  });

  test('is named where arrays have no order, and refuses what it cannot order', () => {
    expect(() => PersistentTreeMap.empty().set([1, 2], 0)).toThrow('Comparator.lexicographic()');
    expect(() => Comparator.lexicographic()([1], 'a')).toThrow('must be arrays; got the string');
    expect(() => Comparator.lexicographic('desc')).toThrow('must be a function');
  });
});
