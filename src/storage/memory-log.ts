import { Listeners } from './listeners.js';
import type { Log, LogEntry } from './log.js';

/**
 * A log in memory, for tests. Several savers may share one, as the tabs of a browser share a
 * database. O(1).
 */
export function memoryLog(): Log {
  const listeners = new Listeners();
  const setAside: LogEntry[][] = [];
  let entries: LogEntry[] = [];
  let lastKey = 0;

  return {
    async update(from, decide) {
      // A real log never calls back before `update` has returned.
      await Promise.resolve();
      const write = decide(entries.slice(entries.findLastIndex(({ key }) => key < from) + 1));
      if (!write) return undefined;
      if (write.type === 'recover') setAside.push(entries);
      if (write.type !== 'append') entries = [];
      const key = ++lastKey;
      entries.push({ key, text: write.text });
      listeners.notifyIfShared();
      return key;
    },
    subscribe: (listener) => listeners.add(listener),
    async delete() {
      await Promise.resolve();
      entries = [];
      setAside.length = 0;
      listeners.notify();
    },
  };
}
