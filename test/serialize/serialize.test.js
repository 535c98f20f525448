import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import * as evermap from 'evermap';
import { deserialize, SerializationError, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { numbered, OrderedKey, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { nodesOf } from '../support/nodes.js';
import { picture } from '../support/picture.js';
import { plainValues } from '../support/plain-values.js';
import { everyKind, options, Point } from './fixtures/every-kind.js';
import * as later from './fixtures/later-kinds.js';
import { checkAllMaps } from './graphs.js';

const { HashMap, PersistentHashMap, PersistentTreeMap, UndoHistory } = evermap;
const [golden, golden2] = [1, 2].map((version) =>
  readFileSync(new URL(`fixtures/format-${version}.json`, import.meta.url), 'utf8'),
);
const roundTrip = (value, names) => deserialize(serialize(value, names), names);

test.each([
  ['the golden file of format 1', () => deserialize(golden, options)],
  ['what is written today', () => roundTrip(everyKind(), options)],
])('%s opens whole', (_, load) => {
  const state = load();
  expect(picture(state)).toBe(picture(everyKind()));
  expect(state.keys.get(new Point(1, 2))).toBeInstanceOf(Point);
  expect(Object.getPrototypeOf(state.plain[0])).toBe(Object.prototype);

  const [structural, caseless, byLength, reversed] = state.rules;
  expect([
    structural.get([1, 2]),
    caseless.get('A'),
    byLength.get('xxx'),
    reversed.set('z', 0).first(),
  ]).toEqual(['a', 1, 1, ['z', 0]]);
  const [lru, withDefaults, enumMap] = state.java.slice(-3);
  expect([lru.get('b'), lru.lastEntry().getKey(), withDefaults.getProperty('a')]).toEqual([
    2,
    'b',
    '1',
  ]);
  expect([enumMap.put('c', 3), String(enumMap)]).toEqual([null, '{c=3, b=2, a=1}']);
  expect(state.sets.at(-1).add('b')).toBe(true);
  for (const fixed of state.wrappers.slice(0, 2))
    expect(() => fixed.clear()).toThrow('unmodifiable');
});

test.each([
  ['the golden file of format 2', () => deserialize(golden2, later.options)],
  ['the same values as they are written today', () => roundTrip(later.laterKinds(), later.options)],
])('%s opens whole', (_, load) => {
  const state = load();
  expect(picture(state)).toBe(picture(later.laterKinds()));
  const oldest = state.history.jump(-Infinity).present;
  expect([oldest.get(1), oldest.get(2), oldest.get(20)]).toEqual([true, 2, 'theirs']);
  expect([state.errors[1] instanceof later.HttpError, state.pattern.lastIndex]).toEqual([true, 2]);
});

test('any plain value survives, alone and as a key or value', () => {
  const anything = plainValues();
  fc.assert(
    fc.property(anything, (value) => {
      const [alone, map] = roundTrip([value, PersistentHashMap.from([[value, value]])]);
      expect(inspect([alone, ...map], { depth: null })).toBe(
        inspect([value, [value, value]], { depth: null }),
      );
      expect(map.has(alone)).toBe(true);
    }),
    { numRuns: 300 },
  );
});

test('shared references and cycles of plain objects survive', () => {
  const cycle = { map: new HashMap({ a: 1 }) };
  cycle.self = cycle;
  const [first, second] = roundTrip([cycle, PersistentHashMap.from({ cycle })]);
  expect(second.get('cycle')).toBe(first.self);
});

describe.each(mapKinds)('versions of a $name map', ({ Map: Kind }) => {
  test('take little more space than one, and share structure again', () => {
    const first = Kind.from(range(100_000).map((i) => [`key${i}`, i]));
    const history = range(1000).reduce(
      (h, i) => {
        const key = `key${(i * 7919) % 100_000}`;
        return h.push({
          rows: [
            h.present.rows.set(key, -i - 1),
            h.present.rows.delete(key),
            h.present.rows.set(`new${i}`, i),
          ][i % 3],
        });
      },
      UndoHistory.of({ rows: first }),
    );
    const text = serialize(history);
    expect(text.length).toBeLessThan(1.5 * serialize(first).length);

    const [before, after] = [history, deserialize(text)].map(({ past, present }) =>
      [...past, present].map(({ rows }) => rows),
    );
    expect(nodesOf(...after).size).toBeLessThan(1.2 * nodesOf(...before).size);
    expect(JSON.stringify(after.at(-1)) === JSON.stringify(before.at(-1))).toBe(true);
    for (const i of range(1000))
      expect(after[i].diff(after[i + 1])).toEqual(before[i].diff(before[i + 1]));
  });

  test('come back exactly, in any order, with the very keys that each had', () => {
    const keyOf = (id, spelling) => Object.assign(new OrderedKey(id), { spelling });
    const write = fc.tuple(
      fc.nat(),
      fc.constantFrom('set', 'delete', 'respell', 'setFirst', 'setLast'),
      fc.nat(45),
    );
    fc.assert(
      fc.property(fc.array(write, { size: 'medium' }), fc.boolean(), (writes, backwards) => {
        const versions = [Kind.from(range(40).map((id) => [keyOf(id, 0), 0]))];
        for (const [back, name, id] of writes) {
          const from = versions.at(-1 - (back % Math.min(3, versions.length)));
          const start = name === 'respell' ? from.delete(keyOf(id)) : from;
          versions.push(start[name in from ? name : 'set'](keyOf(id, versions.length), id % 2));
        }
        if (backwards) versions.reverse();
        const loaded = roundTrip(versions, { types: { OrderedKey } });
        loaded.forEach(checkMap);
        expect(JSON.stringify(loaded)).toBe(JSON.stringify(versions));
      }),
      { numRuns: 30 },
    );
  });
});

test('several maps in one state each find their own earlier version', () => {
  const [a, b] = [
    PersistentTreeMap.from(numbered(5000)),
    PersistentTreeMap.from(numbered(5000)).mapValues((n) => -n),
  ];
  const states = [{ a, b }];
  for (const i of range(40)) {
    const next = { a: states[i].a.set(i * 97, 'a'), b: states[i].b.set(i * 89, 'b') };
    states.push({ ...next, window: next.a.range({ from: 1000, to: 3000 }) });
  }
  expect(serialize(states).length).toBeLessThan(1.5 * serialize(states[1]).length);
});

test('a class with private state is saved through a codec', () => {
  class Cache extends evermap.LinkedHashMap {}
  const types = {
    Cache: { type: Cache, encode: (cache) => cache.snapshot(), decode: (map) => new Cache(map) },
  };
  expect(() => serialize(new Cache())).toThrow(/instance of Cache.*options\.types/);
  const cache = roundTrip(new Cache({ a: 1 }), { types });
  expect([cache instanceof Cache, String(cache)]).toEqual([true, '{a=1}']);
});

const nest = (depth, wrap) => range(depth).reduce(wrap, 0);

function containingItself() {
  const holder = {};
  holder.map = PersistentHashMap.from({ holder });
  return holder;
}

test.each([
  [{ shapes: [new Point(1, 2)] }, /instance of Point under shapes.*options\.types/],
  [new (class Stack extends Array {})(), 'options.types'],
  [{ a: PersistentHashMap.from({ f() {} }) }, 'a function under a'],
  [Symbol('s'), 'symbol'],
  [PersistentTreeMap.empty({ comparator: (a, b) => a - b }), 'options.comparators'],
  [
    PersistentHashMap.empty({ equivalence: { ...evermap.Equivalence.natural } }),
    'options.equivalences',
  ],
  [new evermap.WeakHashMap(), 'weak map'],
  [new HashMap().keySet(), 'view'],
  [new evermap.TreeMap().headMap(1), 'view'],
  [new evermap.TreeSet().headSet(1), 'view'],
  [containingItself(), 'contains itself'],
  [nest(100_000, (inner) => [inner]), 'the limit is 500'],
])('value %# cannot be written, and the error says why', (value, cause) => {
  expect(() => serialize(value)).toThrow(SerializationError);
  expect(() => serialize(value)).toThrow(cause);
});

const without = (registry) => ({ ...options, [registry]: {} });
const deep = JSON.stringify({ evermap: 1, table: range(100_000).map((i) => [i + 1]) });

test.each(
  [
    [golden, without('types'), /"Point".*options\.types/],
    [golden, without('comparators'), /"byLength".*options\.comparators/],
    [golden, without('equivalences'), /"caseless".*options\.equivalences/],
    [golden, { ...options, comparators: { byLength: () => 0 } }, 'key rules have changed'],
    ['{"evermap":5}', {}, 'format version 5, which is newer'],
    ['[1, 2]', {}, 'no format version'],
    ['', {}, 'truncated'],
    [String(Buffer.from(golden, 'utf16le')), options, 'UTF-16'],
    [null, {}, 'got null'],
    [deep, {}, 'nested too deeply'],
    [' '.repeat(2 ** 28 + 1), {}, 'the limit is 268435456'],
  ].map((row) => [row]),
)('text %# cannot be read, and the error says why', ([text, names, cause]) => {
  expect(() => deserialize(text, names)).toThrow(SerializationError);
  expect(() => deserialize(text, names)).toThrow(cause);
});

test('no truncated text is read', () => {
  const text = golden.trim();
  for (let end = 0; end < text.length; end += 7)
    expect(() => deserialize(text.slice(0, end), options)).toThrow('truncated');
});

test('a damaged table gives valid maps or a SerializationError, and nothing else', () => {
  const { table } = JSON.parse(golden);
  const junk = fc.oneof(
    fc.integer({ min: -8, max: table.length }),
    fc.constantFrom(...table),
    fc.constantFrom([-7, 2 ** 32 - 1], 1e300, '__proto__'),
  );
  const damage = fc.array(fc.tuple(fc.nat(table.length - 1), fc.nat(), fc.boolean(), junk), {
    minLength: 1,
    maxLength: 3,
  });
  const outcomes = { read: 0, refused: 0 };

  fc.assert(
    fc.property(damage, (changes) => {
      const damaged = structuredClone(table);
      for (const [index, at, whole, value] of changes) {
        const names = typeof damaged[index] === 'object' ? Object.keys(damaged[index] ?? {}) : [];
        if (whole || names.length === 0) damaged[index] = structuredClone(value);
        else damaged[index][names[at % names.length]] = structuredClone(value);
      }
      try {
        checkAllMaps(deserialize(JSON.stringify({ evermap: 1, table: damaged }), options));
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof SerializationError)) throw error;
        outcomes.refused++;
      }
    }),
    { numRuns: 3000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('a subclass of a map that is registered without a codec is told to give one', () => {
  class Tally extends HashMap {}
  expect(() => serialize(new Tally(), { types: { Tally } })).toThrow(
    'Cannot serialize an instance of Tally. Register a subclass of a map or set as { type, encode, decode }.',
  );
});
