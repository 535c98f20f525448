import {
  deepDiff,
  Equivalence,
  hashCode,
  invert,
  merge3,
  MergeConflictError,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentTreeMap,
} from 'evermap';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, range } from '../support/keys.js';
import { mapKinds, sortedPairs } from '../support/kinds.js';
import { nodeSpy } from '../support/nodes.js';

// Small keys fill the top of a trie. The others share prefixes or all of their hash.
const key = fc.oneof(
  fc.nat(70),
  fc.nat(6).map((n) => n << 20),
  fc.nat(12).map((n) => n * 2 ** 32 + n),
);
const pairs = fc.array(fc.tuple(key, fc.nat(2)), { maxLength: 80, size: 'max' });
const edits = fc.array(fc.tuple(key, fc.option(fc.nat(2))), { maxLength: 12 });
const edited = (map, list) =>
  list.reduce((m, [k, value]) => (value === null ? m.delete(k) : m.set(k, value)), map);
const byKey = (changes) => [...changes].sort((a, b) => a.key - b.key);

function diffByScan(a, b) {
  return byKey([
    ...[...a]
      .filter(([key]) => !b.has(key))
      .map(([key, previous]) => ({ type: 'remove', key, previous })),
    ...[...b].filter(([key]) => !a.has(key)).map(([key, value]) => ({ type: 'add', key, value })),
    ...[...a]
      .filter(([key, value]) => b.has(key) && b.get(key) !== value)
      .map(([key, previous]) => ({ type: 'update', key, previous, value: b.get(key) })),
  ]);
}

describe.each(mapKinds)('$name maps', ({ Map: Kind, Set: SetKind }) => {
  /** Two versions of one map, two unrelated maps, or maps of different kinds. */
  const twoMaps = fc.oneof(
    fc
      .tuple(pairs, edits, edits)
      .map(([base, ...both]) => both.map(edited.bind(null, Kind.from(base)))),
    fc.tuple(pairs, pairs).map((both) => both.map((list) => Kind.from(list))),
    fc
      .tuple(pairs, pairs, fc.constantFrom(...mapKinds))
      .map(([a, b, kind]) => [Kind.from(a), kind.Map.from(b)]),
  );
  const law = (check) =>
    fc.assert(
      fc.property(twoMaps, ([a, b]) => check(a, b)),
      { numRuns: 200 },
    );

  test('diff as a scan does, patch to the other side, and invert to come back', () => {
    law((a, b) => {
      const changes = a.diff(b);
      expect(byKey(changes)).toEqual(diffByScan(a, b));
      expect(a.equals(b)).toBe(changes.length === 0);
      expect(sortedPairs(a.patch(changes))).toEqual(sortedPairs(b));
      expect(sortedPairs(b.patch(invert(changes)))).toEqual(sortedPairs(a));
      expect(byKey(invert(changes))).toEqual(byKey(b.diff(a)));
    });
  });

  test('combine as filtering their entries does', () => {
    law((a, b) => {
      const resolve = (mine, theirs, k) => `${mine} ${theirs} ${k}`;
      const common = [...a].filter(([k]) => b.has(k));
      const resolved = common.map(([k, mine]) => [k, resolve(mine, b.get(k), k)]);
      const cases = [
        [a.union(b), new Map([...a, ...b])],
        [a.union(b, resolve), new Map([...a, ...b, ...resolved])],
        [a.intersection(b), common],
        [a.intersection(b, resolve), resolved],
        [a.difference(b), [...a].filter(([k]) => !b.has(k))],
      ];
      for (const [result, expected] of cases) {
        checkMap(result);
        expect(result).toBeInstanceOf(Kind);
        if (Kind === PersistentLinkedMap) expect([...result]).toEqual([...expected]);
        else expect(sortedPairs(result)).toEqual(sortedPairs(expected));
      }
    });
  });

  test('merge the changes of both sides, and ask only about real conflicts', () => {
    fc.assert(
      fc.property(pairs, edits, edits, (list, ourEdits, theirEdits) => {
        const base = Kind.from(list);
        const [ours, theirs] = [edited(base, ourEdits), edited(base, theirEdits)];
        const [mine, yours] = [diffByScan(base, ours), diffByScan(base, theirs)];
        const conflicts = mine
          .map((change) => ({
            key: change.key,
            ours: change,
            theirs: yours.find(({ key }) => key === change.key),
          }))
          .filter((conflict) => conflict.theirs && conflict.theirs.value !== conflict.ours.value);

        const asked = [];
        const merged = merge3(
          base,
          ours,
          theirs,
          (conflict) => (asked.push(conflict), conflict.ours),
        );
        expect(byKey(asked)).toEqual(conflicts);
        expect(sortedPairs(merged)).toEqual(sortedPairs(base.patch([...yours, ...mine])));
        expect(
          merge3(base, ours, theirs, (conflict) => conflict.theirs).equals(
            base.patch([...mine, ...yours]),
          ),
        ).toBe(true);
        if (conflicts.length === 0) expect(merge3(base, theirs, ours).equals(merged)).toBe(true);
        else expect(() => merge3(base, ours, theirs)).toThrow(MergeConflictError);
        expect(merge3(base, ours, base)).toBe(ours);
      }),
      { numRuns: 200 },
    );
  });

  const operations = {
    diff: (a, b) => a.diff(b),
    equals: (a, b) => a.equals(b),
    union: (a, b) => a.union(b),
    intersection: (a, b) => a.intersection(b),
    difference: (a, b) => a.difference(b),
    merge3: (a, b) => merge3(a, b, b),
  };
  const large = Kind.from(numbered(50_000));

  test.each(Object.keys(operations))('visit few nodes for the %s of two versions', (name) => {
    const counts = [1, 10].map((changes) => {
      const writes = range(changes).flatMap((i) => [
        [i * 4999, null],
        [-1 - i, 0],
        [i * 3001 + 7, -1],
      ]);
      const [a, b] = [large, edited(large, writes)];
      const { watch, visited } = nodeSpy();
      operations[name](watch(a), watch(b));
      const onSets = nodeSpy();
      const setOf = (map) => SetKind.empty().wrap(onSets.watch(map));
      if (name in SetKind.prototype) operations[name](setOf(a), setOf(b));
      return Math.max(visited.size, onSets.visited.size);
    });
    expect(counts[0]).toBeGreaterThan(0);
    expect(counts[0]).toBeLessThan(200);
    expect(counts[1]).toBeLessThan(1300);
  });

  test('stop at the first difference when asked for equality', () => {
    const { watch, visited } = nodeSpy();
    expect(watch(large).equals(watch(large.mapValues((n) => -1 - n)))).toBe(false);
    expect(visited.size).toBeLessThan(50);
  });

  test('walk only the small side when the other is far larger', () => {
    const small = Kind.from(numbered(3));
    const { watch, visited } = nodeSpy();
    const sizes = [
      watch(large).union(small),
      watch(large).difference(small),
      small.intersection(watch(large)),
      small.difference(watch(large)),
    ].map((map) => map.size);
    expect(sizes).toEqual([50_000, 49_997, 3, 0]);
    expect(visited.size).toBeLessThan(100);
  });
});

test("a tree's changes come in key order", () => {
  const [a, b] = [
    PersistentTreeMap.from({ b: 1, c: 1 }),
    PersistentTreeMap.from({ a: 1, c: 2, d: 1 }),
  ];
  expect(a.diff(b).map(({ key }) => key)).toEqual(['a', 'b', 'c', 'd']);
});

test('changes keep their order when inverted, unless one may go on from another', () => {
  const a = PersistentTreeMap.from({ b: 2, c: 3 });
  const b = PersistentTreeMap.from({ a: 1, b: 4 });
  expect(invert(a.diff(b))).toEqual(b.diff(a));
  // To a map that ignores case, this is one key that was removed and then added.
  const respelt = PersistentTreeMap.from({ A: 1 }).diff({ a: 2 });
  expect(invert(respelt).map(({ key }) => key)).toEqual(['a', 'A']);
});

test('an inverse follows from the content of the changes alone', () => {
  const board = (pairs) => PersistentHashMap.from(pairs, { equivalence: Equivalence.structural });
  const start = board([0, 1].map((x) => [[x, 0], 'pawn']));
  const log = start.diff(start.clear());
  expect(invert(log)).toEqual(invert(structuredClone(log)));

  const square = [...log[1].key];
  const end = board([[square, 'queen']]);
  log.push(...start.clear().diff(end));
  log.shift();
  expect(invert(log)).toEqual(invert([...log]));
  expect([...end.patch(invert(log))]).toEqual([[square, 'pawn']]);
});

test('a linked map ignores moves, and appends new keys in the order of the other side', () => {
  const a = PersistentLinkedMap.from({ m: 1, k: 1 });
  const b = a.setFirst('k', 1).set('z', 1).setFirst('y', 1).set('a', 1);
  expect([...a.patch(a.diff(b)).keys()]).toEqual(['m', 'k', 'y', 'z', 'a']);
});

test('several diffs put together invert as one', () => {
  const a = PersistentHashMap.from({ x: 1 });
  const [b, c] = [a.set('x', 2), a.delete('x')];
  expect(c.patch(invert([...a.diff(b), ...b.diff(c)])).toJSON()).toEqual([['x', 1]]);
});

describe('several diffs invert as one under', () => {
  const lower = (text) => text.toLowerCase();
  const spell = (n, loudly) => (loudly ? 'ABCD' : 'abcd')[n];
  const ignoringCase = { equals: (a, b) => lower(a) === lower(b), hash: (a) => hashCode(lower(a)) };
  const byId = { equals: (a, b) => a.id === b.id, hash: ({ id }) => id };
  const comparator = (a, b) => lower(a).localeCompare(lower(b));
  const value = fc.constantFrom(null, null, 1, 2, { n: 1 }, { n: 2 });
  const steps = fc.array(fc.array(fc.tuple(fc.nat(3), fc.boolean(), value), { maxLength: 3 }));

  test.each([
    ['structural keys', PersistentHashMap, { equivalence: Equivalence.structural }, (n) => [n, 0]],
    ['an equivalence of objects', PersistentHashMap, { equivalence: byId }, (id, x) => ({ id, x })],
    ['an equivalence of strings', PersistentLinkedMap, { equivalence: ignoringCase }, spell],
    ['a comparator', PersistentTreeMap, { comparator }, spell],
  ])('%s, also once they were saved', (_, Kind, options, keyOf) => {
    const start = Kind.from(
      [0, 1].map((n) => [keyOf(n), n]),
      options,
    );
    const read = (map) => range(4).map((n) => map.get(keyOf(n)));
    fc.assert(
      fc.property(steps, (lists) => {
        let map = start;
        const changes = lists.flatMap((list) => {
          const before = map;
          map = edited(
            map,
            list.map(([n, variant, value]) => [keyOf(n, variant), value]),
          );
          return before.diff(map);
        });
        for (const list of [changes, structuredClone(changes)])
          expect(read(map.patch(invert(list)))).toEqual(read(start));
      }),
      { numRuns: 500 },
    );
  });
});

test('a diff that another was pushed onto inverts as two', () => {
  const rook = PersistentHashMap.from(
    [
      [[0, 0], 'rook'],
      [[0, 1], 'pawn'],
    ],
    { equivalence: Equivalence.structural },
  );
  const queen = rook.clear().set([0, 0], 'queen');
  const changes = rook.diff({});
  changes.push(...rook.clear().diff(queen));
  expect(queen.patch(invert(changes)).equals(rook)).toBe(true);
});

test('entries return to a linked map in the order in which they left, also from a saved diff', () => {
  const before = PersistentLinkedMap.from({ c: [1], kept: [2], a: [3], b: [4] });
  const after = PersistentLinkedMap.from({ kept: [5], added: [6] });
  for (const changes of [before.diff(after), structuredClone(before.diff(after))])
    expect([...after.patch(invert(changes)).keys()]).toEqual(['kept', 'c', 'a', 'b']);
  expect([...before.patch(invert(invert(before.diff(after))))]).toEqual([...after]);
});

test('a conflict error lists its keys', () => {
  const base = PersistentTreeMap.from(numbered(12));
  const merge = () =>
    merge3(
      base,
      base.clear(),
      base.mapValues(() => 'new'),
    );
  expect(merge).toThrow(expect.objectContaining({ name: 'MergeConflictError', keys: range(12) }));
  expect(merge).toThrow(/the number 0, .* the number 9 and 2 more/);
});

test('invert and patch refuse the changes of deepDiff, and take any change with a key', () => {
  const changes = deepDiff({ a: 1 }, { a: 2 });
  expect(() => invert(changes)).toThrow('not of deepDiff');
  expect(() => PersistentHashMap.empty().patch(changes)).toThrow('not of deepDiff');

  const annotated = { type: 'add', key: 'a', value: 1, path: '/stock' };
  expect(invert([annotated])).toEqual([{ type: 'remove', key: 'a', previous: 1 }]);
  // JSON drops a key that is `undefined`.
  expect(invert([{ type: 'add', value: 1 }])).toEqual([{ type: 'remove', previous: 1 }]);
});
