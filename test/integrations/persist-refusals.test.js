import { persistOptions } from 'evermap/redux';
import { createMigrate, createTransform, persistReducer } from 'redux-persist';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { disk, KEY, launch, logged, storage } from './persisted-app.js';

const unsavable = new (class Unregistered {})();
const set = (payload) => ({ type: 'set', payload });
const reducer = (state = {}, { type, payload }) =>
  type === 'set' ? { ...state, ...payload } : state;
const configOf = (more) => ({ key: 'app', storage, ...persistOptions(), ...more });
const start = (config = configOf()) => launch(persistReducer(config, reducer));
const loaded = async (config) => ({ ...(await start(config)).state, _persist: undefined });

beforeEach(async () => {
  await (await start()).run(set({ token: 'secret', note: 'old' }));
});

describe('once a slice has been refused', () => {
  test.each([
    ['an ordinary', () => storage],
    ['a frozen', () => Object.freeze(storage)],
  ])('%s storage keeps the text of that slice, and of no other', async (_, storageOf) => {
    const { run } = await start(configOf({ storage: storageOf() }));
    await run(set({ note: unsavable, count: 1 }));
    await run(set({ token: undefined, count: 2 }));
    expect(logged).toContainEqual(expect.stringMatching(/cannot be saved.*Unregistered/));
    expect(await loaded()).toEqual({ note: 'old', count: 2 });
  });

  test('a slice that the config leaves out is not written back', async () => {
    const tokenless = createTransform(() => undefined, undefined, { whitelist: ['token'] });
    for (const more of [{ blacklist: ['token'] }, { transforms: [tokenless] }]) {
      await (await start()).run(set({ token: 'secret' }));
      await (await start(configOf(more))).run(set({ note: unsavable }));
      expect(await loaded()).toEqual({ note: 'old' });
    }
  });

  test('its text is the newest that was saved, and it is saved again when it can be', async () => {
    const { run } = await start();
    await run(set({ note: 'newer' }));
    await run(set({ note: unsavable }));
    expect(disk.get(KEY)).toContain('newer');
    await run(set({ note: 'newest' }));
    expect(await loaded()).toEqual({ token: 'secret', note: 'newest' });
  });

  test('a logout and a purge leave nothing of the old text', async () => {
    const { run, persistor } = await start();
    await run(set({ note: unsavable }));
    await run(set({ token: undefined }));
    await persistor.purge();
    await run(set({ count: 1 }));
    expect(await loaded()).toEqual({ count: 1 });
  });

  test('a write that waits for its kept text does not undo a purge or a later write', async () => {
    const { run, persistor } = await start();
    await Promise.all([run(set({ note: unsavable })), run(set({ note: 'later' }))]);
    expect(disk.get(KEY)).toContain('later');
    await Promise.all([run(set({ note: unsavable })), persistor.purge()]);
    expect(disk.size).toBe(0);
  });

  test('configs that share their options each keep their own text', async () => {
    const shared = persistOptions();
    const nested = () => {
      const [a, b] = ['a', 'b'].map((key) => persistReducer({ key, storage, ...shared }, reducer));
      return (state = {}, action) => ({
        a: a(state.a, action.to === 'b' ? { type: 'other' } : action),
        b: b(state.b, action.to === 'a' ? { type: 'other' } : action),
      });
    };
    const notes = ['a', 'b'].map((to) => ({ ...set({ note: to }), to }));
    await (await launch(nested())).run(...notes);
    await (await launch(nested())).run(set({ note: unsavable, count: 1 }));
    expect((await launch(nested())).state).toMatchObject({
      a: { note: 'a', count: 1 },
      b: { note: 'b', count: 1 },
    });
  });

  test('its text is not passed off as migrated', async () => {
    const [text, writeFailHandler] = [disk.get(KEY), vi.fn()];
    const migrate = createMigrate({ 1: (state) => ({ ...state, note: unsavable }) });
    await (await start(configOf({ version: 1, migrate, writeFailHandler }))).run();
    expect(disk.get(KEY)).toBe(text);
    expect(writeFailHandler.mock.calls[0][0].message).toContain('"note" cannot be serialized');
  });
});

test('a storage is left untouched while all goes well', async () => {
  const methods = { ...storage };
  const migrate = createMigrate({ 1: (state) => state });
  await (await start(Object.freeze(configOf({ version: 1, migrate })))).run(set({ count: 1 }));
  expect(storage).toEqual(methods);
});

describe.each([
  ['an ordinary config', (config) => config],
  ['a frozen config', Object.freeze],
])('with a migration in %s', (_, prepare) => {
  const migrating = (step) =>
    prepare(configOf({ version: 1, migrate: createMigrate({ 1: step }) }));

  test('saving goes on after the timeout, also if the app reads the storage itself', async () => {
    const config = migrating((state) => ({ ...state, note: 'migrated' }));
    const { run } = await start(config);
    await config.getStoredState(config);
    await vi.advanceTimersByTimeAsync(6000);
    await run(set({ count: 1 }));
    expect(await loaded(config)).toEqual({ token: 'secret', note: 'migrated', count: 1 });
    expect(logged).toEqual([]);
  });

  test.each([
    ['throws', (state) => state.no.such.field],
    ['is too slow', (state) => new Promise((resolve) => setTimeout(resolve, 6000, state))],
  ])('one that %s leaves the text until it is purged', async (_, step) => {
    const text = disk.get(KEY);
    const launching = start(migrating(step));
    await vi.runAllTimersAsync();
    const { run, persistor } = await launching;
    await run(set({ count: 1 }));
    expect([disk.get(KEY), logged.join()]).toEqual([
      text,
      expect.stringContaining('could not be loaded'),
    ]);
    await persistor.purge();
    await run(set({ count: 2 }));
    expect(await loaded()).toEqual({ count: 2 });
  });
});
