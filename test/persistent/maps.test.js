import { inspect } from 'node:util';
import * as evermap from 'evermap';
import { describe, expect, test } from 'vitest';
import { Key, numbered, OrderedKey, range } from '../support/keys.js';
import { mapKinds, sortedPairs } from '../support/kinds.js';
import { collectGarbage } from '../support/memory.js';
import { nodesOf } from '../support/nodes.js';

const { Equivalence, HashMap, PersistentHashMap, PersistentTreeMap } = evermap;

describe.each(mapKinds)('a $name map', ({ Map: Kind, JavaMap }) => {
  const map = Kind.from(numbered(100));

  test('takes any map, any iterable of pairs, or a plain object', () => {
    const pairs = [
      ['a', 1],
      ['b', 2],
    ];
    const java = new HashMap(pairs);
    const sources = [{ a: 1, b: 2 }, new Map(pairs), pairs.values(), java, java.entrySet()];
    for (const source of [...sources, ...mapKinds.map((kind) => kind.Map.from(pairs))]) {
      expect(Kind.from(source).toJSON()).toEqual(pairs);
    }
    expect(Kind.from(JSON.parse('{"__proto__":1}')).toJSON()).toEqual([['__proto__', 1]]);
  });

  test.each([
    [42, 'the number 42'],
    [null, 'null'],
    ['ab', 'the string "ab"'],
    [new Date(), 'an instance of Date'],
    [[[1, 1], 2], 'item 1 must be a [key, value] pair; got the number 2'],
    [['ab'], 'pair; got the string "ab"'],
    [[[1]], 'an array of length 1'],
    [[[1, 2, 3]], 'an array of length 3'],
  ])('refuses the source %o, and names the cause', (source, cause) => {
    expect(() => Kind.from(source)).toThrow(cause);
    const builder = map.toBuilder();
    expect(() => builder.setAll(source)).toThrow(cause);
    expect(builder.build()).toBe(map);
  });

  test('refuses other bad arguments', () => {
    expect(() => new Kind([[1, 1]])).toThrow('empty() or from()');
    expect(() => Kind.empty({ compare: () => 0 })).toThrow('got the string "compare"');
    expect(() => Kind.empty(() => 0)).toThrow('got a function');
    expect(() => map.deleteAll(1)).toThrow('iterable');
    expect(() => map.patch([{ type: 'set' }])).toThrow("'add', 'remove' or 'update'");
    for (const name of ['forEach', 'filter', 'mapValues', 'withMutations']) {
      expect(() => Kind.empty()[name](1)).toThrow('must be a function');
    }
  });

  test('returns itself from every write that changes nothing', () => {
    const copy = Kind.from([...map]);
    const results = [
      map.set(1, 1),
      map.delete(-1),
      map.update(1, (n) => n),
      map.update(-1, (n) => n),
      map.setAll([[1, 1]]),
      map.setAll([
        [1, 2],
        [1, 1],
      ]),
      map.setAll(copy),
      map.deleteAll([-1]),
      map.filter(() => true),
      map.mapValues((n) => n),
      map.withMutations((builder) =>
        builder
          .set(1, 1)
          .update(-1, (n) => n)
          .delete(-1),
      ),
      map.union(copy),
      map.union(copy, (mine) => mine),
      map.intersection(copy),
      map.intersection(copy, (_, theirs) => theirs),
      map.difference(Kind.from(range(100).map((i) => [-1 - i, i]))),
      map.patch([]),
      Kind.from(map),
      new JavaMap(map).snapshot(),
      JavaMap.edit(map, (java) => java.put(1, 1)),
    ];
    expect(results.findIndex((result) => result !== map)).toBe(-1);
    const empty = map.clear();
    for (const result of [empty.clear(), empty.setAll([]), empty.toBuilder().clear().build()]) {
      expect(result).toBe(empty);
    }
  });

  test('compares values with Object.is', () => {
    const odd = map.set(1, NaN);
    expect(odd.set(1, NaN)).toBe(odd);
    expect(map.set(0, -0).get(0)).toBe(-0);
    expect(map.set(-1, undefined).has(-1)).toBe(true);
  });

  test('keeps the key that was there first, on every path', () => {
    const [first, second] = [new OrderedKey(1), new OrderedKey(1)];
    const [a, b] = [Kind.from([[first, 1]]), Kind.from([[second, 2]])];
    const results = [
      a.set(second, 2),
      a.setAll(b),
      a.union(b, () => 2),
      a.intersection(b, () => 2),
      a.patch(a.diff(b)),
      Kind.from([
        [first, 1],
        [second, 2],
      ]),
      JavaMap.edit(a, (java) => java.merge(second, 2, () => 2)),
    ];
    expect(results.map((result) => [[...result.keys()][0] === first, result.get(first)])).toEqual(
      results.map(() => [true, 2]),
    );
  });

  test('equals and hashes by content, across kinds and faces', () => {
    for (const kind of mapKinds) {
      for (const other of [kind.Map.from(numbered(100).reverse()), new kind.JavaMap(map)]) {
        expect([map.equals(other), other.equals(map), other.hashCode()]).toEqual([
          true,
          true,
          map.hashCode(),
        ]);
      }
      for (const different of [map.set(1, 2), map.delete(1), map.delete(1).set(-1, 1)]) {
        expect(map.equals(kind.Map.from(different))).toBe(false);
      }
      expect(Kind.from([[1, undefined]]).equals(kind.Map.from([[2, undefined]]))).toBe(false);
      expect(Kind.from([[1, null]]).equals(new kind.JavaMap([[2, null]]))).toBe(false);
      expect(Kind.from([[1, 1]]).equals(kind.Map.from([['1', 1]]))).toBe(false);
      expect(Kind.from([[1, new Key(1)]]).equals(kind.Map.from([[1, new Key(1)]]))).toBe(true);
    }
    expect(Kind.from({ a: 1, b: 2 }).hashCode()).toBe(192); // Map.of("a", 1, "b", 2).hashCode()
    expect(map.equals(new Map(map))).toBe(false);
  });

  test('shows its entries, and not its nodes', () => {
    const small = Kind.from({ a: { b: 1 } });
    expect(inspect(small)).toBe(`Map(1) [${Kind.name}] { 'a' => { b: 1 } }`);
    expect(inspect(small.toBuilder())).toBe(`Map(1) [MapBuilder] { 'a' => { b: 1 } }`);
    expect(inspect(map, { maxArrayLength: 1 })).toMatch(/ { 0 => 0, \.\.\. 99 more items }$/);
    expect(String(Kind.from({ a: 1, b: Object.create(null) }))).toBe('{a=1, b=[object Object]}');
  });

  test('can stand in for a ReadonlyMap', () => {
    const view = Kind.from({ a: 1 }).asReadonlyMap();
    const calls = [];
    view.forEach(function (...args) {
      calls.push([this, ...args]);
    }, 'this');
    expect(calls).toEqual([['this', 1, 'a', view]]);
    expect([view.size, view.get('a'), view.has('b'), ...view.keys(), ...view.values()]).toEqual([
      1,
      1,
      false,
      'a',
      1,
    ]);
    expect([...view, ...view.entries()]).toEqual([
      ['a', 1],
      ['a', 1],
    ]);
  });

  test('has iterators that stay finished', () => {
    const keys = Kind.from({ a: 1 }).keys();
    expect([keys.next().value, keys.next().done, keys.next().done]).toEqual(['a', true, true]);
  });

  test('copies one path for a write, and a builder copies it only once', () => {
    const large = Kind.from(numbered(10_000));
    for (const next of [
      large.set(5, -1),
      large.set(-1, 0),
      large.delete(5),
      large.filter((n) => n !== 5),
    ]) {
      expect(nodesOf(large, next).size - nodesOf(large).size).toBeLessThan(45);
    }
    const builder = large.toBuilder().set(5, -1);
    const owned = nodesOf(builder.draft);
    expect([...nodesOf(builder.set(5, -2).draft)].filter((node) => !owned.has(node))).toEqual([]);
  });

  test('has a builder that stays usable, and never changes what it built', () => {
    const builder = map.toBuilder().set(1, 'a');
    const first = builder.build();
    expect(builder.build()).toBe(first);
    const second = builder.set(1, 'b').set(-1, 'c').build();
    expect([map.get(1), first.get(1), second.get(1), first.size, builder.size]).toEqual([
      1,
      'a',
      'b',
      100,
      101,
    ]);
    expect([builder.has(-1), builder.has(-2)]).toEqual([true, false]);
    expect([[...builder.keys()], [...builder.values()]]).toEqual([
      [...second.keys()],
      [...second.values()],
    ]);
    expect(sortedPairs(map)).toEqual(numbered(100));
  });

  test('does not keep a large map alive through a small version of it', async () => {
    let large = Kind.from(range(2000).map((i) => [i, { i }]));
    const values = Array.from(large.values(), (value) => new WeakRef(value));
    const builder = large.toBuilder();
    for (const i of range(1999)) builder.delete(i + 1);
    const small = [
      large.filter((_, key) => key === 0),
      builder.build(),
      large.intersection([[0, 0]]),
    ];
    large = null;
    await collectGarbage();
    expect(values.filter((ref) => ref.deref()).length).toBe(1);
    expect([large, builder.size, ...small.map((version) => version.size)]).toEqual([
      null,
      1,
      1,
      1,
      1,
    ]);
  });
});

test('key rules pass on to derived maps, unless options replace them', () => {
  const grid = PersistentHashMap.from([[[1, 2], 'a']], { equivalence: Equivalence.structural });
  const derived = [
    grid.clear().set([1, 2], 'a'),
    evermap.PersistentLinkedMap.from(grid),
    new HashMap(grid),
  ];
  for (const map of derived)
    expect([map.get([1, 2]), map.hashCode()]).toEqual(['a', grid.hashCode()]);
  expect(PersistentHashMap.from(grid, { equivalence: Equivalence.natural }).has([1, 2])).toBe(
    false,
  );
  expect(() => PersistentHashMap.empty({ equivalence: { equals: Object.is } })).toThrow(
    'hash(key)',
  );

  const descending = new evermap.TreeMap(numbered(3)).descendingMap();
  expect([...PersistentTreeMap.from(descending).keys()]).toEqual([2, 1, 0]);
});
