import { readFileSync } from 'node:fs';
import { combineReducers } from '@reduxjs/toolkit';
import { PersistentHashMap, PersistentHashSet, PersistentLinkedMap, UndoHistory } from 'evermap';
import { persistOptions, undo, undoable } from 'evermap/redux';
import { deserialize, serialize } from 'evermap/serialize';
import {
  createMigrate,
  createTransform,
  getStoredState,
  PERSIST,
  persistCombineReducers,
  persistReducer,
} from 'redux-persist';
import autoMergeLevel2 from 'redux-persist/es/stateReconciler/autoMergeLevel2';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { options as names, Point } from '../serialize/fixtures/every-kind.js';
import {
  add,
  assign,
  counter,
  disk,
  holding,
  KEY,
  launch,
  logged,
  put,
  rows,
  storage,
} from './persisted-app.js';

const released = JSON.parse(
  readFileSync(new URL('../serialize/fixtures/saved-in-format-1.json', import.meta.url), 'utf8'),
);

const setUps = {
  persistReducer: (config, reducers) => persistReducer(config, combineReducers(reducers)),
  persistCombineReducers,
};
const transform = createTransform(
  (slice) => serialize(slice),
  (text) => deserialize(text),
);

describe.each(Object.entries(setUps))('under %s', (_, setUp) => {
  const start = (reducers, config) =>
    launch(setUp({ key: 'app', storage, ...persistOptions(), ...config }, reducers));
  const startPlain = (reducers) => launch(setUp({ key: 'app', storage }, reducers));

  test('maps, sets and histories come back, and go on working', async () => {
    const tags = holding('tags', PersistentHashSet.empty());
    const reducers = { count: undoable(counter), rows, tags };
    const first = await start(reducers);
    await first.run(add, add, put(7, 'seven'), assign('tags', PersistentHashSet.from([1])));

    const { state, run } = await start(reducers);
    expect([state.count.canUndo, state.rows.get(7), state.tags.has(1)]).toEqual([
      true,
      'seven',
      true,
    ]);
    expect((await run(add)).count.toJSON()).toEqual({ past: [0, 1, 2], present: 3, future: [] });
    expect(logged).toEqual([]);
  });

  test('plain data from before loads, and gains the fields that are new', async () => {
    const before = await startPlain({ user: holding('user', {}), note: holding('note', '') });
    await before.run(assign('user', { name: 'A' }), assign('note', '{"a":1}'));
    const reducers = { user: holding('user', { name: '', age: 0 }), note: holding('note', '') };
    for (let launches = 0; launches < 2; launches++) {
      const { state, run } = await start(reducers);
      expect(state).toMatchObject({ user: { name: 'A', age: 0 }, note: '{"a":1}' });
      await run();
    }
    expect(logged).toEqual([]);
  });

  test('text that a transform wrote in format 1 loads', async () => {
    disk.set(KEY, released.transform);
    const { state } = await start({ count: undoable(counter), rows });
    expect([state.count.past, state.count.present, [...state.rows]]).toEqual([
      [0, 1],
      2,
      [[7, 'seven']],
    ]);
  });

  test('a history that was saved as a spread copy is a history again', async () => {
    disk.set(KEY, released.spreadHistory);
    const { state } = await start({ count: undoable(counter) });
    expect([state.count.present, state.count.undo().present]).toEqual([2, 1]);
  });

  test('a slice that was merged into a spread history is the present again', async () => {
    const mixed = { ...UndoHistory.of({ name: '' }), name: 'A' };
    disk.set(KEY, JSON.stringify({ user: JSON.stringify(serialize(mixed)) }));
    const { state } = await start({ user: undoable(holding('user', { name: '' })) });
    expect(state.user.present).toEqual({ name: 'A' });
  });

  test('a slice that became undoable is a history at rehydration, at any depth', async () => {
    await (await startPlain({ count: counter, page: combineReducers({ counter }) })).run(add, add);
    const { state, run } = await start({
      count: undoable(counter, { limit: 1 }),
      page: combineReducers({ counter: undoable(counter) }),
    });
    expect([state.count.present, state.count.canUndo, state.page.counter.present]).toEqual([
      2,
      false,
      2,
    ]);
    expect((await run(add, add, undo(), undo())).count.present).toBe(3);
    expect((await start({ count: counter })).state.count).toBe(3);
  });

  test('objects, arrays and flattened histories become what the reducer holds today', async () => {
    const shape = (byId, pairs, tags, none) => ({ byId, pairs, tags, none });
    const before = await startPlain({
      data: holding('data', shape({ a: 1 }, PersistentHashMap.from([[7, 1]]), ['x'], null)),
      posts: holding('posts', { ids: [9, 2], entities: { 2: 'two', 9: 'nine' }, status: 'ok' }),
      count: undoable(counter),
    });
    await before.run(add, add, undo());
    const map = PersistentHashMap.from({ sample: 0 });
    const { state } = await start({
      data: holding('data', shape(map, map, PersistentHashSet.empty(), map)),
      posts: holding('posts', { entities: PersistentLinkedMap.empty(), status: '' }),
      count: undoable(counter),
    });
    const { byId, pairs, tags, none } = state.data;
    expect([String(byId), pairs.get(7), tags.has('x'), none]).toEqual(['{a=1}', 1, true, null]);
    expect(JSON.stringify(state.posts)).toBe(
      '{"entities":[["9","nine"],["2","two"]],"status":"ok"}',
    );
    expect([state.count.present, state.count.redo().present]).toEqual([1, 2]);
  });

  test('every state of a saved history gains the fields that are new', async () => {
    const history = UndoHistory.of({ mine: 0, theirs: 0 })
      .push({ mine: 1, theirs: 0 })
      .push({ mine: 2, theirs: 0 })
      .undo()
      .absorb({ mine: 1, theirs: 5 });
    await (await start({ doc: holding('doc', history) })).run();
    const tags = PersistentHashSet.from(['new']);
    const { state } = await start({ doc: undoable(holding('doc', { mine: 0, theirs: 0, tags })) });
    expect(state.doc.toJSON()).toEqual({
      past: [{ mine: 0, theirs: 5, tags }],
      present: { mine: 1, theirs: 5, tags },
      future: [{ mine: 2, theirs: 5, tags }],
    });
  });

  const slices = (rows) => JSON.stringify({ count: '5', rows, _persist: '{"version":-1}' });
  test.each([
    ['a newer format', slices('{"evermap":99}'), 'format version 99'],
    [
      'a newer format from a transform',
      slices('"{\\"evermap\\":99,\\"table\\":[]}"'),
      'version 99',
    ],
    ['a torn slice', slices(serialize(PersistentHashMap.empty()).slice(0, -9)), 'truncated'],
    ['torn text', released.transform.slice(0, -9), 'JSON'],
    ['an unregistered class', slices(serialize(new Point(1, 2), names)), '"Point"'],
    ['a slice of another shape', slices('[1, 2]'), 'The saved rows is an array'],
    ['no slices', '[1]', 'not an object of slices'],
    ['a state that was serialized whole', serialize({ count: 5 }), 'not an object of slices'],
  ])('%s is reported in production, and stays until it is purged', async (_, text, cause) => {
    vi.stubEnv('NODE_ENV', 'production');
    disk.set(KEY, text);
    const writeFailHandler = vi.fn();
    const { state, run, persistor } = await start({ count: counter, rows }, { writeFailHandler });
    expect([state.count, logged]).toEqual([0, [expect.stringContaining(cause)]]);
    await run(add);
    await vi.runAllTimersAsync();
    expect(disk.get(KEY)).toBe(text);
    expect(writeFailHandler.mock.calls[0][0].message).toContain(cause);

    await persistor.purge();
    await run(add);
    expect((await start({ count: counter })).state.count).toBe(2);
  });
});

const start = (reducers, config) =>
  launch(persistCombineReducers({ key: 'app', storage, ...persistOptions(), ...config }, reducers));

describe('good text is not overwritten', () => {
  beforeEach(() => disk.set(KEY, released.transform));
  async function expectKept(launching, cause) {
    await vi.runAllTimersAsync();
    await (await launching).run(add);
    expect([disk.get(KEY), logged.join()]).toEqual([
      released.transform,
      expect.stringContaining(cause),
    ]);
  }

  test('when the storage fails to read, and the next launch saves again', async () => {
    vi.spyOn(storage, 'getItem').mockRejectedValueOnce(new Error('The disk is busy.'));
    const reducer = persistCombineReducers(
      { key: 'app', storage, ...persistOptions() },
      { count: undoable(counter) },
    );
    await expectKept(launch(reducer), 'The disk is busy.');
    await (await launch(reducer)).run(add);
    expect((await launch(reducer)).state.count.present).toBe(3);
  });

  test('when the storage is slower than the timeout', async () => {
    const late = new Promise((resolve) => setTimeout(resolve, 6000, released.transform));
    vi.spyOn(storage, 'getItem').mockReturnValueOnce(late);
    await expectKept(start({ counter }), 'did not end within 5000 ms');
  });

  test('when a migration is slower than the timeout', async () => {
    const migrate = (state) => new Promise((resolve) => setTimeout(resolve, 6000, state));
    await expectKept(start({ counter }, { migrate }), 'did not end within 5000 ms');
  });

  test('when a migration throws', async () => {
    const migrate = createMigrate({ 1: (state) => state.no.such.field });
    await expectKept(start({ counter }, { version: 1, migrate }), "reading 'such'");
  });

  test('when the storage is frozen', async () => {
    disk.set(KEY, '{');
    const { run } = await start({ counter }, { storage: Object.freeze(storage) });
    await expect(run(add)).rejects.toThrow('could not be loaded');
    expect(disk.get(KEY)).toBe('{');
  });

  test('when its slice can no longer be serialized', async () => {
    const reducers = { count: undoable(counter), rows };
    await (await start(reducers)).run(add, put(8, new Point(1, 2)));
    expect(logged.join()).toContain('instance of Point');
    const { state } = await start(reducers);
    expect([state.count.present, String(state.rows)]).toEqual([3, '{7=seven}']);
  });

  test('when autoMergeLevel2 is asked for by name', async () => {
    await (await start({ rows }, { stateReconciler: autoMergeLevel2 })).run();
    expect(logged.join()).toContain('a map that was spread into a plain object');
    expect(String((await start({ rows })).state.rows)).toBe('{7=seven}');
  });
});

test('slices that a config with serialize: false stored as values load', async () => {
  disk.set(KEY, { note: '{"a":1}', rows: { a: 1 } });
  const { state } = await start({ note: holding('note', ''), rows });
  expect([state.note, String(state.rows)]).toEqual(['{"a":1}', '{a=1}']);
});

test('nested configs share one set of options, and fail apart', async () => {
  const shared = persistOptions(names);
  const reducer = () =>
    persistCombineReducers(
      { key: 'app', storage, blacklist: ['inner'], ...shared },
      {
        rows,
        inner: persistCombineReducers(
          { key: 'inner', keyPrefix: '', storage, ...shared },
          { rows },
        ),
      },
    );
  await (await launch(reducer())).run(put('a', new Point(1, 2)));
  disk.set('inner', 'torn');
  await (await launch(reducer())).run(put('b', 2));
  const { state } = await launch(reducer());
  expect([[...state.rows.values()], disk.get('inner')]).toEqual([[new Point(1, 2), 2], 'torn']);
});

test('whitelists, migrations and transforms see the values, and work as ever', async () => {
  const secretless = createTransform(
    (map) => map.delete('secret'),
    (map) => map.set('loaded', true),
    { whitelist: ['rows'] },
  );
  const config = { whitelist: ['rows'], transforms: [secretless] };
  await (await start({ rows, counter }, config)).run(add, put('a', 1), put('secret', 2));
  const migrate = createMigrate({ 1: (state) => ({ ...state, rows: state.rows.set('v', 1) }) });
  const { state } = await start({ rows, counter }, { ...config, version: 1, migrate });
  await vi.runAllTimersAsync();
  expect(logged).toEqual([]);
  expect([String(state.rows), state.counter]).toEqual(['{a=1, loaded=true, v=1}', 0]);
  const stored = await getStoredState({ key: 'app', storage, ...persistOptions() });
  expect(String(stored.rows)).toBe('{a=1, loaded=true, v=1}');
});

test('a transform that needs text goes after one that serializes', async () => {
  const scramble = createTransform(btoa.bind(), atob.bind());
  const config = { transforms: [transform, scramble] };
  await (await start({ rows }, config)).run(put(7, 'seven'));
  expect(disk.get(KEY)).not.toContain('seven');
  expect((await start({ rows }, config)).state.rows.get(7)).toBe('seven');
});

test.each([
  [serialize(1)],
  [{ evermap: 1, table: [] }],
  [{ evermap: '1', table: '' }],
  [{}],
  [JSON.parse('{"__proto__":"x"}')],
  [[undefined, NaN, 1n, new Date(0)]],
])('the slice %o is not taken for something else', async (value) => {
  const reducers = { slice: holding('slice', null) };
  await (await start(reducers)).run(assign('slice', value));
  expect((await start(reducers)).state.slice).toStrictEqual(value);
});

test('flush and purge log nothing, whichever actions the check ignores', async () => {
  for (const checks of [{}, { ignoredActions: [PERSIST] }]) {
    const reducer = persistCombineReducers({ key: 'app', storage, ...persistOptions() }, { rows });
    const { run, persistor } = await launch(reducer, checks);
    await run(put('a', 1));
    await persistor.purge();
  }
  expect([logged, disk.size]).toEqual([[], 0]);
});

describe('with a transform in place of persistOptions', () => {
  const config = () => ({ key: 'app', storage, transforms: [transform] });

  test('an undoable slice survives autoMergeLevel2', async () => {
    const reducer = () => persistCombineReducers(config(), { count: undoable(counter) });
    await (await launch(reducer())).run(add, add);
    await (await launch(reducer())).run();
    const { count } = await (await launch(reducer())).run(add);
    expect(count.toJSON()).toEqual({ past: [0, 1, 2], present: 3, future: [] });
  });

  test.each([PersistentLinkedMap.from({ a: 1 }), PersistentHashSet.from([1])])(
    'autoMergeLevel2 on the slice %s is named as the cause',
    async (collection) => {
      const reducer = () =>
        persistCombineReducers(config(), { slice: holding('slice', collection) });
      await (await launch(reducer())).run();
      const text = disk.get(KEY);
      await expect((await launch(reducer())).run()).rejects.toThrow(/spread.*autoMergeLevel2/);
      expect(disk.get(KEY)).toBe(text);
    },
  );
});

test.each([{ transforms: [transform] }, persistOptions()])(
  'persistReducer right around undoable is named as the cause',
  async (options) => {
    const reducer = persistReducer({ key: 'app', storage, ...options }, undoable(counter));
    await expect(launch(reducer).then(({ run }) => run(add))).rejects.toThrow('persistReducer');
  },
);

test('a setting of redux-persist that is passed to persistOptions is refused', () => {
  expect(() => persistOptions({ blacklist: ['secrets'] })).toThrow(
    'The option must be one of types, comparators, equivalences; got the string "blacklist".',
  );
});

test('a history with changes from outside is saved with them', async () => {
  const history = UndoHistory.of({ mine: 0, theirs: 0 })
    .push({ mine: 1, theirs: 0 })
    .absorb({ mine: 1, theirs: 5 });
  const reducers = { doc: holding('doc', UndoHistory.of({})) };
  await (await start(reducers)).run(assign('doc', history));
  expect((await start(reducers)).state.doc.undo().present).toEqual({ mine: 0, theirs: 5 });
});
