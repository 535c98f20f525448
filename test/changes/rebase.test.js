import {
  deepDiff,
  deepPatch,
  Equivalence,
  merge3,
  MergeConflictError,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentLinkedSet,
  PersistentTreeMap,
  rebase,
} from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { cyclic, linked, nested, orderOf, render, store } from './states.js';

const unordered = (state) =>
  render({ ...state, linked: PersistentTreeMap.from(state.linked), set: [...state.set].sort() });

test('a rebase makes the changes that a diff lists, and a copy of the start becomes the end', () => {
  fc.assert(
    fc.property(store, store, store, (from, to, onto) => {
      const result = rebase(from, to, onto);
      expect(unordered(result)).toBe(unordered(deepPatch(onto, deepDiff(from, to))));
      checkMap(result.linked);
      const copy = { ...from, linked: PersistentLinkedMap.from([...from.linked]) };
      expect(render(rebase(from, to, copy))).toBe(render(to));
      expect(rebase(from, to, from)).toBe(to);
      expect(rebase(from, copy, onto)).toBe(onto);
    }),
    { numRuns: 300 },
  );
});

test('the change wins where both changed a place, and an edit to a missing row is dropped', () => {
  const from = PersistentHashMap.from({ a: { x: 1, y: 1 }, b: { x: 1 }, c: { x: 1 }, d: 1 });
  const to = from.setAll({ a: { x: 2, y: 1 }, b: { x: 2 }, d: 2 }).delete('c');
  const onto = from.setAll({ a: { x: 9, y: 9 }, c: { x: 9 } }).deleteAll(['b', 'd']);
  expect([...rebase(from, to, onto)]).toEqual([['a', { x: 2, y: 9 }]]);
});

test('a copy of a value is no change, so it overwrites nothing', () => {
  const onto = { tags: ['theirs'], n: 1 };
  expect(rebase({ tags: ['a'], n: 1 }, { tags: ['a'], n: 2 }, onto)).toEqual({
    tags: ['theirs'],
    n: 2,
  });
});

test('another order inside an array is a change', () => {
  const [ab, ba, x] = ['ab', 'ba', 'x'].map((keys) => [linked(keys)]);
  expect(rebase(ab, ba, x)).toBe(ba);
  expect(rebase(x, ba, ab)).toBe(ba);
});

test('a change inside a map is dropped if something else has taken the place of the map', () => {
  for (const onto of [null, { a: 0 }, PersistentLinkedSet.from(['a'])]) {
    expect(rebase(linked('a'), linked('ab'), onto)).toBe(onto);
  }
});

test('a new value leaves the key as it is in `onto`', () => {
  const mapOf = (key) =>
    PersistentHashMap.from([[key, 0]], { equivalence: Equivalence.structural });
  const [from, key] = [mapOf([1]), [1]];
  const [entry] = rebase(from, from.set([1], 1), mapOf(key));
  expect(entry[0]).toBe(key);
  expect(entry[1]).toBe(1);
});

test('the change is made on a map of another kind too', () => {
  const result = rebase(linked('ba'), linked('bc'), PersistentTreeMap.from(linked('xab')));
  expect([result[Symbol.toStringTag], orderOf(result)]).toEqual(['PersistentTreeMap', 'bcx']);
});

test.each([
  ['an added row goes last, after those that others added', 'abcn', 'abcx', 'abcxn'],
  ['a row goes before its follower', 'anbc', 'axbc', 'axnbc'],
  ['a row whose follower is gone goes after its other neighbour', 'anbc', 'xac', 'xanc'],
  ['a row that both added stays where it is', 'abcn', 'abcnx', 'abcnx'],
  ['a move wins over another move', 'bca', 'bac', 'bca'],
])('%s', (_, to, onto, expected) => {
  expect(orderOf(rebase(linked('abc'), linked(to), linked(onto)))).toBe(expected);
});

test('a cycle or a very deep value is taken whole from where the merge stops', () => {
  expect(rebase(cyclic(1), cyclic(2), cyclic(3)).self.n).toBe(2);
  for (const wrap of [(next) => ({ next }), (next) => PersistentLinkedMap.from({ next })]) {
    let value = rebase(...[1, 2, 3].map((n) => nested(5000, n, wrap)));
    while (typeof value === 'object') value = value.next ?? value.get('next');
    expect(value).toBe(2);
  }
});

test('merge3 takes each value whole, where rebase merges its fields', () => {
  const base = PersistentHashMap.from({ row: { a: 0, b: 0 } });
  const [ours, theirs] = [base.set('row', { a: 1, b: 0 }), base.set('row', { a: 0, b: 1 })];
  expect(rebase(base, theirs, ours).get('row')).toEqual({ a: 1, b: 1 });
  expect(() => merge3(base, ours, theirs)).toThrow(MergeConflictError);
  expect(() => merge3(base, ours, theirs)).toThrow('the string "row". Pass merge3');
});
