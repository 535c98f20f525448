import { combineReducers } from '@reduxjs/toolkit';
import { persistOptions } from 'evermap/redux';
import { persistReducer } from 'redux-persist';
import { expect, test, vi } from 'vitest';
import { add, counter, disk, KEY, launch, logged, storage } from './persisted-app.js';

const never = () => new Promise(() => {});
const start = (config) =>
  launch(persistReducer({ key: 'app', storage, ...config }, combineReducers({ counter })));

test.each([
  [
    'reading',
    () => ({
      storage: { ...storage, getItem: vi.fn(storage.getItem).mockImplementationOnce(never) },
    }),
  ],
  ['migrating', () => ({ migrate: never })],
])(
  "a flush right after %s timed out keeps the text, though redux-persist's timer was first",
  async (_, stall) => {
    await (await start(persistOptions())).run(add);
    const text = disk.get(KEY);

    const options = persistOptions();
    // As after a pause for garbage collection, between the start of its timer and the load.
    const getStoredState = (config) => (vi.advanceTimersByTime(30), options.getStoredState(config));
    const flushed = start({ ...options, getStoredState, ...stall() }).then(({ run }) => run());
    await vi.advanceTimersByTimeAsync(4975);
    await flushed;
    expect([disk.get(KEY), logged.join()]).toEqual([
      text,
      expect.stringContaining('within 5000 ms'),
    ]);
  },
);
