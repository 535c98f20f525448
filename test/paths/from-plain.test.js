import { fromPlain, PersistentHashMap, PersistentLinkedMap, toPlain } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';

test('toPlain gives back any JSON that fromPlain took', () => {
  fc.assert(
    fc.property(fc.json({ depthSize: 'medium' }), (text) => {
      const value = JSON.parse(text);
      expect(JSON.stringify(toPlain(fromPlain(value)))).toBe(JSON.stringify(value));
    }),
  );
});

test('each plain object becomes a linked map, and other values stay as they are', () => {
  const [date, map] = [new Date(0), PersistentHashMap.from({ row: {} })];
  const bare = Object.assign(Object.create(null), { date, map });
  const result = fromPlain({ z: [bare], ['__proto__']: {} });
  checkMap(result);
  expect([...result.keys()]).toEqual(['z', '__proto__']);
  const [inner] = result.get('z');
  expect(inner).toBeInstanceOf(PersistentLinkedMap);
  expect(inner.get('date')).toBe(date);
  expect(inner.get('map')).toBe(map);
});

test('a cycle is refused', () => {
  const ring = { items: [] };
  ring.items.push(ring);
  expect(() => fromPlain(ring)).toThrow('contains itself');
});
