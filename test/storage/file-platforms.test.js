// `fileLog` on mocks of what libuv does on Windows (src/win/fs.c) and on macOS (src/unix/fs.c).
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileLog } from 'evermap/storage/file';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from './logs.js';
import { openTab, reload } from './tabs.js';

const system = vi.hoisted(() => ({
  /** Paths by descriptor. */
  locked: new Map(),
  /** Whether another program, such as a virus scanner, has the log open. */
  isScanning: false,
  fail(code) {
    throw Object.assign(new Error(code), { code });
  },
}));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const { O_NONBLOCK } = fs.constants;
  return {
    ...fs,
    openSync(path, flags) {
      const isWindows = process.platform === 'win32';
      const exclusive = isWindows ? 0x1000_0000 : 0x20;
      if (flags & exclusive && [...system.locked.values()].includes(path)) {
        system.fail(isWindows ? 'EBUSY' : flags & O_NONBLOCK ? 'EAGAIN' : 'It would wait.');
      }
      const descriptor = fs.openSync(path, flags & ~exclusive);
      if (flags & exclusive) system.locked.set(descriptor, path);
      return descriptor;
    },
    closeSync(descriptor) {
      system.locked.delete(descriptor);
      fs.closeSync(descriptor);
    },
  };
});

vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  const isWindows = () => process.platform === 'win32';
  const refuse = async () => system.fail('EPERM');
  const inUse = new Set();
  return {
    ...fs,
    async open(path, flags, mode) {
      const file = await fs.open(path, flags, mode);
      if (!isWindows()) return file;
      // An appending handle lacks FILE_WRITE_DATA, and FlushFileBuffers needs a writable one.
      if (flags & fs.constants.O_APPEND || /a/.test(flags)) file.truncate = refuse;
      if (flags === 'r') file.sync = file.datasync = refuse;
      const use = { path };
      inUse.add(use);
      return file.on('close', () => inUse.delete(use));
    },
    // MoveFileEx cannot replace a file that is open.
    rename(from, to) {
      const isOpen = system.isScanning || [...inUse].some(({ path }) => path === to);
      return isWindows() && isOpen ? refuse() : fs.rename(from, to);
    },
  };
});

const { platform } = process;
const pretend = (value) => void Object.defineProperty(process, 'platform', { value });
const newPath = () => join(scratchFolder(), 'app', 'state.log');
const linesOf = (path) => readFileSync(path, 'utf8').trim().split('\n');

afterEach(() => {
  pretend(platform);
  system.isScanning = false;
});

describe.each(['win32', 'darwin'])('on %s', (name) => {
  beforeEach(() => pretend(name));

  test('it appends, drops an unfinished line, migrates, recovers and clears', async () => {
    const path = newPath();
    await reload(fileLog(path), { a: 1 });
    writeFileSync(path, '{"journal":2,"aft', { flag: 'a' });
    await reload(fileLog(path), { b: 2 });
    expect(linesOf(path)).toHaveLength(2);
    await reload(fileLog(path), {}, { version: 1, migrate: (state) => state });
    writeFileSync(path, 'Damage\n', { flag: 'a' });

    const tab = await openTab(fileLog(path), {}, { version: 1 });
    await tab.saver.recover();
    expect([tab.state, linesOf(`${path}.damaged-1`).at(-1)]).toEqual([{ a: 1, b: 2 }, 'Damage']);
    await tab.saver.clear();
    expect(readdirSync(dirname(path))).toEqual(['state.log.lock']);
  });

  test('a second log on the file is refused until the first has closed', async () => {
    const path = newPath();
    const first = await openTab(fileLog(path), { count: 1 });
    const second = await openTab(fileLog(path), {});
    expect(second.saver.error.message).toMatch('is in use');
    await first.saver.close();
    await second.saver.close();
    expect(second.state).toEqual({ count: 1 });
  });
});

test('on Windows, edits are saved while a scanner keeps a checkpoint from replacing the file', async () => {
  pretend('win32');
  const path = newPath();
  const tab = await openTab(fileLog(path), { note: '' });
  system.isScanning = true;
  await tab.save('note', 'a'.repeat(70_000));
  await tab.saver.flush();
  expect(linesOf(path)[0]).toMatch('"count":1');
  system.isScanning = false;
  await tab.save('note', 'b'.repeat(70_000));
  await tab.saver.flush();
  expect(linesOf(path)[0]).toMatch('"count":2');
});
