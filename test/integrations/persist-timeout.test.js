// redux-persist starts its timer before it calls us, so ours can only be near it.
import { combineReducers } from '@reduxjs/toolkit';
import { persistOptions } from 'evermap/redux';
import { persistReducer } from 'redux-persist';
import { describe, expect, test, vi } from 'vitest';
import { add, counter, disk, KEY, launch, logged, storage } from './persisted-app.js';

const after = (delay, value) => new Promise((resolve) => setTimeout(resolve, delay, value));
const persisted = (config) =>
  persistReducer({ key: 'app', storage, ...config }, combineReducers({ counter }));
const start = (config) => launch(persisted(config));
const savedCount = async (key = 'app') => (await start({ ...persistOptions(), key })).state.counter;

/** Options whose load starts 30 ms after redux-persist's timer, as after a garbage collection. */
function lateOptions() {
  const options = persistOptions();
  const getStoredState = (config) => (vi.advanceTimersByTime(30), options.getStoredState(config));
  return { ...options, getStoredState };
}

describe.each([
  [
    'reading',
    (delay) => {
      const slowly = async (key) => after(delay, await storage.getItem(key));
      const getItem = vi.fn(storage.getItem).mockImplementationOnce(slowly);
      return { storage: { ...storage, getItem } };
    },
  ],
  ['migrating', (delay) => ({ migrate: (state) => after(delay, state) })],
])('when %s is slow', (_, slow) => {
  test.each([
    ['ends after both timers', 9000, {}],
    ['ends between the timers', 4971, { throttle: 100 }],
    ["ends between the timers, with the app's own reconciler", 4990, { stateReconciler: (s) => s }],
  ])('the text is kept if it %s', async (_, delay, config) => {
    await (await start(persistOptions())).run(add);
    const text = disk.get(KEY);

    const launching = start({ ...lateOptions(), ...slow(delay), ...config });
    await vi.advanceTimersByTimeAsync(10_000);
    const { state, run } = await launching;
    await run(add, add);
    expect([state.counter, disk.get(KEY)]).toEqual([0, text]);
    expect(logged.join()).toContain('within 5000 ms');
  });

  test('a flush at the moment of the timeout keeps the text', async () => {
    await (await start(persistOptions())).run(add);
    const text = disk.get(KEY);

    const flushed = start({ ...lateOptions(), ...slow(9000) }).then(({ run }) => run());
    await vi.advanceTimersByTimeAsync(4975);
    await flushed;
    expect(disk.get(KEY)).toBe(text);
    expect(logged.join()).toContain('within 5000 ms');
  });

  test.each([
    ['our reconciler', 1, {}],
    ["the app's own reconciler", 1, { stateReconciler: (saved) => saved }],
    ['nothing saved', 0, {}],
  ])('saving goes on if it ends just in time, with %s', async (_, count, config) => {
    if (count) await (await start(persistOptions())).run(add);

    const launching = start({ ...persistOptions(), ...slow(4990), ...config });
    await vi.advanceTimersByTimeAsync(10_000);
    await (await launching).run(add);
    expect([await savedCount(), logged]).toEqual([count + 1, []]);
  });

  test('a save of another config with the same options is not taken for the timeout', async () => {
    await (await start(persistOptions())).run(add);

    const options = persistOptions();
    const other = persisted({ ...options, key: 'other', migrate: (state) => after(4900, state) });
    const launching = launch(
      combineReducers({ app: persisted({ ...options, ...slow(4990) }), other }),
    );
    await vi.advanceTimersByTimeAsync(10_000);
    await (await launching).run(add);
    expect([await savedCount(), await savedCount('other'), logged]).toEqual([2, 1, []]);
  });
});

test('a migration that drops the saved state just in time is obeyed', async () => {
  await (await start(persistOptions())).run(add, add);

  const launching = start({ ...persistOptions(), migrate: () => after(4990) });
  await vi.advanceTimersByTimeAsync(10_000);
  await (await launching).run(add);
  expect([await savedCount(), logged]).toEqual([1, []]);
});
