import { runInNewContext } from 'node:vm';
import * as evermap from 'evermap';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

const { ClassCastException, Comparator, compare, equals, hashCode } = evermap;
const { PersistentHashMap, PersistentTreeMap, TreeMap } = evermap;

afterEach(() => vi.useRealTimers());

describe.each(mapKinds)('dates in a $name map', ({ Map }) => {
  test('a date of another realm is the same key', () => {
    const foreign = runInNewContext('new Date(5)');
    expect(foreign).not.toBeInstanceOf(Date);
    expect(Map.from([[foreign, 1]]).get(new Date(5))).toBe(1);
    expect(Map.from([[new Date(5), 1]]).get(foreign)).toBe(1);
  });

  test.each([
    ['a set clock', () => vi.setSystemTime(0)],
    ['fake timers', () => vi.useFakeTimers()],
  ])('a date stays the same key under %s, and afterwards', (_, fake) => {
    const before = new Date(5);
    const first = Map.from([[before, 'before']]);
    fake();
    const during = new Date(6);
    const map = first.set(during, 'during');
    const read = () => [before, new Date(5), during, new Date(6)].map((key) => map.get(key));
    expect(read()).toEqual(['before', 'before', 'during', 'during']);
    vi.useRealTimers();
    expect(read()).toEqual(['before', 'before', 'during', 'during']);
  });
});

test('a date is known by what it is, not by what it calls itself', () => {
  class Tagged extends Date {
    get [Symbol.toStringTag]() {
      return 'Tagged';
    }
  }
  const proxy = new Proxy(new Date(5), { get: (date, name) => date[name]?.bind(date) });
  for (const date of [new Tagged(5), proxy]) {
    expect([equals(date, new Date(5)), hashCode(date)]).toEqual([true, 5]);
  }
  const impostor = { getTime: () => 5, [Symbol.toStringTag]: 'Date' };
  for (const other of [impostor, Object.create(Date.prototype)]) {
    expect(equals(other, new Date(5))).toBe(false);
    expect(() => compare(other, new Date(5))).toThrow(ClassCastException);
  }
});

describe('a key is the same as itself', () => {
  const subtract = (a, b) => a - b;
  const keys = [Infinity, ...range(100), -Infinity];

  test.each([
    ['a - b', subtract],
    ['its reverse', Comparator.reverseOrder(subtract)],
    ['a comparator that never gives 0', (a, b) => (a < b ? -1 : 1)],
  ])('under %s', (_, comparator) => {
    const pairs = keys.map((key) => [key, String(key)]);
    const loaded = PersistentTreeMap.from([...pairs, ...pairs], { comparator });
    const grown = pairs.reduce((map, pair) => map.set(...pair), loaded.clear());
    const java = new TreeMap(comparator);
    java.putAll(pairs);
    expect([loaded.size, loaded.diff(grown)]).toEqual([keys.length, []]);
    for (const [key, value] of pairs) {
      expect([grown.get(key), java.get(key)]).toEqual([value, value]);
      expect(grown.floor(key)).toEqual([key, value]);
      expect(grown.set(key, '').size).toBe(keys.length);
      expect(grown.delete(key).size).toBe(keys.length - 1);
    }
  });

  test('under its own compareTo, and as the part that a comparator picks', () => {
    const never = { at: Infinity, compareTo: (other) => Infinity - other.at };
    expect(compare(never, never)).toBe(0);
    expect(Comparator.comparing(({ at }) => at, subtract)(never, { ...never })).toBe(0);
  });

  test('under an equivalence that uses ===', () => {
    const equivalence = { equals: (a, b) => a === b, hash: () => 1 };
    expect(PersistentHashMap.from([[NaN, 1]], { equivalence }).get(NaN)).toBe(1);
  });

  test('but a comparator may still tell 0 from -0, or refuse a key', () => {
    const comparator = (a, b) => a - b || Object.is(b, -0) - Object.is(a, -0);
    expect(PersistentTreeMap.empty({ comparator }).set(0, 1).set(-0, 2).size).toBe(2);
    expect(() => new TreeMap((a, b) => a.length - b.length).put(null, 1)).toThrow(TypeError);
  });
});
