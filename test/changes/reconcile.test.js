import { runInNewContext } from 'node:vm';
import {
  Equivalence,
  HashMap,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentLinkedSet,
  PersistentTreeMap,
  reconcile,
} from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forEachDifference } from '../../src/persistent/structure.js';
import { checkMap } from '../support/invariants.js';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';
import { nodesOf } from '../support/nodes.js';
import { cyclic, linked, nested, orderOf, render, store } from './states.js';

const rowsOf = (size) => range(size).map((id) => [`r${id}`, { id, tags: ['a'], at: { x: id } }]);

function expectShared(previous, result) {
  if (render(previous) === render(result)) return expect(result).toBe(previous);
  const partOf = (value, key) =>
    value?.has ? value.get?.(key) : Object.hasOwn(Object(value), key) ? value[key] : undefined;
  if (
    typeof result !== 'object' ||
    result === null ||
    Array.isArray(result) !== Array.isArray(previous)
  )
    return;
  for (const key of result.has ? result.keys() : Object.keys(result)) {
    expectShared(partOf(previous, key), partOf(result, key));
  }
}

test('the result equals the new state, order included, and shares all the rest', () => {
  fc.assert(
    fc.property(store, store, fc.boolean(), (previous, next, asPairs) => {
      const [before, wanted] = [render(previous), render(next)];
      const source = asPairs
        ? { ...next, linked: [...next.linked], hash: new Map(next.hash), set: [...next.set] }
        : next;
      const result = reconcile(previous, source);
      expect([render(result), render(previous), render(next)]).toEqual([wanted, before, wanted]);
      checkMap(result.linked);
      expectShared(previous, result);
    }),
    { numRuns: 300 },
  );
});

test.each(mapKinds)(
  'an idle poll gives the very same $name map, from any source',
  ({ Map: Kind }) => {
    const rows = Kind.from(rowsOf(50));
    const fresh = () => structuredClone([...rows]);
    for (const source of [
      fresh(),
      new Map(fresh()),
      Object.fromEntries(fresh()),
      fresh().values(),
      Kind.from(fresh()),
    ]) {
      expect(reconcile(rows, source)).toBe(rows);
    }
  },
);

test('a poll writes only the rows that changed, came, went or moved', () => {
  const rows = PersistentLinkedMap.from(rowsOf(5000));
  const fresh = rowsOf(5000);
  fresh[7][1].at.x = -1;
  fresh.splice(4000, 0, ...fresh.splice(100, 1));
  fresh.splice(2000, 0, ['new', { id: -1 }]);
  fresh.shift();
  for (const source of [fresh, PersistentLinkedMap.from(fresh)]) {
    const result = reconcile(rows, source);
    const seen = [];
    forEachDifference(rows, result, 'positions', (key) => void seen.push(key));
    expect(seen).toEqual(['r0', 'r7', 'r100', 'new']);
    expect([...result]).toEqual(fresh);
    expect(result.get('r7').tags).toBe(rows.get('r7').tags);
    expect(nodesOf(rows, result).size - nodesOf(rows).size).toBeLessThan(30);
  }
});

test('a poll that reverses the rows keeps each of them', () => {
  const rows = PersistentLinkedMap.from(rowsOf(200));
  const result = reconcile(rows, rowsOf(200).reverse());
  expect([...result.keys()]).toEqual([...rows.keys()].reverse());
  expect(rows.diff(result)).toEqual([]);
});

test('a repeated key keeps its first place and takes its last value', () => {
  const pairs = (text) => [...text].map((key, i) => [key, i]);
  expect(String(reconcile(linked('ab'), pairs('bab')))).toBe('{b=2, a=1}');
  expect(String(reconcile(linked('ab'), pairs('xax')))).toBe('{x=2, a=1}');
});

test('the result keeps the kind and the key rules', () => {
  const descending = PersistentTreeMap.empty({ comparator: (a, b) => b.localeCompare(a) });
  expect(orderOf(reconcile(descending, linked('abc')))).toBe('cba');
  const grid = PersistentHashMap.from([[[1, 2], {}]], { equivalence: Equivalence.structural });
  expect(reconcile(grid, [[[1, 2], {}]])).toBe(grid);
  expect(reconcile({ ids: PersistentLinkedSet.empty() }, { ids: ['a'] }).ids).toBeInstanceOf(
    PersistentLinkedSet,
  );
  expect(reconcile({ rows: grid }, { rows: null })).toEqual({ rows: null });
  expect(() => reconcile(grid, null)).toThrow(/source must be a map/);
  expect(() => reconcile({ rows: grid }, { rows: [{ id: 1 }] })).toThrow(/\[key, value\] pair/);
});

test('array items are reused, also at another index', () => {
  const previous = [{ id: 1 }, { id: 2, tags: ['a'] }, { id: 3 }, { id: 3 }];
  const result = reconcile(previous, [{ id: 0 }, ...structuredClone(previous)]);
  expect(result.map((item) => previous.indexOf(item))).toEqual([-1, 0, 1, 3, 2]);
  expect(reconcile(previous, [{ id: 1 }, { id: 9, tags: ['a'] }])[1].tags).toBe(previous[1].tags);
});

class Money {
  constructor(cents) {
    this.cents = cents;
  }
  equals(other) {
    return other.cents === this.cents;
  }
}

test.each([
  ['dates', (n) => new Date(n)],
  ['native sets', (n) => new Set(['a', { n }])],
  ['native maps', (n) => new Map([['a', { n }]])],
  ['native maps of another realm', (n) => runInNewContext(`new Map([['a', [${n}]]])`)],
  ['the order of native sets', (n) => new Set(n ? [1, 2] : [2, 1])],
  ['typed arrays', (n) => new Float64Array([0, n]).subarray(1)],
  ['the class of typed arrays', (n) => (n ? new Int8Array(1) : new Uint8Array(1))],
  ['array buffers', (n) => new Uint8Array([n]).buffer],
  ['URLs', (n) => new URL(`https://example.com/${n}`)],
  ['regular expressions', (n) => new RegExp('a', n ? 'g' : '')],
  ['values with equals', (n) => new Money(n)],
  ['Java maps', (n) => new HashMap([['a', n]])],
  ['fields that are undefined', (n) => (n ? { a: undefined } : {})],
  ['symbol fields', (n) => (n ? { [Symbol.for('a')]: 1 } : {})],
  ['the sign of zero', (n) => [n ? 0 : -0, NaN]],
])('%s are compared by content', (_, make) => {
  for (const [a, b] of [
    [0, 1],
    [1, 0],
  ]) {
    const [previous, other] = [{ value: make(a) }, make(b)];
    expect(reconcile(previous, { value: make(a) })).toBe(previous);
    expect(reconcile(previous, { value: other }).value).toBe(other);
  }
});

test.each([
  ['a field more', { a: 1, b: undefined }],
  ['a field less', {}],
  ['another name', { b: 1 }],
  ['a symbol field', { a: 1, [Symbol.for('b')]: 1 }],
  ['a class', Object.assign(new (class Row {})(), { a: 1 })],
])('a flat row with %s has changed', (_, other) => {
  for (const [old, row] of [
    [{ a: 1 }, other],
    [other, { a: 1 }],
  ]) {
    // The rows before it leave their fields behind in the walk.
    const around = (last) => [{ a: 1, b: undefined }, last];
    expect(reconcile(around(old), around(row))[1]).toBe(row);
    expect(reconcile(PersistentLinkedMap.from({ k: old }), [['k', row]]).get('k')).toBe(row);
  }
});

test('a flat row is compared with Object.is, in any order of its fields', () => {
  const previous = [{ a: NaN, b: 0 }];
  expect(reconcile(previous, [{ a: NaN, b: 0 }])).toBe(previous);
  expect(reconcile(previous, [{ b: 0, a: NaN }])).toBe(previous);
  expect(reconcile(previous, [{ a: NaN, b: -0 }])[0].b).toBe(-0);
});

test('an instance without equals is never taken for another', () => {
  class Tagged extends Set {}
  for (const make of [() => new Tagged(), () => new WeakMap(), () => new Error('a')]) {
    const next = make();
    expect(reconcile([make()], [next])[0]).toBe(next);
  }
});

test('__proto__ is a field like any other, and the new state is not written to', () => {
  const [previous, next] = [1, 2].map((n) => JSON.parse(`{"__proto__":{"a":1},"n":${n}}`));
  const result = reconcile(previous, Object.freeze(next));
  expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
  expect(Object.getOwnPropertyDescriptor(result, '__proto__').value).toBe(previous.__proto__);
  expect(Object.isFrozen(result)).toBe(true);
});

test('a cycle or a very deep value is a RangeError that says so, unless both share it', () => {
  const inMap = (next) => PersistentLinkedMap.from({ next });
  for (const make of [
    cyclic,
    (n) => nested(1e5, n),
    (n) => nested(1e5, n, (x) => [x]),
    (n) => nested(2000, n, inMap),
  ]) {
    expect(() => reconcile(make(1), make(1))).toThrow(/contains itself, or is nested/);
    const shared = make(1);
    expect(reconcile({ shared, n: 1 }, { shared, n: 2 }).shared).toBe(shared);
  }
  const deep = nested(490, 1, inMap);
  expect(reconcile(deep, nested(490, 1, inMap))).toBe(deep);
});
