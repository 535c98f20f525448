import { createRequire } from 'node:module';
import { describe, expect, test, vi } from 'vitest';

const require = createRequire(import.meta.url);

/** The library and its adapter, loaded anew over one version of Immutable.js. */
async function over(name, namespaceOf) {
  const Immutable = require(name);
  vi.resetModules();
  vi.doMock('immutable', () => namespaceOf(Immutable));
  return { ...Immutable, ...(await import('evermap')), ...(await import('evermap/immutable')) };
}

// Node finds no named exports in 3.8. The package tests install each version for real.
describe.each([
  ['3.8', await over('immutable3', (all) => ({ default: all }))],
  ['4', await over('immutable4', (all) => all)],
  ['5', await over('immutable', (all) => all)],
])('with Immutable.js %s', (_, loaded) => {
  const { fromImmutable, toImmutable, is, List, Map, OrderedMap, OrderedSet, Record, Set } = loaded;
  const {
    Equivalence,
    LinkedHashMap,
    PersistentHashMap,
    PersistentHashSet,
    PersistentLinkedMap,
    PersistentLinkedSet,
    PersistentTreeMap,
  } = loaded;
  const Cell = Record({ row: 0 });

  test('maps and sets convert to their own kinds, at any depth of maps, and back', () => {
    const list = List([1]);
    const slice = Map({
      ordered: OrderedMap([
        ['b', Set([1])],
        ['a', OrderedSet([2, 1])],
      ]),
      list,
    });
    const converted = fromImmutable(slice);
    const ordered = converted.get('ordered');
    expect([converted, ordered, ...ordered.values()].map((each) => each.constructor)).toEqual([
      PersistentHashMap,
      PersistentLinkedMap,
      PersistentHashSet,
      PersistentLinkedSet,
    ]);
    expect(converted.get('list')).toBe(list);
    expect(is(toImmutable(converted), slice)).toBe(true);
  });

  test('records and lists stay keys', () => {
    const map = fromImmutable(
      Map([
        [Cell({ row: 1 }), 'a'],
        [List([1, 2]), 'b'],
      ]),
    );
    expect([map.get(Cell({ row: 1 })), map.get(List([1, 2]))]).toEqual(['a', 'b']);
  });

  test('sorted and Java maps keep their order', () => {
    expect(
      is(toImmutable(PersistentTreeMap.from({ b: 1, a: 2 })), OrderedMap({ a: 2, b: 1 })),
    ).toBe(true);
    expect(is(toImmutable(new LinkedHashMap({ b: 1, a: 2 })), OrderedMap({ b: 1, a: 2 }))).toBe(
      true,
    );
  });

  test('a conversion that would merge keys is refused', () => {
    const twins = PersistentHashMap.from(
      [
        [List([1]), 'a'],
        [List([1]), 'b'],
      ],
      { equivalence: Equivalence.identity },
    );
    expect(() => toImmutable(twins)).toThrow('would lose 1 of 2');
  });

  test('a record is no map, and stays as it is', () => {
    const cell = Cell({ row: 1 });
    expect(fromImmutable(cell)).toBe(cell);
  });

  test('the results belong to the installed version', () => {
    expect(toImmutable(PersistentHashMap.from({ a: 1 }))).toBeInstanceOf(Map);
    expect(toImmutable(PersistentLinkedSet.from([1]))).toBeInstanceOf(OrderedSet);
  });
});
