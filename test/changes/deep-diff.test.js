import {
  deepDiff,
  deepPatch,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentLinkedSet,
  reconcile,
} from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numbered } from '../support/keys.js';
import { nodeSpy } from '../support/nodes.js';
import { anything, cyclic, linked, nested, orderOf, render, store } from './states.js';

test('patching with a diff gives the other state, order included, also after JSON', () => {
  fc.assert(
    fc.property(store, store, fc.boolean(), (a, other, isVersion) => {
      const b = isVersion ? reconcile(a, other) : other;
      const changes = deepDiff(a, b);
      expect(render(deepPatch(a, changes))).toBe(render(b));
      expect(render(deepPatch(a, JSON.parse(JSON.stringify(changes))))).toBe(render(b));
    }),
    { numRuns: 300 },
  );
});

test('that holds for any two values, and only equal values have no changes', () => {
  fc.assert(
    fc.property(anything, anything, (a, b) => {
      const [before, changes] = [render(a), deepDiff(a, b)];
      expect([render(deepPatch(a, changes)), render(a)]).toEqual([render(b), before]);
      expect(changes.length === 0).toBe(before === render(b));
    }),
    { numRuns: 1000 },
  );
});

test('changes go field by field, and an array is one value', () => {
  const rows = PersistentHashMap.from([[1, { a: 1, b: 1, tags: ['x'], same: [{}] }]]);
  expect(
    deepDiff({ rows }, { rows: rows.set(1, { a: 2, c: 1, tags: ['y'], same: [{}] }) }),
  ).toStrictEqual([
    { type: 'update', path: ['rows', 1, 'a'], previous: 1, value: 2 },
    { type: 'remove', path: ['rows', 1, 'b'], previous: 1 },
    { type: 'update', path: ['rows', 1, 'tags'], previous: ['x'], value: ['y'] },
    { type: 'add', path: ['rows', 1, 'c'], value: 1 },
  ]);
});

test('an add or a move in a linked map names the key that follows, if there is one', () => {
  const map = linked('abc');
  expect(deepDiff(map, map.setBefore('b', 'c', 0))).toStrictEqual([
    { type: 'move', path: ['c'], before: 'b' },
  ]);
  expect(deepDiff(map, map.setLast('a', 0))).toStrictEqual([{ type: 'move', path: ['a'] }]);
  expect(deepDiff(map, map.set('x', 1).set('y', 2))).toStrictEqual([
    { type: 'add', path: ['y'], value: 2 },
    { type: 'add', path: ['x'], value: 1, before: 'y' },
  ]);
  const set = PersistentLinkedSet.from('ab');
  expect(deepDiff(set, set.addFirst('x').delete('b'))).toStrictEqual([
    { type: 'remove', path: ['b'], previous: 'b' },
    { type: 'add', path: ['x'], value: 'x', before: 'a' },
  ]);
});

test('a diff of two versions reads only the nodes that they do not share', () => {
  const map = PersistentLinkedMap.from(numbered(20_000));
  const { watch, visited } = nodeSpy();
  expect(deepDiff(watch(map), watch(map.setBefore(7, 15_000, 'x')))).toHaveLength(2);
  expect(visited.size).toBeLessThan(60);
});

test('a change to something that is missing is skipped', () => {
  const root = { rows: linked('ab'), none: null };
  const changes = [
    { type: 'update', path: ['rows', 'x', 'title'], value: 1 },
    { type: 'add', path: ['gone', 'x'], value: 1 },
    { type: 'add', path: ['none', 'x'], value: 1 },
    { type: 'update', path: ['rows', 'x'], value: 1 },
    { type: 'remove', path: ['rows', 'x'] },
    { type: 'move', path: ['rows', 'x'], before: 'a' },
    { type: 'move', path: ['rows', 'a'], before: 'x' },
  ];
  expect(deepPatch(root, changes)).toBe(root);
  expect(orderOf(deepPatch(root.rows, [{ type: 'add', path: ['y'], value: 0, before: 'x' }]))).toBe(
    'aby',
  );
});

test('no path reaches a prototype', () => {
  const add = (...path) => ({ type: 'add', path, value: { polluted: true } });
  const root = {};
  expect(deepPatch(root, [add('__proto__', 'x'), add('constructor', 'prototype', 'x')])).toBe(root);
  const patched = deepPatch(root, [add('__proto__')]);
  expect([Object.keys(patched), patched.polluted, {}.x]).toEqual([
    ['__proto__'],
    undefined,
    undefined,
  ]);
});

test.each([
  [[{ type: 'replace', path: [] }], /type of a change/],
  [[null], /type of a change/],
  [[{ type: 'add', path: '/a' }], /path of a change/],
  [[{ type: 'remove', path: [] }], /one step or more/],
  [[{ type: 'update', path: ['list', 0], value: 1 }], /leads into an array/],
  [undefined, /changes must be iterable/],
])('%j is refused', (changes, message) => {
  expect(() => deepPatch({ list: [0] }, changes)).toThrow(message);
});

test('a cycle or a very deep value gets a result or a RangeError that says so', () => {
  expect(() => deepDiff(cyclic(1), cyclic(2))).toThrow(/contains itself/);
  expect(() => deepDiff(nested(1e5, 1), nested(1e5, 2))).toThrow(/nested over 500 levels/);
  expect(deepDiff([cyclic(1), nested(1e5, 1)], [cyclic(1), nested(1e5, 1)])).toEqual([]);
  const endless = { type: 'remove', path: Array(1e5).fill('self') };
  expect(() => deepPatch(cyclic(1), [endless])).toThrow(/contains itself/);
  const [a, b] = [1, 2].map((n) => nested(490, n, (next) => PersistentLinkedMap.from({ next })));
  expect(deepDiff(deepPatch(a, deepDiff(a, b)), b)).toEqual([]);
});
