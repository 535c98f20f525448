import * as evermap from 'evermap';
import { describe, expect, test } from 'vitest';
import { numbered, range } from '../support/keys.js';
import { sortedPairs } from '../support/kinds.js';
import { nodeSpy } from '../support/nodes.js';

const {
  ConcurrentModificationException,
  EnumMap,
  HashMap,
  NullPointerException,
  PersistentHashMap,
  PersistentTreeMap,
  TreeMap,
} = evermap;

const failFast = ['HashMap', 'LinkedHashMap', 'TreeMap', 'IdentityHashMap', 'Hashtable'];
const tolerant = ['ConcurrentHashMap', 'ConcurrentSkipListMap', 'Properties', 'EnumMap'];
const constants = range(200);
const make = (name, source) =>
  name === 'EnumMap' ? new EnumMap(constants, source) : new evermap[name](source);

describe.each([...failFast, ...tolerant])('%s', (name) => {
  test('keeps snapshots and clones apart from later writes', () => {
    const map = make(name, numbered(100));
    map.put(0, 'a');
    const [snapshot, clone] = [map.snapshot(), map.clone()];
    expect(map.snapshot()).toBe(snapshot);
    map.put(0, 'b');
    map.remove(1);
    clone.put(2, 'c');
    expect([snapshot, map, clone].map((each) => [0, 1, 2].map((key) => each.get(key)))).toEqual([
      ['a', 1, 2],
      ['b', null, 2],
      ['a', 1, 'c'],
    ]);
    map.restore(snapshot);
    expect(map.snapshot()).toBe(snapshot);
    expect(clone.constructor).toBe(map.constructor);
  });

  test('takes, restores and clones a snapshot without walking it', () => {
    const { watch, visited } = nodeSpy();
    const map = make(name, watch(make(name, numbered(100)).snapshot()));
    visited.clear();
    const snapshot = map.snapshot();
    map.clone().restore(snapshot);
    expect(make(name, snapshot).snapshot() === snapshot).toBe(true);
    expect(visited.size).toBeLessThan(3);
  });

  test('lets an iterator see overwrites, through snapshots and clones', () => {
    const map = make(name, numbered(100));
    const seen = [];
    for (const [, value] of map) {
      seen.push(value);
      map.snapshot();
      map.clone().clear();
      for (const other of range(100)) map.put(other, seen.length);
    }
    expect(seen.slice(1)).toEqual(range(100).slice(1));
  });

  test('removes through an iterator without touching a snapshot', () => {
    const map = make(name, []);
    for (const key of range(100)) map.put(key, key);
    const [iterator, snapshots] = [map.keySet().iterator(), []];
    iterator.forEachRemaining((key) => {
      snapshots.push([map.snapshot(), map.size()]);
      if (key % 2 === 1) iterator.remove();
    });
    expect(sortedPairs(map)).toEqual(numbered(100).filter(([key]) => key % 2 === 0));
    expect(snapshots.map(([snapshot]) => [...snapshot].length)).toEqual(
      snapshots.map(([, size]) => size),
    );
    expect(snapshots).toHaveLength(100);
  });
});

test.each(failFast)('restoring a %s is a structural change', (name) => {
  const map = make(name, numbered(3));
  const iterator = map.values().iterator();
  map.restore(map.snapshot());
  expect(() => iterator.next()).toThrow(ConcurrentModificationException);
});

test.each(tolerant)(
  'an iterator of a %s lives across awaits, and gives each lasting key once',
  async (name) => {
    const map = make(name, numbered(100));
    const seen = [];
    for (const [key] of map) {
      seen.push(key);
      await Promise.resolve();
      if (seen.length === 1) for (const odd of range(50)) map.remove(2 * odd + 1);
      map.put(100 + (key % 7), 0);
    }
    expect(new Set(seen).size).toBe(seen.length);
    expect(seen.filter((key) => key < 100 && key % 2 === 0)).toHaveLength(50);
    // Only the key that was already fetched can outlive its removal.
    expect(seen.filter((key) => key < 100 && key % 2 === 1).length).toBeLessThanOrEqual(1);
  },
);

test('a snapshot that a map cannot hold is refused, and the map is unchanged', () => {
  const table = new evermap.Hashtable({ a: 1 });
  expect(() => table.restore(PersistentHashMap.from({ b: null }))).toThrow(NullPointerException);
  expect(() => table.restore(null)).toThrow(NullPointerException);
  expect(() => new evermap.ConcurrentSkipListMap(PersistentTreeMap.from({ b: undefined }))).toThrow(
    NullPointerException,
  );
  expect(() => new EnumMap(['a']).restore(PersistentTreeMap.from({ b: 1 }))).toThrow('enum');
  expect(String(table)).toBe('{a=1}');
});

test('restoring a snapshot with other key rules keeps the rules of the map', () => {
  const map = new TreeMap(evermap.Comparator.reverseOrder());
  map.restore(PersistentTreeMap.from(numbered(3)));
  expect(map.keySet().toArray()).toEqual([2, 1, 0]);
});

test('an edit that throws changes nothing, and a map that escapes it cannot change the result', () => {
  const before = PersistentHashMap.from({ a: 1 });
  expect(() =>
    HashMap.edit(before, (map) => (map.put('a', 2), map.merge('a', null, Math.max))),
  ).toThrow(NullPointerException);
  let escaped;
  const after = HashMap.edit(before, (map) => (escaped = map).put('a', 3));
  escaped.put('a', 4);
  expect([before.get('a'), after.get('a')]).toEqual([1, 3]);
});

test.each([
  ['HashSet', evermap.PersistentHashSet],
  ['LinkedHashSet', evermap.PersistentLinkedSet],
  ['TreeSet', evermap.PersistentTreeSet],
])('a %s has snapshots that are persistent sets', (name, Persistent) => {
  const initial = Persistent.from([1, 2]);
  const set = new evermap[name](initial);
  expect(set.snapshot()).toBe(initial);
  set.add(3);
  const [snapshot, clone] = [set.snapshot(), set.clone()];
  expect(set.snapshot()).toBe(snapshot);
  clone.remove(1);
  const other = initial.add(9);
  set.restore(other);
  expect(set.snapshot()).toBe(other);
  expect([initial, snapshot, clone.snapshot(), set].map(String)).toEqual([
    '[1, 2]',
    '[1, 2, 3]',
    '[2, 3]',
    '[1, 2, 9]',
  ]);
});

test('the size of a range view takes a logarithmic number of steps', () => {
  const { watch, visited } = nodeSpy();
  const map = new TreeMap(watch(PersistentTreeMap.from(numbered(50_000))));
  expect(map.subMap(100, 40_000).descendingMap().headMap(199).size()).toBe(39_800);
  expect(visited.size).toBeLessThan(70);
});
