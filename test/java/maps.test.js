// What the JDK's contract suites cannot reach: the classes that they do not cover, and JavaScript.
import { inspect } from 'node:util';
import * as evermap from 'evermap';
import { expect, test } from 'vitest';
import { Key, numbered, range } from '../support/keys.js';
import { heapUsed } from '../support/memory.js';

const {
  AbstractIterator,
  AbstractMap,
  AbstractSet,
  Collections,
  Entry,
  EnumMap,
  HashMap,
  IdentityHashMap,
  JavaMap,
  LinkedHashMap,
  SimpleEntry,
  TreeMap,
} = evermap;
const named = (name) => expect.objectContaining({ name });

test('maps and entries destructure, so native code can take them', () => {
  const map = new TreeMap({ b: 2, a: 1 });
  const [[key, value]] = map.entrySet();
  expect([key, value]).toEqual(['a', 1]);
  expect([new Map(map), new Map(map.entrySet())]).toEqual(
    Array(2).fill(
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
    ),
  );
  expect(JSON.stringify([map, map.keySet(), map.entrySet()])).toBe(
    '[[["a",1],["b",2]],["a","b"],[["a",1],["b",2]]]',
  );
});

test('undefined counts as null, but is a key of its own', () => {
  const map = new HashMap([
    [null, undefined],
    [undefined, 1],
  ]);
  expect(map.computeIfAbsent(null, () => 2)).toBe(2);
  expect(map.compute(undefined, () => undefined)).toBe(null);
  expect([...map]).toEqual([[null, 2]]);
  expect(() => new evermap.Hashtable().put('a', undefined)).toThrow(named('NullPointerException'));
});

test('constructors check their arguments as Java does', () => {
  for (const args of [[-1], [NaN], [1, 0], [1, NaN]]) {
    for (const name of [
      'HashMap',
      'LinkedHashMap',
      'Hashtable',
      'ConcurrentHashMap',
      'WeakHashMap',
      'HashSet',
    ]) {
      expect(() => new evermap[name](...args)).toThrow(named('IllegalArgumentException'));
    }
  }
  expect(() => new evermap.ConcurrentHashMap(1, 1, 0)).toThrow('concurrency');
  expect(() => new HashMap(null)).toThrow(named('NullPointerException'));
  expect(() => new TreeMap(7)).toThrow('the number 7');
});

test('a map that contains itself can be printed', () => {
  const map = new HashMap();
  map.put('self', map);
  expect(String(map)).toBe('{self=(this Map)}');
  expect(inspect(map)).toMatch(/^Map\(1\) \[HashMap\] {\s+'self' => Map/);
});

test('an array prints as a Java list does', () => {
  const map = new TreeMap({ a: ['x', ['y', null]], b: [] });
  expect(String(map)).toBe('{a=[x, [y, null]], b=[]}');
  expect(String(map.snapshot())).toBe('{a=[x, [y, null]], b=[]}');
  expect(`${map.values()} ${map.lastEntry()}`).toBe('[[x, [y, null]], []] b=[]');
});

class Cache extends LinkedHashMap {
  capacity;

  constructor(capacity) {
    super(16, 0.75, true);
    this.capacity = capacity;
  }

  removeEldestEntry() {
    return this.size() > this.capacity;
  }
}

test('an LRU cache evicts the least recently used key, and so does its clone', () => {
  const cache = new Cache(2);
  cache.putAll({ a: 1, b: 2 });
  cache.get('a');
  const clone = cache.clone();
  clone.put('c', 3);
  expect([String(cache), String(clone)]).toEqual(['{b=2, a=1}', '{a=1, c=3}']);
});

test('an LRU cache stays at constant memory over a million operations', () => {
  const cache = new Cache(1000);
  const run = (from, to) => {
    for (let i = from; i < to; i++) {
      cache.put(i, i);
      cache.get(i - (i % 700));
    }
    return heapUsed();
  };
  const early = run(0, 50_000);
  expect(run(50_000, 550_000) - early).toBeLessThan(500_000); // A leak of one word each would be 8 MB.
  expect(cache.size()).toBe(1000);
});

test('a LinkedHashMap has the sequenced methods, on its reversed view too', () => {
  const map = new LinkedHashMap({ a: 1, b: 2, c: 3 });
  const reversed = map.reversed();
  expect([map.putFirst('c', 4), reversed.putFirst('d', 5), reversed.put('e', 6)]).toEqual([
    3,
    null,
    null,
  ]);
  expect([String(map), String(reversed)]).toEqual([
    '{c=4, a=1, b=2, d=5, e=6}',
    '{e=6, d=5, b=2, a=1, c=4}',
  ]);
  expect([reversed.pollFirstEntry(), map.pollFirstEntry(), map.lastEntry()].map(String)).toEqual([
    'e=6',
    'c=4',
    'd=5',
  ]);
  const [keys, values, entries] = [
    map.sequencedKeySet(),
    map.sequencedValues(),
    map.sequencedEntrySet(),
  ];
  expect([keys.reversed().toArray(), values.getLast(), entries.equals(map.entrySet())]).toEqual([
    ['d', 'b', 'a'],
    5,
    true,
  ]);
  expect([keys.removeLast(), values.removeFirst(), String(entries.removeLast())]).toEqual([
    'd',
    1,
    'b=2',
  ]);
  for (const view of [keys, values, entries]) {
    expect(() => view.getFirst()).toThrow(named('NoSuchElementException'));
    expect(() => view.addFirst('x')).toThrow(named('UnsupportedOperationException'));
  }
  expect([map.firstEntry(), reversed.reversed() === map]).toEqual([null, true]);
  expect(() => new TreeMap().putLast(1, 1)).toThrow(named('UnsupportedOperationException'));
});

test('a LinkedHashSet moves an element to either end', () => {
  const set = new evermap.LinkedHashSet([1, 2, 3]);
  set.addFirst(3);
  set.reversed().addFirst(1);
  expect(set.toArray()).toEqual([3, 2, 1]);
});

test('an IdentityHashMap goes by reference in its keys, values, views and entries', () => {
  const [a, b, value] = [new Key(1), new Key(1), new Key(2)];
  const map = new IdentityHashMap([
    [a, value],
    [b, value],
  ]);
  expect([
    map.size(),
    map.get(new Key(1)),
    map.containsValue(new Key(2)),
    map.remove(a, new Key(2)),
  ]).toEqual([2, null, false, false]);
  expect([
    map.values().remove(new Key(2)),
    map.keySet().contains(b),
    map.entrySet().contains(new SimpleEntry(a, new Key(2))),
  ]).toEqual([false, true, false]);
  const [first, second] = map.entrySet();
  expect([first.equals(second), first.hashCode() === second.hashCode()]).toEqual([false, false]);
  expect([map.equals(map.clone()), map.hashCode()]).toEqual([
    true,
    (first.hashCode() + second.hashCode()) | 0,
  ]);
  expect(new IdentityHashMap([[a, value]]).equals(new HashMap([[b, value]]))).toBe(false);
  expect(new HashMap(map).size()).toBe(1);
});

test.each([
  ['a numeric enum', { 5: 'High', 1: 'Low', '-1': 'None', High: 5, Low: 1, None: -1 }, [5, 1, -1]],
  ['a string enum', { High: 'high', Low: 'low', Same: 'low' }, ['high', 'low']],
  ['a mixed enum', { 0: 'No', No: 0, Yes: 'No' }, [0, 'No']],
  ['an array', ['z', 'a'], ['z', 'a']],
])('an EnumMap of %s keeps declaration order, and refuses other keys', (_, type, constants) => {
  const map = new EnumMap(
    type,
    [...constants].reverse().map((constant) => [constant, 1]),
  );
  expect(new EnumMap(map).keySet().toArray()).toEqual(constants);
  expect(() => map.put('High', 1)).toThrow(named('ClassCastException'));
  expect(() => new EnumMap(type).put(null, 1)).toThrow(named('NullPointerException'));
  expect([map.get('High'), map.containsKey(null), map.remove(7)]).toEqual([null, false, null]);
});

test('the enumerations of a Hashtable are not fail-fast', () => {
  const table = new evermap.Hashtable(numbered(3));
  const [keys, elements] = [table.keys(), table.elements()];
  table.put(9, 9);
  expect([keys.nextElement(), keys.asIterator().next(), ...keys, ...elements]).toEqual([
    0, 1, 2, 0, 1, 2,
  ]);
  expect(keys.hasMoreElements()).toBe(false);
  expect(() => keys.nextElement()).toThrow(named('NoSuchElementException'));
  expect([
    table.contains(9),
    table instanceof evermap.Dictionary,
    new HashMap() instanceof evermap.Dictionary,
  ]).toEqual([true, true, false]);
});

test('a user who writes entrySet() gets a whole map', () => {
  const entries = [new SimpleEntry('a', 1), new SimpleEntry('b', null)];
  class Walk extends AbstractIterator {
    index = 0;
    hasNext = () => this.index < entries.length;
    next = () => entries[this.index++];
    remove = () => entries.splice(--this.index, 1);
  }
  class Entries extends AbstractSet {
    size = () => entries.length;
    iterator = () => new Walk();
  }
  class ListMap extends AbstractMap {
    entrySet = () => new Entries();
  }
  const map = new ListMap();
  const same = new HashMap({ a: 1, b: null });
  expect([String(map), map.equals(same), same.equals(map), map.hashCode()]).toEqual([
    '{a=1, b=null}',
    true,
    true,
    same.hashCode(),
  ]);
  expect([
    map.get('a'),
    map.getOrDefault('b', 7),
    map.getOrDefault('c', 7),
    map.values().contains(1),
  ]).toEqual([1, null, 7, true]);
  expect(() => map.merge('a', 1, Math.max)).toThrow('Override put()');
  map.replaceAll((key) => key.toUpperCase());
  expect([map.keySet().remove('b'), map.remove('a'), map.isEmpty()]).toEqual([true, 'A', true]);
});

test('the factories refuse null and repeated keys, and their maps refuse writes', () => {
  const maps = [
    JavaMap.of('a', 1),
    JavaMap.ofEntries(JavaMap.entry('a', 1)),
    JavaMap.copyOf({ a: 1 }),
  ];
  for (const map of maps) {
    expect(map.equals(Collections.singletonMap('a', 1))).toBe(true);
    expect(() => map.get(null)).toThrow(named('NullPointerException'));
    expect(() => map.remove('missing')).toThrow(named('UnsupportedOperationException'));
  }
  expect(JavaMap.of().equals(Collections.emptyMap())).toBe(true);
  expect(() => JavaMap.of('a', 1, 'a', 2)).toThrow('"a" is repeated');
  expect(() => JavaMap.of('a', 1, 'b')).toThrow('has no value');
  for (const make of [
    () => JavaMap.of('a', null),
    () => JavaMap.copyOf([[null, 1]]),
    () => JavaMap.entry('a'),
  ]) {
    expect(make).toThrow(named('NullPointerException'));
  }
});

test('an unmodifiable map is live, and no view, iterator or entry of it can write', () => {
  const map = new TreeMap(numbered(5));
  const view = Collections.unmodifiableNavigableMap(map);
  const attempts = [
    () => view.restore(map.snapshot()),
    () => view.headMap(3).descendingMap().pollFirstEntry(),
    () => view.navigableKeySet().tailSet(1).clear(),
    () => view.values().removeIf(() => false),
    () => view.keySet().descendingIterator().remove(),
    () => view.entrySet().toArray()[0].setValue(9),
    () => view.entrySet().forEach((entry) => entry.setValue(9)),
    () =>
      view
        .entrySet()
        .iterator()
        .forEachRemaining((entry) => entry.setValue(9)),
    () => [...view.sequencedEntrySet().reversed()][0].setValue(9),
    () => view.sequencedEntrySet().getLast().setValue(9),
    () => Collections.unmodifiableMap(new evermap.Properties()).load('a=1'),
  ];
  for (const attempt of attempts) expect(attempt).toThrow(named('UnsupportedOperationException'));
  map.put(5, 5);
  expect(inspect(view)).toBe(inspect(map));
  expect([...view]).toEqual(numbered(6));
  expect(() => Collections.unmodifiableMap(new Map())).toThrow('Java map');
});

test('a set made from a map has its order, and needs it empty', () => {
  const sets = [Collections.newSetFromMap(new TreeMap()), evermap.ConcurrentHashMap.newKeySet()];
  for (const set of sets)
    expect([set.addAll([2, 1]), set.add(1), set.toArray()]).toEqual([true, false, [1, 2]]);
  expect(() => Collections.newSetFromMap(new HashMap({ a: true }))).toThrow('empty');
});

test('entries sort by key or by value', () => {
  const entries = new HashMap(range(3).map((i) => [i, -i])).entrySet().toArray();
  expect(entries.sort(Entry.comparingByValue()).join()).toBe('2=-2,1=-1,0=0');
  expect(entries.sort(Entry.comparingByKey()).join()).toBe('0=0,1=-1,2=-2');
});

test("the library's own maps are instances of AbstractMap, and not of a user's subclass", () => {
  class Own extends AbstractMap {}
  const values = [new HashMap(), new TreeMap().headMap(1), new Own(), {}, null];
  expect(values.map((value) => value instanceof AbstractMap)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(values.map((value) => value instanceof Own)).toEqual([false, false, true, false, false]);
});
