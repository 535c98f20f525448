import { Equivalence, hashCode, PersistentHashMap } from 'evermap';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BUCKET } from '../../src/core/trie/node.js';
import { checkMap } from '../support/invariants.js';
import { collidingStrings, hashKeys, Key, OrderedKey, range, shuffled } from '../support/keys.js';

const fill = (keys, options) =>
  keys.reduce((map, key, i) => map.set(key, i), PersistentHashMap.empty(options));

function onlyBucket({ root }) {
  expect(root.slice(3, -1)).toEqual([BUCKET]);
  return root.at(-1);
}

/** Counts the keys of a bucket's index that are read. A scan reads them all. */
function countReads(map, use) {
  let reads = 0;
  const bucket = onlyBucket(map);
  const watch = (index) =>
    index.map(({ key, below, ...entry }) => ({
      ...(below ? { below: watch(below) } : entry),
      get key() {
        reads++;
        return key;
      },
    }));
  const root = [...map.root.slice(0, -1), { ...bucket, index: watch(bucket.index) }];
  use(Object.assign(Object.create(PersistentHashMap.prototype), map, { root }));
  return reads;
}

const sameHashDates = range(1024).map((i) => new Date(i * 2 ** 32 + i));
const sameHashNumbers = sameHashDates.map(Number);

test.each([
  ['strings', collidingStrings(10)],
  ['numbers', sameHashNumbers],
  ['bigints', sameHashNumbers.map(BigInt)],
  ['dates', sameHashDates],
  ['keys of mixed kinds', sameHashNumbers.map((n, i) => [n, BigInt(n), new Date(n)][i % 3])],
])('crafted %s collide, and still cost a logarithmic number of steps', (_, keys) => {
  expect(new Set(keys.map(hashCode)).size).toBe(1);
  const map = fill(keys.slice(0, -1));
  checkMap(map);
  expect(onlyBucket(map).list).toHaveLength(8);
  for (const key of [keys[0], keys[500], keys.at(-1)]) {
    expect(countReads(map, (watched) => watched.get(key))).toBeLessThan(25);
    expect(countReads(map, (watched) => watched.set(key, 'new'))).toBeLessThan(150);
  }
  expect(keys.map((key) => map.get(key))).toEqual([...range(1023), undefined]);
});

test('a colliding object with an order is found with few calls of equals', () => {
  let calls = 0;
  class Counted extends OrderedKey {
    equals(other) {
      calls++;
      return super.equals(other);
    }
  }
  const map = fill(range(300).map((i) => new Counted(i, 1)));
  calls = 0;
  expect([map.get(new Counted(200, 1)), calls]).toEqual([200, 1]);
});

test('a key without an order does not spoil the index for the keys that follow', () => {
  const keys = range(100).map((i) => (i === 8 ? new Key(i, 1) : new OrderedKey(i, 1)));
  const { list, size } = onlyBucket(fill(keys));
  expect([list.length, size]).toEqual([9, 100]);
});

test('a date with an order of its own finds the plain date that it equals', () => {
  class Stamp extends Date {
    compareTo = () => 1;
  }
  const map = fill(sameHashDates.slice(0, 30));
  const stamp = new Stamp(sameHashDates[20]);
  expect([map.get(stamp), map.set(stamp, 'new').size]).toEqual([20, 30]);
});

test('a write that changes nothing in a bucket gives the same map', () => {
  const [absent, ...keys] = collidingStrings(4);
  const map = fill(keys);
  for (const same of [map.delete(absent), ...keys.map((key, i) => map.set(key, i))]) {
    expect(same).toBe(map);
  }
});

test('a diff does not look into a bucket that both sides share', () => {
  const map = fill(range(20).map((i) => new Key(i, 0)));
  const next = map.set(1, 'new');
  const equals = vi.spyOn(Key.prototype, 'equals');
  onTestFinished(() => equals.mockRestore());
  expect(map.diff(next)).toEqual([{ type: 'add', key: 1, value: 'new' }]);
  expect(equals).not.toHaveBeenCalled();
});

test('removing a colliding key leaves earlier versions whole', () => {
  const keys = collidingStrings(6);
  const versions = [fill(keys)];
  for (const i of shuffled(64)) versions.push(versions.at(-1).delete(keys[i]));
  for (const [removed, version] of versions.entries()) {
    checkMap(version);
    expect(keys.filter((key) => version.has(key))).toHaveLength(64 - removed);
  }
});

const withOrder = (compareTo) => (id, spelling) =>
  Object.assign(new Key(id, 1), { spelling, compareTo });

/** Equal to any other date of the same second, so its order by time parts equal keys. */
class Second extends Date {
  equals = (other) => other.getUTCSeconds() === this.getUTCSeconds();
  hashCode = () => 1;
}

test.each([
  [
    'a compareTo that ties different keys',
    withOrder(function (other) {
      return (this.id % 3) - (other.id % 3);
    }),
  ],
  [
    'a compareTo that parts equal keys',
    withOrder(function (other) {
      return this.spelling - other.spelling || this.id - other.id;
    }),
  ],
  ['a Date with its own equals', (id, spelling) => new Second(id * 1000 + spelling)],
  [
    'dates with and without a compareTo that is no order',
    (id, spelling) =>
      Object.assign(new Date(sameHashDates[id]), spelling && { compareTo: () => 1 }),
  ],
  ['a compareTo that is no order', withOrder(() => 1)],
  ['a compareTo that gives NaN', withOrder(() => NaN)],
  [
    'keys with and without an order',
    (id, spelling) => (spelling ? new Key(id, 1) : new OrderedKey(id, 1)),
  ],
  [
    'an equivalence that ignores case',
    (id, spelling) => `${spelling ? 'K' : 'k'}${id}`,
    {
      equivalence: {
        ...Equivalence.natural,
        equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
        hash: () => 1,
      },
    },
  ],
])('%s never costs an entry', (_, makeKey, options) => {
  const writes = fc.array(fc.tuple(fc.nat(3), fc.nat(30), fc.nat(1)), {
    maxLength: 150,
    size: 'max',
  });
  fc.assert(
    fc.property(writes, (list) => {
      const [model, firstKeys] = [new Map(), new Map()];
      let map = PersistentHashMap.empty(options);
      for (const [value, id, spelling] of list) {
        const key = makeKey(id, spelling);
        map = value === 0 ? map.delete(key) : map.set(key, value);
        model.set(id, value);
        firstKeys.set(id, firstKeys.get(id) ?? key);
        if (value === 0) for (const record of [model, firstKeys]) record.delete(id);
      }
      checkMap(map);
      const kept = new Set(firstKeys.values());
      expect([...map.keys()].filter((key) => kept.has(key))).toHaveLength(model.size);
      expect(map.size).toBe(model.size);
      for (const id of range(31))
        expect([map.get(makeKey(id, 0)), map.get(makeKey(id, 1))]).toEqual([
          model.get(id),
          model.get(id),
        ]);
    }),
    { numRuns: 30 },
  );
});

test('a key that shares a path with a bucket, but not its hash, is never compared with it', () => {
  const map = fill([new Key(1, 5), new Key(2, 5)]);
  const neighbour = new Key(1, 5 + 32); // It would equal the first key.
  expect([map.has(neighbour), map.delete(neighbour) === map]).toEqual([false, true]);
});

test('equal maps have equal shapes, however they were made', () => {
  const byHash = new Map(hashKeys.map((make) => [hashCode(make()), make()]));
  const keys = [...byHash.values()];
  fc.assert(
    fc.property(fc.shuffledSubarray(keys), (some) => {
      const loaded = PersistentHashMap.from(some.map((key) => [key, 0]));
      const all = fill(keys).mapValues(() => 0);
      expect(fill(some).mapValues(() => 0).root).toEqual(loaded.root);
      expect(all.filter((_, key) => loaded.has(key)).root).toEqual(loaded.root);
      expect(all.deleteAll(keys.filter((key) => !loaded.has(key))).root).toEqual(loaded.root);
    }),
  );
});
