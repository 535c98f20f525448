import { readFileSync } from 'node:fs';
import * as evermap from 'evermap';
import { deserialize, Journal } from 'evermap/serialize';
import { afterEach, expect, test, vi } from 'vitest';
import { collectionKeyStates } from '../serialize/fixtures/collection-keys.js';
import { checkMap } from '../support/invariants.js';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

const { Collections, deepEquivalence, Equivalence, hashCode, hashOf } = evermap;
const { HashMap, HashSet, IdentityHashMap, LinkedHashMap, TreeMap, TreeSet } = evermap;
const { PersistentHashMap, PersistentHashSet, PersistentLinkedMap } = evermap;
const structural = { equivalence: Equivalence.structural };

afterEach(() => vi.restoreAllMocks());

const subsets = (count) =>
  range(2 ** count).map((bits) => range(count).filter((n) => (bits >> n) & 1));
const counters = (n) =>
  PersistentHashMap.from(range(4).map((i) => ['abcd'[i], Math.floor(n / 10 ** i) % 10]));
const states = range(12).map(() => ({}));

class Memo {
  constructor(open) {
    this.open = open;
  }

  equals(other) {
    return this.open.equals(other.open);
  }

  hashCode() {
    return hashOf(this.open);
  }
}

const setOf = PersistentHashSet.from;
const ofSubsets = (keyOf) => () => subsets(12).map(keyOf);

test.each([
  ['the 65,536 subsets of 0 to 15', () => subsets(16).map((items) => setOf(items))],
  ['10,000 maps of four counters', () => range(10_000).map(counters)],
  ['sets of objects', ofSubsets((items) => setOf(items.map((i) => states[i])))],
  ['Java sets', ofSubsets((items) => new HashSet(items))],
  ['sets in sets', ofSubsets((items) => setOf([setOf(items)]))],
  ['sets in maps', ofSubsets((items) => PersistentHashMap.from({ open: setOf(items) }))],
  ['sets in a class that uses hashOf', ofSubsets((items) => new Memo(setOf(items)))],
  ['sets under structural rules', ofSubsets((items) => setOf(items)), structural],
  ['sets in arrays and objects', ofSubsets((items) => [{ open: setOf(items) }]), structural],
])('inserting %s takes under two calls of equals a key', (_, make, options) => {
  const keys = make();
  let calls = 0;
  // Only the outermost call counts: a set's `equals` asks its map's.
  let depth = 0;
  for (const { prototype } of [PersistentHashSet, PersistentHashMap, HashSet]) {
    const { equals } = prototype;
    vi.spyOn(prototype, 'equals').mockImplementation(function (other) {
      if (depth++ === 0) calls++;
      const result = equals.call(this, other);
      depth--;
      return result;
    });
  }
  const map = keys.reduce((last, key) => last.set(key, 0), PersistentHashMap.empty(options));
  expect(map.size).toBe(keys.length);
  expect(calls).toBeGreaterThan(0);
  expect(calls).toBeLessThan(2 * keys.length);
});

/** Each of `keys` must find the entry of each other, among enough entries that the hash decides. */
function expectOneKey(keys) {
  for (const options of [undefined, structural]) {
    const crowd = PersistentHashMap.from(range(2000).entries(), options);
    for (const key of keys) {
      const map = crowd.set(key, 'found');
      expect(keys.map((other) => map.get(other))).toEqual(keys.map(() => 'found'));
    }
  }
}

test('equal sets of every class are one key', () => {
  const items = ['a', 'b', 'c'];
  const pairs = items.map((item) => [item, 0]);
  expectOneKey([
    ...mapKinds.map((kind) => kind.Set.from(items)),
    setOf(items, structural),
    setOf(items, { equivalence: deepEquivalence }),
    new HashSet(items),
    new TreeSet(items).descendingSet(),
    new TreeMap(pairs).keySet(),
    new LinkedHashMap(pairs).sequencedKeySet().reversed(),
    Collections.unmodifiableSet(Collections.synchronizedSet(new HashSet(items))),
  ]);
});

test('equal maps of every class are one key, whatever the class of the sets in them', () => {
  const pairs = (Kind) => [
    ['a', Kind.from([1, 4])],
    ['b', Buffer.from('x')],
    ['c', null],
  ];
  expectOneKey([
    ...mapKinds.flatMap((kind) => [
      kind.Map.from(pairs(kind.Set)),
      new kind.JavaMap(pairs(kind.Set)),
    ]),
    new LinkedHashMap(pairs(PersistentHashSet)).reversed(),
    Collections.unmodifiableMap(new HashMap(pairs(PersistentHashSet))),
  ]);
});

test('the elements of a key count by the rules of their own collection', () => {
  const map = () =>
    PersistentLinkedMap.from(
      range(3).map((i) => [[i, setOf([i])], i]),
      structural,
    );
  expectOneKey([
    PersistentHashSet.fromKeys(map()),
    new HashSet(PersistentHashSet.fromKeys(map())),
    new LinkedHashMap(map()).keySet(),
    Collections.unmodifiableMap(new LinkedHashMap(map())).keySet(),
    new LinkedHashMap(map()).sequencedKeySet().reversed(),
  ]);
});

test('a collection that a key holds by identity may change', () => {
  const inner = new HashSet([1]);
  const key = new IdentityHashMap([[inner, inner]]);
  const map = PersistentHashMap.from(range(2000).entries()).set(key, 'found');
  inner.add(2);
  expect(map.get(key)).toBe('found');
});

test('a subclass with an equality of its own is found by that', () => {
  class Named extends HashSet {
    equals = (other) => other instanceof Named;
    hashCode = () => 77;
  }
  expectOneKey([new Named([1]), new Named([2, 3])]);
});

test("the public hash codes stay Java's", () => {
  const key = setOf([1, 4]);
  expect([hashCode(key), Equivalence.natural.hash(key)]).toEqual([5, 5]);
  for (const options of [undefined, structural]) {
    expect(setOf([key, 2], options).hashCode()).toBe(7);
    expect(new HashMap(PersistentHashMap.from([[key, 1]], options)).hashCode()).toBe(5 ^ 1);
  }
});

test("texts and journals that were written under Java's hashes open whole", () => {
  const file = new URL('../serialize/fixtures/collection-keys.jsonl', import.meta.url);
  const [text, ...entries] = readFileSync(file, 'utf8').trim().split('\n');
  const [first, second] = collectionKeyStates(evermap);
  const journal = new Journal();
  const loaded = [...deserialize(text), ...entries.map((entry) => journal.read(entry))];
  for (const [i, state] of [first, second, first, second, second].entries()) {
    for (const name of Object.keys(state)) {
      checkMap(loaded[i][name]);
      expect(loaded[i][name].diff(state[name])).toEqual([]);
    }
    expect([...loaded[i].byJavaSet.values()]).toEqual([...state.byJavaSet.values()]);
  }
});

test('every view and wrapper of a Java map is the same key as a copy of it', () => {
  const steps = [
    ...['keySet', 'entrySet', 'sequencedKeySet', 'sequencedEntrySet'].map(
      (name) => (view) => view[name]?.(),
    ),
    (view) => view.get && view.reversed?.(),
    (view) => view.sequencedEntrySet?.().reversed(),
    (view) => (view.get ? Collections.unmodifiableMap(view) : Collections.unmodifiableSet(view)),
    (view) => (view.get ? Collections.synchronizedMap(view) : Collections.synchronizedSet(view)),
  ];
  let views = mapKinds.map(({ JavaMap }) => new JavaMap({ a: 1, b: 2 }));
  for (let depth = 0; depth < 3; depth++) {
    views = views.flatMap((view) => steps.flatMap((step) => step(view) ?? []));
    for (const view of views) {
      expect(hashOf(view)).toBe(hashOf(view.get ? PersistentHashMap.from(view) : setOf(view)));
    }
  }
});
