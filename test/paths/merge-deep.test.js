import {
  mergeDeep,
  PersistentHashMap,
  PersistentLinkedSet,
  PersistentTreeMap,
  toPlain,
} from 'evermap';
import fc from 'fast-check';
import { fromJS } from 'immutable';
import { expect, test } from 'vitest';
import { cyclic, nested } from '../changes/states.js';

test('objects merge as they do in Immutable.js', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.dictionary(
      fc.constantFrom('a', 'b', 'c'),
      fc.oneof({ maxDepth: 3 }, fc.nat(2), tie('value')),
      { noNullPrototype: true },
    ),
  }));
  fc.assert(
    fc.property(value, value, (root, fields) => {
      const expected = fromJS(root).mergeDeep(fromJS(fields)).toJS();
      expect(mergeDeep(root, fields)).toEqual(expected);
      expect(toPlain(mergeDeep(PersistentHashMap.from(root), fields))).toEqual(expected);
    }),
  );
});

test('a map keeps its kind, and takes objects and maps', () => {
  const root = { rows: PersistentTreeMap.from([[2, { a: 1, b: 1 }]]) };
  const { rows } = mergeDeep(root, {
    rows: new Map([
      [2, { a: 2 }],
      [1, { a: 0 }],
    ]),
  });
  expect([...rows]).toEqual([
    [1, { a: 0 }],
    [2, { a: 2, b: 1 }],
  ]);
  expect(mergeDeep(root.rows, [[2, { b: 3 }]]).get(2)).toEqual({ a: 1, b: 3 });
});

test('arrays, sets and null replace, and what does not change keeps its reference', () => {
  const root = { list: [1], set: PersistentLinkedSet.from('a'), kept: { a: 1 }, gone: { a: 1 } };
  const fields = { list: [2], set: PersistentLinkedSet.from('b'), kept: { a: 1 }, gone: null };
  expect(mergeDeep(root, fields)).toEqual(fields);
  expect(mergeDeep(root, fields).kept).toBe(root.kept);
  expect(mergeDeep(root, { kept: { a: 1 } })).toBe(root);
});

test('__proto__ and constructor are fields like any other', () => {
  const text = '{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}}';
  const merged = mergeDeep({}, JSON.parse(text));
  expect([JSON.stringify(merged), merged.x, {}.x]).toEqual([text, undefined, undefined]);
});

test('what cannot be merged is refused', () => {
  expect(() => mergeDeep([], {})).toThrow(/root must be a plain object or a persistent map/);
  expect(() => mergeDeep({}, [])).toThrow(/fields must be a plain object/);
  expect(() => mergeDeep(cyclic(1), cyclic(2))).toThrow(/contains itself/);
  expect(() => mergeDeep(nested(1e5, 1), nested(1e5, 2))).toThrow(/nested over/);
});

test('a map is merged into an object, whose other fields stay', () => {
  const { from } = PersistentHashMap;
  for (const map of [from({ b: from({ x: 5 }) }), new Map([['b', { x: 5 }]])]) {
    const root = { a: { b: { x: 1, y: 1 }, c: 2 } };
    expect(mergeDeep(root, { a: map })).toStrictEqual({ a: { b: { x: 5, y: 1 }, c: 2 } });
  }
  for (const keys of [[[0, 4]], [1, '1']]) {
    const map = from(keys.map((key) => [key, 0]));
    expect(() => mergeDeep({ a: { c: 2 } }, { a: map })).toThrow('distinct property names');
    expect(mergeDeep({ a: {} }, { a: map }).a).toBe(map);
  }
});
