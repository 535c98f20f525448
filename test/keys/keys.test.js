import {
  ClassCastException,
  Comparator,
  compare,
  equals,
  Equivalence,
  hashCode,
  NullPointerException,
} from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hashKeys, Key, OrderedKey, sortedKeys } from '../support/keys.js';

// The numbers are those that JDK 17 prints.
test.each([
  ['', 0],
  ['Aa', 2112],
  ['hello world', 1794106052],
  ['polygenelubricants', -2147483648],
  ['😀é', 54960102],
  [-1, -1],
  [-0, 0],
  [2 ** 31, -2147483648],
  [-(2 ** 40) - 7, 262],
  [2 ** 53 - 1, -2097152],
  [2 ** 53, 1128267776],
  [0.1, -1507852285],
  [NaN, 2146959360],
  [-Infinity, -1048576],
  [-1n, 0],
  [123456789012345678n, -1484363771],
  [true, 1231],
  [false, 1237],
  [new Date(1700000000000), -807048821],
  [new Date(-1), 0],
  [null, 0],
  [undefined, 0],
])('%o hashes as in Java', (value, hash) => {
  expect(hashCode(value)).toBe(hash);
});

test('a string of any length hashes by the definition in String.hashCode', () => {
  const byDefinition = (text) => text.split('').reduce((h, c) => (h * 31 + c.charCodeAt(0)) | 0, 0);
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => hashCode(text) === byDefinition(text)),
  );
});

test('all bits of a wide bigint count', () => {
  expect(new Set([1n << 64n, 1n << 129n, 1n << 194n, -(1n << 67n)].map(hashCode)).size).toBe(4);
});

test('keys are equal just when the key table says so, and then hash alike', () => {
  for (const [i, make] of hashKeys.entries()) {
    expect(hashCode(make())).toBe(hashCode(make()) | 0);
    for (const [j, makeOther] of hashKeys.entries())
      expect(equals(make(), makeOther())).toBe(i === j);
  }
  expect(equals(0, -0)).toBe(true);
  expect(equals(new Date(NaN), new Date(NaN))).toBe(true);
});

test("an object's own hash is forced to 32 bits", () => {
  expect(hashCode(new Key(1, 2 ** 32 + 5.5))).toBe(5);
});

test('hashing by identity never writes to the key', () => {
  const key = {};
  expect(hashCode(key)).not.toBe(hashCode(Object.freeze({})));
  expect(Reflect.ownKeys(key)).toEqual([]);
});

test('the natural order sorts each kind of key', () => {
  for (const family of sortedKeys) {
    for (const [i, a] of family.entries()) {
      for (const [j, b] of family.entries())
        expect(Math.sign(compare(a(), b()))).toBe(Math.sign(i - j));
    }
  }
});

test('keys of different kinds do not compare, and the error names both', () => {
  expect(() => compare(1, '1')).toThrow(ClassCastException);
  expect(() => compare(1, '1')).toThrow('the number 1 with the string "1"');
  expect(() => compare(1n, 1)).toThrow(/bigint 1 with the number/);
  expect(() => compare(new OrderedKey(1), new Date())).toThrow(
    /OrderedKey with an instance of Date/,
  );
  expect(() => compare([], () => {})).toThrow(/array.*function/);
  expect(() => compare(null, 1)).toThrow(NullPointerException);
  expect(() => compare('a', undefined)).toThrow(NullPointerException);
  expect(() => compare({ compareTo: () => true }, { compareTo() {} })).toThrow(/boolean true/);
});

test('the identity equivalence ignores methods', () => {
  const key = new Key(1, 777_777);
  expect(Equivalence.identity.equals(key, new Key(1))).toBe(false);
  expect(Equivalence.identity.equals(NaN, NaN)).toBe(true);
  expect(Equivalence.identity.hash(key)).not.toBe(777_777);
});

test('the structural equivalence looks into arrays and plain objects', () => {
  const { equals: same, hash } = Equivalence.structural;
  const [a, b] = [
    [1, { x: new Key(1), y: [] }],
    [1, { y: [], x: new Key(1) }],
  ];
  expect([same(a, b), hash(a) === hash(b)]).toEqual([true, true]);
  const different = [
    [],
    [undefined],
    [1, 2],
    [2, 1],
    {},
    { a: undefined },
    { b: undefined },
    { 0: 1, 1: 2 },
  ];
  for (const x of different)
    for (const y of different) expect(same(x, structuredClone(y))).toBe(x === y);
});

test('comparators combine', () => {
  const sorted = (items, comparator) =>
    items
      .map((item) => [item])
      .sort(([a], [b]) => comparator(a, b))
      .flat();
  const byLength = Comparator.comparing((word) => word.length);
  expect(sorted([2, 10, 1], Comparator.naturalOrder())).toEqual([1, 2, 10]);
  expect(sorted([2, 10, 1], Comparator.reverseOrder())).toEqual([10, 2, 1]);
  expect(sorted(['b', 'aaa', 'cc'], Comparator.reverseOrder(byLength))).toEqual(['aaa', 'cc', 'b']);
  expect(sorted([2, null, 1, undefined], Comparator.nullsFirst())).toEqual([undefined, null, 1, 2]);
  expect(sorted([undefined, 2, null, 1], Comparator.nullsLast())).toEqual([1, 2, null, undefined]);
  expect(Comparator.reverseOrder(Comparator.reverseOrder())).toBe(compare);
});
