import { PersistentLinkedMap } from 'evermap';
import { autosave } from 'evermap/storage';
import { onTestFinished } from 'vitest';
import { createStore } from 'zustand/vanilla';

export const rowsOf = (length) =>
  PersistentLinkedMap.from(
    Array.from({ length }, (_, i) => [`r${i}`, { id: `r${i}`, name: `Row ${i}`, count: i }]),
  );

export const withField = (rows, key, fields) => rows.update(key, (row) => ({ ...row, ...fields }));

/** A Zustand store with its saver, which is closed after the test. It has not loaded yet. */
export function startTab(log, initial, options) {
  const store = createStore(() => initial);
  const saver = autosave(store, { log, ...options });
  onTestFinished(() => saver.close().catch(() => {}));
  return {
    store,
    saver,
    get state() {
      return store.getState();
    },
    /** Sets a field to a value, or to what a function makes of the old one. */
    set: (name, next) =>
      store.setState((state) => ({
        [name]: typeof next === 'function' ? next(state[name]) : next,
      })),
    save(name, next) {
      this.set(name, next);
      return saver.flush();
    },
  };
}

export async function openTab(log, initial, options) {
  const tab = startTab(log, initial, options);
  await tab.saver.ready;
  return tab;
}

/** What a new launch finds. */
export async function reload(log, initial = {}, options = {}) {
  const { saver, state } = await openTab(log, initial, options);
  await saver.close();
  return state;
}

/** A log whose saver hears nothing of other tabs, so that a test decides when it catches up. */
export const deaf = (log) => ({
  update: (from, decide) => log.update(from, decide),
  delete: () => log.delete(),
});

/**
 * A deaf log that fails as its `fault` says: `'read'` before anything, `'write'` at any write,
 * `'checkpoint'` at one of those, and `'answer'` after a write has been made.
 */
export function faulty(log) {
  const failIf = (condition) => {
    if (condition) throw new Error(`Failed to ${self.fault}.`);
  };
  const self = {
    ...deaf(log),
    fault: undefined,
    updates: 0,
    async update(from, decide) {
      self.updates++;
      failIf(self.fault === 'read');
      const key = await log.update(from, (entries) => {
        const write = decide(entries);
        failIf(write && self.fault === 'write');
        failIf(write?.type === 'replace' && self.fault === 'checkpoint');
        return write;
      });
      failIf(key && self.fault === 'answer');
      return key;
    },
  };
  return self;
}
