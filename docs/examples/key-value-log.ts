// A log in a key-value store such as React Native's AsyncStorage. That has no transactions, so this
// allows one saver at a time, and commits by writing a small head record last.
import type { Log, LogEntry } from 'evermap/storage';

interface KeyValueStore {
  getItem(key: string): Promise<string | null>;
  setItem(key: string, text: string): Promise<unknown>;
  removeItem(key: string): Promise<unknown>;
  getAllKeys(): Promise<readonly string[]>;
}

export const keyValueLog = (storage: KeyValueStore): Log => ({
  async update(from, decide) {
    const [first, next] = JSON.parse((await storage.getItem('log/head')) ?? '[1, 1]');
    const entries: LogEntry[] = [];
    for (let key = Math.max(first, from); key < next; key++) {
      entries.push({
        key,
        text: (await storage.getItem(`log/${key}`)) ?? new Error('It is lost.'),
      });
    }
    const write = decide(entries);
    if (!write) return undefined;

    await storage.setItem(`log/${next}`, write.text);
    await storage.setItem(
      'log/head',
      JSON.stringify([write.type === 'append' ? first : next, next + 1]),
    );
    // After a write of the type 'recover', the old entries are kept.
    for (let key = first; write.type === 'replace' && key < next; key++) {
      await storage.removeItem(`log/${key}`);
    }
    return next;
  },
  async delete() {
    await storage.removeItem('log/head');
    const keys = (await storage.getAllKeys()).filter((key) => key.startsWith('log/'));
    await Promise.all(keys.map((key) => storage.removeItem(key)));
  },
});
