import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { numbered } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

/** A value with `equals` and no `hashCode`. */
class Money {
  constructor(cents) {
    this.cents = cents;
  }

  equals(other) {
    if (!(other instanceof Money)) throw new TypeError('not money');
    if (other.cents < 0) throw new RangeError('in debt');
    return other.cents === this.cents;
  }
}

describe.each(mapKinds)('a $name map', ({ Map }) => {
  const large = Map.from(numbered(200).map(([n]) => [n, `v${n}`]));
  const pairs = [...large];

  test('getOr falls back only for a missing key', () => {
    const map = Map.from({ a: null, b: undefined, c: 0 });
    expect([...'abcd'].map((key) => map.getOr(key, 'none'))).toEqual([null, undefined, 0, 'none']);
  });

  test('updateIfPresent changes only an entry that is there', () => {
    const map = Map.from({ a: undefined });
    const change = vi.fn((value, key) => `${key}=${value}`);
    expect(map.updateIfPresent('b', change)).toBe(map);
    expect(change).not.toHaveBeenCalled();
    expect([...map.updateIfPresent('a', change)]).toEqual([['a', 'a=undefined']]);
    expect(map.updateIfPresent('a', (value) => value)).toBe(map);
  });

  test('find, some and every go in order, and stop at the entry that decides', () => {
    const [wanted] = pairs[70];
    for (const [name, stopsOn, result] of [
      ['find', true, pairs[70]],
      ['some', true, true],
      ['every', false, false],
    ]) {
      const test = vi.fn((_, key) => (key === wanted) === stopsOn);
      expect(large[name](test)).toEqual(result);
      expect(test.mock.calls).toEqual(pairs.slice(0, 71).map(([key, value]) => [value, key]));
    }
  });

  test('find, some and every answer when no entry decides', () => {
    for (const map of [large, large.clear()]) {
      expect([map.find(() => 0), map.some(() => 0), map.every(() => 1)]).toEqual([
        undefined,
        false,
        true,
      ]);
    }
  });

  test('reduce folds in order', () => {
    expect(large.reduce((list, value, key) => [...list, [key, value]], [])).toEqual(pairs);
    expect(large.clear().reduce(() => 1, 'initial')).toBe('initial');
  });

  test.each(['find', 'some', 'every', 'reduce'])('%s refuses what is no function', (name) => {
    expect(() => large.clear()[name]('x')).toThrow('must be a function');
  });

  test('values that have only equals are compared by it, and equal maps hash alike', () => {
    for (const make of [(n) => new Money(n), (n) => Buffer.from([n])]) {
      const map = Map.from({ a: make(1) });
      for (const kind of mapKinds) {
        const same = kind.Map.from({ a: make(1) });
        expect([map.equals(same), map.hashCode()]).toEqual([true, same.hashCode()]);
        expect(map.equals(kind.Map.from({ a: make(2) }))).toBe(false);
      }
    }
  });

  test('values of different types are unequal, even if their equals refuses the question', () => {
    const values = [new Money(1), Buffer.from([1]), Uint8Array.of(1), {}, new Date(1), 1, null];
    for (const a of values)
      for (const b of values) expect(Map.from({ a }).equals(Map.from({ a: b }))).toBe(a === b);
  });

  test('a fault in the equals of a value is not hidden', () => {
    const [a, b] = [1, -1].map((cents) => Map.from({ a: new Money(cents) }));
    expect(() => a.equals(b)).toThrow('in debt');
  });

  test('any object with getKey and getValue is an entry', () => {
    expect([...Map.from([{ getKey: () => 'a', getValue: () => 1 }])]).toEqual([['a', 1]]);
    expect(() => Map.from([{ getKey: () => 'a' }])).toThrow('item 0 must be a [key, value] pair');
  });

  test('process.env and an object of another realm are sources, and an instance is not', () => {
    expect(Object.fromEntries(Map.from(process.env))).toEqual({ ...process.env });
    expect(Map.from(runInNewContext('({ a: 1 })')).get('a')).toBe(1);
    expect(() => Map.from(new Money(1))).toThrow('got an instance of Money');
  });
});

test.each(mapKinds.slice(0, 2))('a $name map still needs hashCode of a key', ({ Map }) => {
  expect(Map.from([[new Money(1), 'a']]).has(new Money(1))).toBe(false);
});

test.each(mapKinds)(
  'alter on a $name map asks once, and keeps the map if nothing changes',
  ({ Map }) => {
    for (const size of [0, 3, 300]) {
      const map = Map.from(Array(size).fill(null).entries());
      const calls = [];
      for (const key of [2, -1]) {
        expect(map.alter(key, (...args) => (calls.push(args), args[0]))).toBe(map);
      }
      expect(calls).toEqual([
        [size > 0 ? null : undefined, 2],
        [undefined, -1],
      ]);
      expect(() => map.alter(2, () => JSON.parse('?'))).toThrow(SyntaxError);
      expect(() => map.alter(2)).toThrow('must be a function');
      expect([map.alter(2, () => 0).get(2), map.size]).toEqual([0, size]);
    }
  },
);
