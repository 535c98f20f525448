// A Java hash map puts strings and numbers straight into the nodes that it owns.
import { ConcurrentModificationException, HashMap, PersistentHashMap } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { hashKeys, Key, range } from '../support/keys.js';

const makers = [...hashKeys, ...range(150).flatMap((i) => [() => `id-${i}`, () => 1000 + 37 * i])];

/** Filled by `put`, so that it owns all its nodes. */
function filled(size) {
  const map = new HashMap();
  for (const i of range(size)) map.put(i, i);
  return map;
}

test('puts of any keys agree with a persistent map, and leave every snapshot alone', () => {
  const step = fc.tuple(fc.nat(39), fc.nat(makers.length - 1));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 600, size: 'max' }), (steps) => {
      const map = new HashMap();
      let model = PersistentHashMap.empty();
      const kept = [];
      steps.forEach(([choice, index], value) => {
        const key = makers[index]();
        if (choice === 0) return void kept.push([map.snapshot(), [...model]]);
        const isRemoval = choice < 6;
        expect(isRemoval ? map.remove(key) : map.put(key, value)).toBe(model.get(key) ?? null);
        model = isRemoval ? model.delete(key) : model.set(key, value);
      });
      for (const [snapshot, entries] of [...kept, [map.snapshot(), [...model]]]) {
        checkMap(snapshot);
        expect([...snapshot]).toEqual(entries);
      }
    }),
    { numRuns: 60 },
  );
});

test.each([
  ['integers', (i) => i - 2000],
  ['strings', (i) => `id-${i}`],
])(
  'puts of enough %s to turn every branch at the top into a child find their places',
  (_, keyOf) => {
    const keys = range(4000).map(keyOf);
    const map = new HashMap();
    expect(keys.map((key, i) => map.put(key, i))).toEqual(keys.map(() => null));
    expect(keys.map((key, i) => map.put(key, -i))).toEqual(range(4000));
    checkMap(map.snapshot());
    expect([...map.snapshot()]).toEqual([
      ...PersistentHashMap.from(keys.map((key, i) => [key, -i])),
    ]);
  },
);

test('each new key fails an iterator, and each new value shows in an entry', () => {
  const map = filled(10);
  const entry = map.entrySet().iterator().next();
  for (const value of ['a', 'b', 'c']) {
    map.put(entry.getKey(), value);
    expect(entry.getValue()).toBe(value);
  }
  for (const added of [20, 32]) {
    const owning = filled(10);
    const put = () => owning.computeIfAbsent('other', () => (owning.put(added, 0), 1));
    expect(put).toThrow(ConcurrentModificationException);
  }
});

test("a key's equals cannot put into its map during a write", () => {
  const map = filled(10);
  const meddler = new Key(1, 100);
  meddler.equals = () => (map.put('inner', 0), false);
  map.put(new Key(2, 100), 0);
  expect(() => map.put(meddler, 0)).toThrow(ConcurrentModificationException);
  expect(map.size()).toBe(11);
  checkMap(map.snapshot());
});

test('a put from inside a lookup does not change what that lookup finds', () => {
  const map = filled(10);
  map.put(new Key(1, 20), 'found');
  const meddler = new Key(1, 20);
  meddler.equals = () => (map.put(15, 'inner'), true);
  expect([map.get(meddler), map.get(15)]).toEqual(['found', 'inner']);
});

test('a map with its own equivalence asks it about strings too', () => {
  const equivalence = { hash: (key) => key.length, equals: (a, b) => a.length === b.length };
  const map = new HashMap(PersistentHashMap.empty({ equivalence }));
  for (const key of ['a', 'bb', 'c', 'dd']) map.put(key, key);
  expect([...map.snapshot()]).toEqual([
    ['a', 'c'],
    ['bb', 'dd'],
  ]);
});
