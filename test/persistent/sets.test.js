import { inspect } from 'node:util';
import {
  Comparator,
  Equivalence,
  HashSet,
  PersistentHashSet,
  PersistentLinkedSet,
  PersistentTreeSet,
  TreeSet,
} from 'evermap';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mapKinds } from '../support/kinds.js';

const sorted = (items) => [...new Set(items)].sort((a, b) => a - b);

describe.each(mapKinds)('a $name set', ({ Set: Kind }) => {
  const set = Kind.from([1, 2, 3]);

  test('combines and compares as a native set does, with any iterable', () => {
    const items = fc.array(fc.nat(40), { size: 'medium' });
    const forms = fc.constantFrom(
      (list) => list,
      (list) => new HashSet(list),
      ...mapKinds.map((kind) => kind.Set.from),
    );
    fc.assert(
      fc.property(items, items, forms, (a, b, form) => {
        const [mine, theirs] = [Kind.from(a), form(b)];
        const onlyMine = sorted(a.filter((n) => !b.includes(n)));
        for (const union of [mine.union(theirs), mine.addAll(theirs)])
          expect(sorted(union)).toEqual(sorted([...a, ...b]));
        for (const rest of [mine.difference(theirs), mine.deleteAll(theirs)])
          expect(sorted(rest)).toEqual(onlyMine);
        expect(sorted(mine.intersection(theirs))).toEqual(sorted(a.filter((n) => b.includes(n))));
        expect(mine.equals(form(a))).toBe(form(a) !== a);
        expect(mine.equals(form([...a.slice(1), -1]))).toBe(false);
        expect([mine.size, mine.hashCode()]).toEqual([
          sorted(a).length,
          sorted(a).reduce((x, y) => x + y, 0),
        ]);
      }),
    );
  });

  test('makes new versions, or returns itself when nothing changes', () => {
    const versions = [set.add(4), set.delete(1), set.filter((n) => n > 2), set.clear(), set];
    expect(versions.map(String)).toEqual(['[1, 2, 3, 4]', '[2, 3]', '[3]', '[]', '[1, 2, 3]']);
    const same = [
      set.add(1),
      set.delete(9),
      set.union([1]),
      set.filter(() => true),
      set.toBuilder().build(),
      Kind.from(set),
    ];
    expect(same.every((result) => result === set)).toBe(true);
  });

  test('has a builder', () => {
    const builder = set.toBuilder().add(4);
    expect([builder.delete(1), builder.delete(1), builder.has(4), builder.size]).toEqual([
      true,
      false,
      true,
      3,
    ]);
    const built = builder.build();
    expect(builder.build()).toBe(built);
    expect([[...builder.clear().add(9)], built.toJSON()]).toEqual([[9], [2, 3, 4]]);
    expect(set.withMutations((draft) => draft.add(4)).has(4)).toBe(true);
  });

  test('shows its elements, and names a bad source', () => {
    expect(inspect(set.toBuilder())).toBe('Array(3) [SetBuilder] [ 1, 2, 3 ]');
    expect(inspect(set)).toBe(`Array(3) [${Kind.name}] [ 1, 2, 3 ]`);
    expect(() => Kind.from(5)).toThrow('the number 5');
    expect(() => new Kind([1])).toThrow('empty() or from()');
  });
});

test('a set passes its rules on', () => {
  const points = PersistentHashSet.from([[1, 2]], { equivalence: Equivalence.structural });
  expect([
    PersistentLinkedSet.from(points).has([1, 2]),
    new HashSet(points).contains([1, 2]),
  ]).toEqual([true, true]);
  const descending = PersistentTreeSet.empty({ comparator: Comparator.reverseOrder() }).addAll([
    1, 2,
  ]);
  expect(new TreeSet(descending).toArray()).toEqual([2, 1]);
});

test('a linked set has two ends', () => {
  const set = PersistentLinkedSet.from(['b', 'c', 'a']).addFirst('a').addLast('b');
  expect([set.first(), set.last(), ...set.descending()]).toEqual(['a', 'b', 'b', 'c', 'a']);
});

test('a tree set finds neighbours, positions and ranges', () => {
  const set = PersistentTreeSet.from([30, 10, 20]);
  expect([
    set.first(),
    set.lower(20),
    set.floor(20),
    set.ceiling(20),
    set.higher(20),
    set.last(),
  ]).toEqual([10, 10, 20, 20, 30, 30]);
  expect([set.at(1), set.indexOf(30), set.higher(30)]).toEqual([20, 2, undefined]);
  expect([...set.range({ from: 20 }).descending()]).toEqual([30, 20]);
});
