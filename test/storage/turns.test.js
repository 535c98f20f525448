// @vitest-environment happy-dom
import { configureStore, prepareAutoBatched } from '@reduxjs/toolkit';
import { UndoHistory } from 'evermap';
import { withSetState } from 'evermap/redux';
import { autosave, memoryLog } from 'evermap/storage';
import { act, createElement, StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { newLogs, textsOf } from './logs.js';
import { deaf, faulty, openTab, reload } from './tabs.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const newStore = () => createStore(() => ({ history: UndoHistory.of(0), note: '' }));
const push = (store, value) => store.setState(({ history }) => ({ history: history.push(value) }));
const stepsOf = ({ history }) => [[...history.past], history.present, [...history.future]];

function start(store, log, options) {
  const saver = autosave(store, { log, ...options });
  onTestFinished(() => saver.close().catch(() => {}));
  return saver;
}

/** A log that stores each write, and keeps back its answer until `answer` is called. */
function slow(log) {
  const self = {
    ...deaf(log),
    async update(from, decide) {
      const key = await log.update(from, decide);
      if (key && self.isSlow) await new Promise((resolve) => (self.answer = resolve));
      return key;
    },
  };
  return self;
}

describe.each(Object.entries(newLogs))('on %s', (_, newStorage) => {
  test('an effect under StrictMode leaves a saved history as it is, launch after launch', async () => {
    const open = newStorage();
    await reload(open(), { history: UndoHistory.of(0).push(1).push(2).push(3).undo(), note: '' });
    for (let launch = 0; launch < 2; launch++) {
      const [store, savers] = [newStore(), []];
      function App() {
        useEffect(() => {
          const saver = autosave(store, { log: open(), keys: ['history'], migrate: (old) => old });
          savers.push(saver);
          return () => void saver.close();
        }, []);
      }
      const root = createRoot(document.createElement('div'));
      await act(() => root.render(createElement(StrictMode, null, createElement(App))));
      await savers[1].ready;
      expect([savers[1].status, ...stepsOf(store.getState())]).toEqual(['saved', [0, 1], 2, [3]]);
      await act(() => root.unmount());
      await savers[1].close();
    }
  });

  test.each([
    ['the same options', {}],
    ['other keys', { keys: ['history'] }],
    ['a new version', { version: 1, migrate: (state) => state }],
  ])('edits before, between and after savers with %s are each saved once', async (_, options) => {
    const [open, store] = [newStorage(), newStore()];
    await reload(open(), { history: UndoHistory.of(0).push(1), note: '' });
    let saver = start(store, open());
    for (const value of [2, 4]) {
      push(store, value);
      void saver.close();
      push(store, value + 1);
      saver = start(store, open(), options);
    }
    push(store, 6);
    await saver.close();
    for (const state of [store.getState(), await reload(open(), {}, options)]) {
      expect(stepsOf(state)).toEqual([[0, 1, 2, 3, 4, 5], 6, []]);
    }
  });

  test('a saver on other storage gets none of the last one’s data, nor gives it any', async () => {
    const [ann, bob] = [newStorage(), newStorage()];
    await reload(ann(), { user: 'ann', secret: 1 });
    await reload(bob(), { user: 'bob' });
    const store = createStore(() => ({ user: '', draft: '' }));
    void start(store, ann()).close();
    const saver = start(store, bob());
    store.setState({ draft: 'by bob' });
    await saver.close();
    expect(await reload(ann())).toEqual({ user: 'ann', secret: 1, draft: '' });
    for (const state of [store.getState(), await reload(bob())]) {
      expect(state).toEqual({ user: 'bob', draft: 'by bob' });
    }
  });
});

test('an edit during a save survives a close that is not awaited', async () => {
  const [storage, store] = [memoryLog(), newStore()];
  const log = slow(storage);
  const first = start(store, log);
  await first.ready;
  log.isSlow = true;
  push(store, 1);
  await vi.waitFor(() => log.answer.name);
  push(store, 2);
  void first.close();
  const second = start(store, storage);
  store.setState(({ history }) => ({ history: history.undo() }));
  await new Promise((resolve) => setTimeout(resolve, 10));
  expect(second.status).toBe('opening');
  log.isSlow = false;
  log.answer();
  await second.flush();
  for (const state of [store.getState(), await reload(storage)]) {
    expect(stepsOf(state)).toEqual([[0], 1, [2]]);
  }
});

test('a new saver keeps this tab’s undo steps and objects', async () => {
  const [log, store] = [memoryLog(), newStore()];
  const first = start(store, deaf(log));
  await first.ready;
  push(store, { n: 1 });
  await first.flush();
  const { history } = store.getState();
  await (await openTab(log, {})).save('note', 'theirs');
  void first.close();
  await start(store, deaf(log)).ready;
  expect(store.getState().history).toBe(history);
  expect(store.getState().note).toBe('theirs');
});

describe.each(['read', 'write', 'answer'])(
  'after a saver that failed to %s has closed',
  (fault) => {
    test.each([false, true])('a later saver saves its edit once (loaded: %s)', async (isLoaded) => {
      const [storage, store] = [memoryLog(), newStore()];
      await reload(storage, { history: UndoHistory.of(0).push(1), note: '' });
      const failing = () => Object.assign(faulty(storage), { fault });
      const log = isLoaded ? faulty(storage) : failing();
      const first = start(store, log);
      if (isLoaded) await first.ready;
      log.fault = fault;
      push(store, 2);
      // A second try finds the write whose answer was lost.
      await first.close().catch(() => {});
      expect(first.status).toBe(fault === 'answer' ? 'saved' : 'failed');
      await start(store, failing())
        .close()
        .catch(() => {});
      await start(store, storage).close();
      expect(stepsOf(await reload(storage))).toEqual([[0, 1], 2, []]);
    });
  },
);

test.each([undefined, 'write'])(
  'a reset after a close with the fault %s does not wipe the log',
  async (fault) => {
    const [log, store] = [faulty(memoryLog()), newStore()];
    const first = start(store, log);
    store.setState({ note: 'kept' });
    await first.flush();
    log.fault = fault;
    push(store, 1);
    await first.close().catch(() => {});
    log.fault = undefined;
    store.setState(store.getInitialState());
    await start(store, log).close();
    expect(await reload(log)).toMatchObject({ note: 'kept', history: { present: 1 } });
  },
);

test('a saver after a clear that is not awaited starts a new log', async () => {
  const [log, store] = [memoryLog(), newStore()];
  const first = start(store, log);
  store.setState({ note: 'secret' });
  await first.flush();
  void first.clear();
  store.setState(store.getInitialState());
  await start(store, log).flush();
  expect(await textsOf(log)).toEqual([expect.not.stringContaining('secret')]);
});

test('a new saver runs its own migration, not the one that failed', async () => {
  const [log, store] = [memoryLog(), newStore()];
  await reload(log, { text: 'old' });
  void start(store, log, { version: 1, migrate: () => JSON.parse('') })
    .close()
    .catch(() => {});
  await start(store, log, { version: 1, migrate: ({ text }) => ({ note: text }) }).flush();
  expect(store.getState().note).toBe('old');
});

test('savers of different fields run side by side, and each follows its own', async () => {
  const [logs, store] = [{ history: memoryLog(), note: memoryLog() }, newStore()];
  await reload(logs.history, { history: UndoHistory.of(0).push(1) });
  await reload(logs.note, { note: 'saved' });
  const startBoth = () =>
    Object.entries(logs).map(([key, log]) => start(store, log, { keys: [key] }));
  for (const saver of startBoth()) void saver.close();
  await Promise.all(startBoth().map((saver) => saver.flush()));
  expect([store.getState().note, ...stepsOf(store.getState())]).toEqual(['saved', [0], 1, []]);
});

test('after an auto-batched Redux edit, the status is not saved until the edit is', async () => {
  const store = configureStore({
    reducer: { count: (count = 0, { type }) => (type === 'add' ? count + 1 : count) },
    // As in a hidden tab, the frame at which subscribers are told never comes.
    enhancers: (getDefault) =>
      getDefault({ autoBatch: { type: 'callback', queueNotification() {} } }).prepend(withSetState),
  });
  const log = memoryLog();
  const saver = start(store, log);
  await saver.ready;
  const statuses = [];
  saver.subscribe(() => statuses.push(saver.status));
  store.dispatch({ type: 'add', ...prepareAutoBatched()() });
  expect([saver.status, statuses]).toEqual(['saving', []]);
  await vi.waitFor(() => expect(statuses).toEqual(['saving', 'saved']));
  expect(await reload(log)).toEqual({ count: 1 });
});
