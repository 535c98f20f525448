import {
  ConcurrentModificationException,
  NullPointerException,
  WeakHashMap,
  WeakIdentityMap,
} from 'evermap';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Key, range } from '../support/keys.js';
import { collectGarbage } from '../support/memory.js';

/** In a function of its own, so that no variable of the test keeps a key. */
function fill(map, count) {
  for (const i of range(count)) {
    const key = new Key(1000 + i, i % 50);
    map.put(key, { key });
  }
}

describe.each([WeakHashMap, WeakIdentityMap])('%o', (Weak) => {
  test('loses the entries whose keys are gone, even if their values refer to them', async () => {
    const [map, kept] = [new Weak({ primitive: 1 }), new Key(1)];
    map.put(kept, 2);
    fill(map, 500);
    expect(map.size()).toBe(502);
    await collectGarbage();
    expect([map.size(), map.get(kept), map.get('primitive'), [...map].length]).toEqual([
      2, 2, 1, 2,
    ]);
  });

  test('frees its own records of them without being used', async () => {
    const map = new Weak();
    fill(map, 500);
    await collectGarbage();
    await vi.waitFor(() => expect(map.$store.handles.size).toBe(0));
  });

  test('loses them in the middle of an iteration, which goes on', async () => {
    const kept = range(20).map((i) => new Key(i));
    const map = new Weak(kept.map((key) => [key, {}]));
    fill(map, 500);
    const seen = [];
    for (const key of map.keySet()) {
      seen.push(key.id);
      if (seen.length === 1) await collectGarbage();
      expect(map.size()).toBeLessThanOrEqual(22); // The iterator holds the current key and the next.
    }
    expect(seen.filter((id) => id < 1000).sort((a, b) => a - b)).toEqual(kept.map(({ id }) => id));
    expect(seen.length).toBeLessThanOrEqual(22);
  });

  test('is a whole, fail-fast map without snapshots', () => {
    const key = () => {};
    const map = new Weak([
      [key, 1],
      ['a', 2],
    ]);
    expect([
      map.merge(key, 5, Math.max),
      map.put('a', 3),
      map.remove('a'),
      map.remove('a'),
    ]).toEqual([5, 2, 3, null]);
    map.replaceAll((_, value) => value + 1);
    expect([[...map], map.snapshot]).toEqual([[[key, 6]], undefined]);
    expect(() => map.forEach(() => map.put('b', 1))).toThrow(ConcurrentModificationException);
    map.clear();
    expect([map.size(), map.get(key)]).toEqual([0, null]);
  });
});

test('a WeakHashMap goes by equality and keeps the first key; a WeakIdentityMap by reference', () => {
  const [first, second] = [new Key(1), new Key(1)];
  const pairs = [
    [first, 'a'],
    [second, 'b'],
  ];
  const map = new WeakHashMap([...pairs, [null, null]]);
  expect([map.get(first), map.keySet().toArray().includes(first), map.containsKey(null)]).toEqual([
    'b',
    true,
    true,
  ]);
  expect(new WeakIdentityMap(pairs).get(first)).toBe('a');
  expect(() => new WeakIdentityMap().put(null, 1)).toThrow(NullPointerException);
});

test('a WeakIdentityMap refuses null only as a key', () => {
  const [map, key] = [new WeakIdentityMap(), {}];
  map.put(key, null);
  expect([map.containsKey(key), map.containsValue(null), map.getOrDefault(key, 1)]).toEqual([
    true,
    true,
    null,
  ]);
  expect(() => map.get(undefined)).toThrow(NullPointerException);
});

test('the clone of a WeakIdentityMap is independent, and as weak', async () => {
  const [map, kept] = [new WeakIdentityMap(), new Key(1)];
  map.put(kept, 1);
  fill(map, 100);
  const clone = map.clone();
  map.remove(kept);
  expect([clone.size(), clone.get(kept), clone.get(new Key(1))]).toEqual([101, 1, null]);
  await collectGarbage();
  expect([map.size(), clone.size()]).toEqual([0, 1]);
});

describe.each([WeakHashMap, WeakIdentityMap])('%o on an engine', (Weak) => {
  afterEach(() => vi.unstubAllGlobals());

  test('without FinalizationRegistry loses collected keys, and frees its records as it grows', async () => {
    vi.stubGlobal('FinalizationRegistry', undefined);
    const [map, kept] = [new Weak(), new Key(1)];
    map.put(kept, 1);
    for (let round = 0; round < 8; round++) {
      fill(map, 100);
      await collectGarbage();
    }
    expect(map.$store.handles.size).toBeLessThan(300);
    expect([map.size(), map.remove(kept), map.isEmpty()]).toEqual([1, 1, true]);
  });

  test('without WeakRef holds its keys', async () => {
    vi.stubGlobal('FinalizationRegistry', undefined);
    vi.stubGlobal('WeakRef', undefined);
    const [map, kept] = [new Weak(), new Key(1)];
    map.put(kept, 1);
    fill(map, 50);
    await collectGarbage();
    expect([map.size(), map.clone().remove(kept), [...map].length]).toEqual([51, 1, 51]);
    map.clear();
    expect(map.containsKey(kept)).toBe(false);
  });
});
