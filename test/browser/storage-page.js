// Runs in a tab of storage.test.js: a Zustand store with an undo history of 50 rows.
import { PersistentLinkedMap, setIn, UndoHistory } from 'evermap';
import { autosave, indexedDbLog } from 'evermap/storage';
import { createStore } from 'zustand/vanilla';

const rows = PersistentLinkedMap.from(Array.from({ length: 50 }, (_, i) => [i, { count: 0 }]));
const store = createStore(() => ({ history: UndoHistory.of(rows, { limit: 3 }) }));
const version = Number(new URLSearchParams(location.search).get('version'));
const saver = autosave(store, { log: indexedDbLog('test'), version, migrate: (state) => state });

/** IndexedDB compresses its values, and cannot shrink this one much. */
const noise = (length) => Array.from({ length: length / 8 }, () => crypto.randomUUID().slice(0, 8));

window.app = {
  saver,
  status: () => [saver.status, saver.error?.name].join(' ').trim(),
  counts: () => [...store.getState().history.present.values()].slice(0, 3).map((row) => row.count),
  /** `ballast` is how many characters the edit adds to the log. */
  edit(row, count, ballast = 0) {
    const { history } = store.getState();
    const next = setIn(history.present, [row], { count, note: noise(ballast).join('') });
    store.setState({ history: history.push(next) });
  },
  /** Resolves to the name of the error, if there is one. */
  save(...edit) {
    this.edit(...edit);
    return saver.flush().catch((error) => error.name);
  },
};
