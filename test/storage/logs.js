import 'fake-indexeddb/auto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { indexedDbLog, memoryLog } from 'evermap/storage';
import { fileLog } from 'evermap/storage/file';
import { onTestFinished } from 'vitest';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'evermap-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const shared = (log) => () => log;

/** For each kind of log, makes a new storage, and returns a function that gives a tab its log. */
export const storages = {
  memoryLog: () => shared(memoryLog()),
  fileLog: () => shared(fileLog(join(scratchFolder(), 'state.log'))),
  indexedDbLog() {
    const name = crypto.randomUUID();
    return () => indexedDbLog(name);
  },
};

/** The same, for savers that come one after another, each with a log object of its own. */
export const newLogs = {
  ...storages,
  fileLog() {
    const path = join(scratchFolder(), 'state.log');
    return () => fileLog(path);
  },
};

export async function entriesOf(log, from = 0) {
  let found;
  await log.update(from, (entries) => void (found = entries));
  return found;
}

export const textsOf = async (log, from) => (await entriesOf(log, from)).map(({ text }) => text);

export const write = (log, text, type = 'append') => log.update(0, () => ({ type, text }));
