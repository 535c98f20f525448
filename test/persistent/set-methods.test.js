import * as evermap from 'evermap';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { OrderedKey, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

const { Comparator, Equivalence, HashMap, HashSet, TreeMap } = evermap;
const { PersistentHashMap, PersistentHashSet, PersistentLinkedSet } = evermap;
const { PersistentTreeMap, PersistentTreeSet } = evermap;

describe.each(mapKinds)('a $name set', ({ name, Set: Kind }) => {
  const inOrder = (items) => (name === 'linked' ? [...items] : [...items].sort((a, b) => a - b));

  test('has the methods of ES2025, for any iterable, and so has its native view', () => {
    const items = fc.oneof(fc.array(fc.nat(4)), fc.array(fc.nat(70), { size: 'large' }));
    const forms = [
      (list) => list,
      (list) => list.values(),
      (list) => new HashSet(list),
      ...mapKinds.map((kind) => (list) => kind.Set.from(list)),
      (list, mine) => mine.filter((n) => list.includes(n)).addAll(list),
    ];
    fc.assert(
      fc.property(items, items, fc.constantFrom(...forms), (a, b, form) => {
        const mine = Kind.from(a);
        const theirs = [...new Set(form(b, mine))];
        const [onlyMine, onlyTheirs] = [
          [...mine].filter((n) => !b.includes(n)),
          theirs.filter((n) => !a.includes(n)),
        ];
        const answers = {
          isSubsetOf: onlyMine.length === 0,
          isSupersetOf: onlyTheirs.length === 0,
          isDisjointFrom: onlyMine.length === mine.size,
        };
        const view = mine.asReadonlySet();
        for (const [method, answer] of Object.entries(answers)) {
          expect(mine[method](form(b, mine))).toBe(answer);
          expect(view[method](new Set(b))).toBe(answer);
        }
        const either = mine.symmetricDifference(form(b, mine));
        checkMap(either.map);
        expect(inOrder(either)).toEqual(inOrder([...onlyMine, ...onlyTheirs]));
        for (const method of ['union', 'intersection', 'difference', 'symmetricDifference']) {
          expect(view[method](new Map(b.map((n) => [n, 0])))).toEqual(new Set(mine[method](b)));
        }
      }),
      { numRuns: 300 },
    );
  });

  test('compares close versions at the cost of their difference', () => {
    const set = Kind.from(range(20_000).map((i) => new OrderedKey(i)));
    const more = set.add(new OrderedKey(-1));
    const spies = ['equals', 'hashCode', 'compareTo'].map((method) =>
      vi.spyOn(OrderedKey.prototype, method),
    );
    expect([set.isSubsetOf(more), more.isSubsetOf(set)]).toEqual([true, false]);
    expect([more.isSupersetOf(set), set.isDisjointFrom(more)]).toEqual([true, false]);
    expect(set.symmetricDifference(more).size).toBe(1);
    expect(spies.flatMap((spy) => spy.mock.calls).length).toBeLessThan(400);
    vi.restoreAllMocks();
  });

  test('searches as an array does, and stops as early', () => {
    const set = Kind.from([3, 0, 2, 1]);
    for (const method of ['find', 'some', 'every']) {
      for (const limit of range(5)) {
        const [mine, theirs] = [vi.fn((n) => n < limit), vi.fn((n) => n < limit)];
        expect(set[method](mine)).toBe([...set][method]((n) => theirs(n)));
        expect(mine.mock.calls).toEqual(theirs.mock.calls);
      }
      expect(() => set.clear()[method]('x')).toThrow('must be a function');
    }
    expect(set.reduce((list, n) => [...list, n], [])).toEqual([...set]);
  });

  test('reads as a native set through its view', () => {
    const view = Kind.from([1, 2]).asReadonlySet();
    const native = new Set([1, 2]);
    for (const method of ['keys', 'values', 'entries', Symbol.iterator]) {
      expect([...view[method]()]).toEqual([...native[method]()]);
    }
    const visit = vi.fn();
    view.forEach(visit, native);
    expect([view.size, view.has(2), view.has(3)]).toEqual([2, true, false]);
    expect([visit.mock.calls[1], visit.mock.contexts[1]]).toEqual([[2, 2, view], native]);
  });

  test('has a builder that adds many elements, or none if their source throws', () => {
    const builder = Kind.from([1])
      .toBuilder()
      .addAll(new Set([2, 1, 3]));
    function* failing() {
      yield 4;
      throw new Error('No more.');
    }
    expect(() => builder.addAll(failing())).toThrow('No more.');
    expect([...builder.addAll(builder).build()]).toEqual([1, 2, 3]);
  });

  test('refuses what is not iterable', () => {
    for (const method of ['isSubsetOf', 'isSupersetOf', 'isDisjointFrom', 'symmetricDifference']) {
      expect(() => Kind.empty()[method]({ size: 0 })).toThrow('must be iterable');
    }
  });

  test('is made of the keys of any map', () => {
    const pairs = [3, 1, 2].map((key) => [key, 'value']);
    for (const map of [new Map(pairs), ...mapKinds.map((kind) => kind.Map.from(pairs))]) {
      const set = Kind.fromKeys(map);
      expect(inOrder(set)).toEqual(inOrder(map.keys()));
      expect(set.equals(Kind.from([1, 2, 3]))).toBe(true);
    }
  });
});

test('fromKeys keeps the key rules that the kind of set can have', () => {
  const grid = PersistentHashMap.from([[[0, 4], 'king']], { equivalence: Equivalence.structural });
  for (const { fromKeys } of [PersistentHashSet, PersistentLinkedSet]) {
    expect([fromKeys(grid).has([0, 4]), fromKeys(new HashMap(grid)).has([0, 4])]).toEqual([
      true,
      true,
    ]);
  }
  const tree = PersistentTreeMap.from({ a: 1, b: 2 }, { comparator: Comparator.reverseOrder() });
  for (const map of [tree, new TreeMap(tree)]) {
    expect([...PersistentTreeSet.fromKeys(map).add('c')]).toEqual(['c', 'b', 'a']);
  }
});
