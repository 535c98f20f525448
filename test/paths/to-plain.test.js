import { runInNewContext } from 'node:vm';
import { HashMap, Optimistic, PersistentHashMap, toPlain, TreeSet, UndoHistory } from 'evermap';
import { expect, test } from 'vitest';
import { mapKinds } from '../support/kinds.js';

test.each(mapKinds)('$name maps and sets become objects and arrays, at any depth', (kind) => {
  const row = { tags: kind.Set.from(['a']), java: new kind.JavaMap({ n: new TreeSet([2, 1]) }) };
  const plainRow = { tags: ['a'], java: { n: [1, 2] } };
  expect(toPlain({ list: [kind.Map.from([[7, row]]), row] })).toStrictEqual({
    list: [{ 7: plainRow }, plainRow],
  });
});

test('native maps and sets of any realm, views and histories are converted too', () => {
  const native = runInNewContext('new Map([["a", new Set([{ b: 1 }])]])');
  expect(toPlain(native)).toStrictEqual({ a: [{ b: 1 }] });
  expect(toPlain(new HashMap({ a: 1 }).values())).toStrictEqual([1]);
  expect(toPlain(UndoHistory.of(new Set([1])).push(2))).toStrictEqual({
    past: [[1]],
    present: 2,
    future: [],
  });
});

test('all else is left as it is', () => {
  for (const value of [null, undefined, 'a', 1n, new Date(0), new URL('a:b'), Uint8Array.of(1)])
    expect(toPlain([value])[0]).toBe(value);
});

test('a key called __proto__ becomes a property', () => {
  const plain = toPlain(PersistentHashMap.from([['__proto__', { a: 1 }]]));
  expect(JSON.stringify(plain)).toBe('{"__proto__":{"a":1}}');
  expect(Object.getPrototypeOf(plain)).toBe(Object.prototype);
});

test.each([[[0, 0]], [null], [true], [1n], [Symbol('a')]])('the key %o is refused', (key) => {
  expect(() => toPlain({ rows: [PersistentHashMap.from([[key, 1]])] })).toThrow(
    'keys of the map at ["rows", 0] must be strings or numbers',
  );
});

test('keys that would collide are refused', () => {
  const twins = PersistentHashMap.empty().set(1, undefined).set('1', undefined);
  expect(() => toPlain({ twins })).toThrow(/map at \["twins"\], the .*1.* would collide/);
});

test('a cycle is refused', () => {
  const row = {};
  row.siblings = PersistentHashMap.from({ me: row });
  expect(() => toPlain(row)).toThrow('value at ["siblings", "me"] contains itself');
});

test('an instance of a subclass of Map or Set is converted as one of those', () => {
  class Registry extends Map {}
  class Tags extends Set {}
  expect(toPlain(new Registry([['a', new Tags([1])]]))).toStrictEqual({ a: [1] });
});

test('an Optimistic becomes its two states and its pending edits', () => {
  const rows = PersistentHashMap.empty();
  const doc = Optimistic.of(rows).edit(rows.set('a', PersistentHashMap.from({ n: 1 })), {
    id: 'x',
  });
  expect(toPlain(doc)).toStrictEqual({
    confirmed: {},
    present: { a: { n: 1 } },
    pending: [{ id: 'x', changes: [{ type: 'add', path: ['a'], value: { n: 1 } }] }],
  });
});

test('nesting of any depth is converted', () => {
  const wraps = [(x) => [x], (x) => ({ 0: x }), (x) => PersistentHashMap.from([[0, x]])];
  let value = 'end';
  for (let level = 0; level < 30_000; level++) value = wraps[level % 3](value);

  let plain = toPlain(value);
  for (let level = 0; level < 30_000; level++) plain = plain[0];
  expect(plain).toBe('end');
});
