import { setImmediate } from 'node:timers/promises';
import { Collections, HashMap, synchronized, TreeMap } from 'evermap';
import { expect, test } from 'vitest';
import { range } from '../support/keys.js';

async function countTo20(guard) {
  const map = new HashMap({ count: 0 });
  async function increment() {
    const count = map.get('count');
    await setImmediate();
    map.put('count', count + 1);
  }
  await Promise.all(range(20).map(() => guard(map, increment)));
  return map.get('count');
}

test('tasks that would lose updates at an await are kept apart', async () => {
  expect(await countTo20((_, task) => task())).toBe(1);
  expect(await countTo20(synchronized)).toBe(20);
});

test('the lock is fair, and a throw releases it', async () => {
  const [lock, order] = [{}, []];
  const tasks = [
    async () => (await setImmediate(), order.push(1), Promise.reject(new Error('late'))),
    () => (order.push(2), JSON.parse('{')),
    () => order.push(3),
  ];
  const results = await Promise.allSettled(tasks.map((task) => synchronized(lock, task)));
  expect(order).toEqual([1, 2, 3]);
  expect(results.map(({ value, reason }) => value ?? reason.name)).toEqual([
    'Error',
    'SyntaxError',
    3,
  ]);
});

async function waitsFor(first, second) {
  let finished = false;
  const holding = synchronized(first, async () => (await setImmediate(), (finished = true)));
  const waited = await synchronized(second, () => finished);
  await holding;
  return waited;
}

test('a synchronized map is one lock with its views, and other objects are their own', async () => {
  const map = Collections.synchronizedNavigableMap(new TreeMap({ a: 1 }));
  expect(await waitsFor(map, map.keySet())).toBe(true);
  expect(await waitsFor(map.headMap('z').entrySet(), map.values())).toBe(true);
  expect(await waitsFor(map, Collections.synchronizedMap(new HashMap()))).toBe(false);
  expect([map.put('a', 2), map.keySet().remove('a'), map.size()]).toEqual([1, true, 0]);
});

test('a lock must be an object', () => {
  expect(() => synchronized('name', () => {})).toThrow('the string "name"');
  expect(() => synchronized(null, () => {})).toThrow('null');
});
