import { PersistentHashMap } from 'evermap';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { collidingStrings, numbered, range } from '../support/keys.js';
import { collectGarbage } from '../support/memory.js';

test('a bulk load hashes each key once, and compares none whose hashes differ', () => {
  const calls = { hash: 0, equals: 0 };
  const equivalence = {
    hash: (key) => (calls.hash++, key),
    equals: (a, b) => (calls.equals++, a === b),
  };
  expect(PersistentHashMap.from(numbered(2000), { equivalence }).size).toBe(2000);
  expect(calls).toEqual({ hash: 2000, equals: 0 });
});

test('a very large bulk load gives the map that single writes give, with repeated and colliding keys', () => {
  const keys = [...collidingStrings(4), ...range(70_000).map((i) => `key ${i % 60_000}`)];
  const pairs = [...keys, ...collidingStrings(4).reverse(), -1, 0.5].map((key, i) => [key, i]);
  const loaded = PersistentHashMap.from(pairs);
  const written = pairs.reduce((map, pair) => map.set(...pair), PersistentHashMap.empty());
  checkMap(loaded);
  expect([loaded.size, loaded.get('key 0')]).toEqual([60_018, 60_016]);
  expect(JSON.stringify(loaded)).toBe(JSON.stringify(written));
});

test('a diff tells an entry of undefined from no entry', () => {
  const empty = PersistentHashMap.empty();
  expect(empty.diff(empty.set(undefined, undefined))).toStrictEqual([
    { type: 'add', key: undefined, value: undefined },
  ]);
});

test.each(['hashCode', 'equals', 'compareTo'])(
  'sizes stay right when a key’s %s writes to another hash map',
  (method) => {
    const other = PersistentHashMap.from({ a: 1 });
    let writes = 0;
    class Busy {
      constructor(id) {
        this.id = id;
      }

      #meddle(caller) {
        if (caller !== method) return;
        // It updates, inserts and deletes in turn, so each growth is left behind at some time.
        [() => other.set('a', 2), () => other.set('b', 2), () => other.delete('a')][writes++ % 3]();
      }

      // Three full buckets under one branch: inserts fork, collide, and reach a bucket's index.
      hashCode() {
        this.#meddle('hashCode');
        return this.id < 60 ? (this.id % 3) << 5 : this.id << 5;
      }

      equals(key) {
        this.#meddle('equals');
        return key.id === this.id;
      }

      compareTo(key) {
        this.#meddle('compareTo');
        return this.id - key.id;
      }
    }
    let map = PersistentHashMap.empty();
    const sizeAfter = (next) => (map = next).size;
    for (const id of range(120)) expect(sizeAfter(map.set(new Busy(id), 0))).toBe(id + 1);
    for (const id of range(120)) expect(sizeAfter(map.set(new Busy(id), 1))).toBe(120);
    for (const id of range(60)) expect(sizeAfter(map.delete(new Busy(120 + id)))).toBe(120);
    for (const id of range(120)) expect(sizeAfter(map.delete(new Busy(id)))).toBe(119 - id);
    expect(writes).toBeGreaterThan(100);
  },
);

test.each([
  ['set', (map) => map.set('a', 0)],
  ['delete', (map) => map.delete('a')],
])('%s keeps no hold on the value that it replaced', async (_, write) => {
  const replaced = new WeakRef({});
  const map = write(PersistentHashMap.from({ a: replaced.deref(), b: 1 }));
  await collectGarbage();
  expect([replaced.deref(), map.get('b')]).toEqual([undefined, 1]);
});
