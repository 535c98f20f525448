// Runs in a tab of storage.test.js: a Zustand store with an undo history of 50 rows.
import { PersistentLinkedMap, setIn, UndoHistory } from 'evermap';
import { autosave, indexedDbLog } from 'evermap/storage';
import { createStore } from 'zustand/vanilla';

const rows = PersistentLinkedMap.from(Array.from({ length: 50 }, (_, i) => [i, { count: 0 }]));
const store = createStore(() => ({ history: UndoHistory.of(rows, { limit: 3 }) }));
const version = Number(new URLSearchParams(location.search).get('version'));
addEventListener('pagehide', () => window.app.onPagehide?.());
const log = indexedDbLog('test');
const saver = autosave(store, { log, version, migrate: (state) => state });

/** IndexedDB compresses its values, and cannot shrink this one much. */
const noise = (length) => Array.from({ length: length / 8 }, () => crypto.randomUUID().slice(0, 8));

window.app = {
  log,
  saver,
  status: () => [saver.status, saver.error?.name].join(' ').trim(),
  counts: () => [...store.getState().history.present.values()].slice(0, 3).map((row) => row.count),
  /** `ballast` is how many characters the edit adds to the log. */
  edit(row, count, ballast = 0) {
    const { history } = store.getState();
    const next = setIn(history.present, [row], { count, note: noise(ballast).join('') });
    store.setState({ history: history.push(next) });
  },
  add(row, ballast) {
    this.edit(row, this.counts()[row] + 1, ballast);
  },
  /** Blocks the thread once a transaction has its first requests, and tells the other tabs. */
  freezeInNextTransaction(duration) {
    const { transaction } = IDBDatabase.prototype;
    const channel = new BroadcastChannel('frozen');
    IDBDatabase.prototype.transaction = function (...args) {
      IDBDatabase.prototype.transaction = transaction;
      queueMicrotask(() => {
        channel.postMessage('');
        for (window.app.thawedAt = Date.now() + duration; Date.now() < window.app.thawedAt;);
      });
      return transaction.apply(this, args);
    };
  },
  /** Resolves to the name of the error, if there is one. */
  save(...edit) {
    this.edit(...edit);
    return saver.flush().catch((error) => error.name);
  },
};
