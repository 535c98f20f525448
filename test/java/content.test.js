// What equals what, what prints as what, and which order a copy has.
import * as evermap from 'evermap';
import { describe, expect, test } from 'vitest';

const { Collections, Comparator, EnumMap, HashMap, HashSet, Hashtable, LinkedHashMap } = evermap;
const { LinkedHashSet, SimpleEntry, TreeMap, TreeSet } = evermap;

class Money {
  constructor(cents) {
    this.cents = cents;
  }

  equals(other) {
    return other instanceof Money && other.cents === this.cents;
  }
}

describe.each([
  ['an object', (n) => new Money(n)],
  ['a Buffer', (n) => Buffer.from([n])],
])('%s with equals and no hashCode', (_, make) => {
  const classes = ['HashMap', 'LinkedHashMap', 'TreeMap', 'Hashtable', 'WeakHashMap'];

  test.each(classes)('is found as a value of a %s', (name) => {
    const create = () => new evermap[name]({ a: make(1), b: 'text', c: new Date(0) });
    const [map, twin] = [create(), create()];
    expect([map.containsValue(make(1)), map.containsValue(make(2))]).toEqual([true, false]);
    for (const other of [twin, new HashMap(twin).snapshot()]) {
      expect([map.equals(other), other.equals(map), other.hashCode()]).toEqual([
        true,
        true,
        map.hashCode(),
      ]);
    }
    const entry = new SimpleEntry('a', make(1));
    expect([map.entrySet().contains(entry), new HashSet(map.entrySet()).contains(entry)]).toEqual([
      true,
      true,
    ]);
    expect([
      create().remove('a', make(1)),
      create().replace('a', make(1), 0),
      create().values().remove(make(1)),
      create()
        .values()
        .removeAll([make(1)]),
      create().entrySet().removeAll([entry, entry, entry]),
      create().remove('c', make(1)),
    ]).toEqual([true, true, true, true, true, false]);
  });

  test('is still only itself as a key or an element', () => {
    const set = new HashSet([make(1)]);
    expect([set.contains(make(1)), set.removeAll([make(1), make(1)])]).toEqual([false, false]);
  });
});

test('a copy takes the order of what Java declares sorted, and of nothing else', () => {
  const map = new TreeMap(Comparator.reverseOrder());
  map.putAll({ a: 1, b: 2 });
  const keys = map.navigableKeySet();
  const setOrder = (source) => new TreeSet(source).toArray().join('');
  const mapOrder = (source) => new TreeMap(source).keySet().toArray().join('');

  const sortedSets = [keys, map.keySet().tailSet('b'), Collections.unmodifiableSortedSet(keys)];
  expect(sortedSets.map(setOrder)).toEqual(['ba', 'ba', 'ba']);
  const plainSets = [
    map.keySet(),
    map.tailMap('b').keySet(),
    map.sequencedKeySet(),
    Collections.unmodifiableSet(new TreeSet(keys)),
    Collections.synchronizedSet(keys),
    Collections.unmodifiableSortedMap(map).keySet(),
  ];
  expect(plainSets.map(setOrder)).toEqual(Array(6).fill('ab'));
  const maps = [map, Collections.synchronizedSortedMap(map), Collections.unmodifiableMap(map)];
  expect(maps.map(mapOrder)).toEqual(['ba', 'ba', 'ab']);
});

test("a skip list's key set passes its order on, unless a wrapper's type hides it", () => {
  const map = new evermap.ConcurrentSkipListMap(Comparator.reverseOrder());
  map.putAll({ a: 1, b: 2 });
  const maps = [
    map,
    map.tailMap('b'),
    Collections.unmodifiableNavigableMap(map),
    Collections.synchronizedSortedMap(map),
  ];
  const copies = maps.map((one) => String(new TreeSet(one.keySet())));
  expect(copies).toEqual(['[b, a]', '[b, a]', '[a, b]', '[a, b]']);
});

test('the reverse of a sequenced wrapper is no sorted map either', () => {
  const reversed = Collections.unmodifiableSequencedMap(new TreeMap({ a: 1, b: 2 })).reversed();
  expect([reversed, new TreeMap(reversed)].map(String)).toEqual(['{b=2, a=1}', '{a=1, b=2}']);
});

test('comparing a reversed view with its map is no access', () => {
  const map = new LinkedHashMap(16, 0.75, true);
  map.putAll({ a: 1, b: 2, c: 3 });
  expect([map.reversed().equals(map), String(map)]).toEqual([true, '{a=1, b=2, c=3}']);
});

test("only a LinkedHashMap's own sequenced entry set has live entries at its ends", () => {
  const [tree, linked] = [new TreeMap({ a: 1 }), new LinkedHashMap({ a: 1 })];
  for (const map of [tree, tree.reversed(), tree.tailMap('a'), linked.reversed()]) {
    expect(() => map.sequencedEntrySet().getFirst().setValue(2)).toThrow('immutable');
    expect(() => map.sequencedEntrySet().getLast().setValue(2)).toThrow('immutable');
  }
  linked.sequencedEntrySet().getFirst().setValue(2);
  expect([linked.sequencedEntrySet().reversed().getFirst().setValue(3), linked.get('a')]).toEqual([
    2, 3,
  ]);
});

test('reversing twice gives the same object', () => {
  const maps = [new LinkedHashMap(), new TreeMap()];
  const views = maps.flatMap((map) => [
    map.sequencedKeySet(),
    map.sequencedValues(),
    map.sequencedEntrySet(),
  ]);
  for (const one of [...maps, ...views, new LinkedHashSet(), new TreeSet()]) {
    expect(one.reversed().reversed()).toBe(one);
  }
});

test('a Hashtable that holds itself counts as 0 in its own hash code', () => {
  const table = new Hashtable();
  table.put('a', table);
  expect([table.hashCode(), table.hashCode()]).toEqual([97, 97]);
});

test('any object with getKey and getValue is an entry', () => {
  const entry = { getKey: () => 'a', getValue: () => 1 };
  const map = new HashMap([entry]);
  const [own] = map.entrySet();
  expect([
    own.equals(entry),
    new SimpleEntry(entry).equals(entry),
    map.entrySet().contains(entry),
  ]).toEqual([true, true, true]);
  expect([map.entrySet().retainAll([entry]), map.entrySet().remove(entry)]).toEqual([false, true]);
});

test('an EnumMap prints the names of numeric constants', () => {
  const Level = { 0: 'Low', 5: 'Top', Low: 0, High: 5, Top: 5 };
  const map = new EnumMap(Level, [
    [5, 0],
    [0, 5],
  ]);
  expect([map, map.keySet(), map.entrySet(), map.values(), new EnumMap(map)].map(String)).toEqual([
    '{Low=5, High=0}',
    '[Low, High]',
    '[Low=5, High=0]',
    '[5, 0]',
    '{Low=5, High=0}',
  ]);
});

test('identityHashCode calls no method of the object', () => {
  const [a, b] = [new HashSet([1]), new HashSet([1])];
  const { identityHashCode } = evermap;
  expect(identityHashCode(a)).toBe(identityHashCode(a));
  expect(identityHashCode(a)).not.toBe(identityHashCode(b));
  expect(identityHashCode(null)).toBe(0);
});
