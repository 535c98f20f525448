import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { Journal } from 'evermap/serialize';
import { fileLog } from 'evermap/storage/file';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from './logs.js';
import { openTab, reload } from './tabs.js';

const COUNTER = fileURLToPath(new URL('fixtures/counter.js', import.meta.url));
const HOLDER = fileURLToPath(new URL('fixtures/holder.js', import.meta.url));
const asRoot = test.runIf(process.getuid?.() === 0);
const onLinux = test.runIf(process.platform === 'linux');

const newPath = () => join(scratchFolder(), 'state.log');
const filesBeside = (path) =>
  fs
    .readdirSync(dirname(path))
    .filter((name) => name !== 'state.log.lock')
    .sort();
const edit = (path, change) => fs.writeFileSync(path, change(fs.readFileSync(path, 'utf8')));

async function savedTwice(path = newPath()) {
  const tab = await openTab(fileLog(path), { word: 'zéro' });
  await tab.save('word', 'thé 🍵');
  await tab.saver.close();
  return path;
}

function startCounter(path, noteLength, ...launcher) {
  const [command, ...args] = [...launcher, process.execPath, COUNTER, path, String(noteLength)];
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => child.kill('SIGKILL'));
  const lines = [];
  createInterface(child.stdout).on('line', (line) => lines.push(line));
  const closed = once(child, 'close');
  const printed = (pattern) =>
    vi.waitFor(() => expect(lines.at(-1)).toMatch(pattern), { timeout: 30_000, interval: 5 });
  return { child, lines, closed, printed };
}

describe('other processes', () => {
  test('SIGKILL at any moment loses nothing that flush confirmed, and blocks nobody', async () => {
    const path = newPath();
    for (const [round, delay] of fc.sample(fc.nat(25), 16).entries()) {
      // Every second save of so long a note is followed by a checkpoint.
      const { child, lines, closed, printed } = startCounter(path, 300_000);
      await printed(/^\d+$/);
      const killAtCheckpoint = (_, name) => name.endsWith('checkpoint') && child.kill('SIGKILL');
      const watcher = round % 2 ? fs.watch(dirname(path), killAtCheckpoint) : undefined;
      if (!watcher) await setTimeout(delay).then(() => child.kill('SIGKILL'));
      await closed;
      watcher?.close();

      const { count, note } = await reload(fileLog(path));
      expect([0, 1]).toContain(count - Number(lines.at(-1)));
      expect(note === String(count).padEnd(300_000)).toBe(true);
    }
  });

  test('a second process is refused, and takes over when the first has closed', async () => {
    const path = newPath();
    const first = await openTab(fileLog(path), { count: 41 });
    const link = join(scratchFolder(), 'link.log');
    fs.symlinkSync(path, link);
    const second = startCounter(link, 0);
    await second.printed(/^failed: The log .*state\.log is in use by another process/);
    await first.save('count', 42);
    await first.saver.close();
    await second.closed;
    expect([second.lines.at(-1), filesBeside(path)]).toEqual(['retried 42', ['state.log']]);
  });

  test('a worker thread is refused while it lives, and blocks nobody once it has crashed', async () => {
    const path = await savedTwice();
    const worker = new Worker(HOLDER, { argv: [path] });
    onTestFinished(() => worker.terminate());
    expect(await once(worker, 'message')).toEqual(['saved']);
    const tab = await openTab(fileLog(path), {});
    expect(tab.saver.error.message).toMatch('is in use');

    worker.on('error', () => {}).postMessage('crash');
    await new Promise((resolve) => worker.on('exit', resolve));
    await tab.saver.flush();
    expect(tab.state).toEqual({ word: 'thé 🍵' });
  });

  test('the workers of a cluster do not share the lock', async () => {
    const output = execFileSync(process.execPath, [HOLDER, newPath(), 'cluster']);
    expect(String(output)).toBe('failed saved\n');
  });

  test('a claim of the first release blocks nobody, even if its process id is in use', async () => {
    const path = await savedTwice();
    fs.writeFileSync(`${path}.lock-${process.pid}--abcd`, '');
    expect(await reload(fileLog(path))).toEqual({ word: 'thé 🍵' });
  });

  test('under the permission model it saves, or else names that as the cause', async () => {
    const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
    const flags = [isStable ? '--permission' : '--experimental-permission', '--no-warnings'];
    const path = await savedTwice();
    const output = execFileSync(process.execPath, [
      ...flags,
      '--allow-fs-read=*',
      '--allow-fs-write=*',
      HOLDER,
      path,
      'migrate',
    ]);
    const isMigrated = fs.readFileSync(path, 'utf8').includes('"version":1');
    expect(String(output)).toMatch(isMigrated ? /^saved/ : /^failed .* Node's --permission/);
  });

  onLinux('a write that runs out of room leaves the file whole, and is retried', async () => {
    const path = newPath();
    // The kernel cuts a write short at this size, and refuses the rest, as on a full disk.
    const { child, lines, closed, printed } = startCounter(path, 3000, 'prlimit', '--fsize=20000:');
    await printed(/^failed: EFBIG/);
    const confirmed = Number(lines.at(-2));
    const copy = newPath();
    fs.copyFileSync(path, copy);
    expect((await reload(fileLog(copy))).count).toBe(confirmed);

    execFileSync('prlimit', [`--pid=${child.pid}`, '--fsize=unlimited:']);
    await closed;
    expect((await reload(fileLog(path))).count).toBe(confirmed + 1);
  });
});

describe('the disk', () => {
  async function failOnce(method, error = new Error('ENOSPC: no space left on device')) {
    const file = await open(COUNTER);
    await file.close();
    const spy = vi.spyOn(Object.getPrototypeOf(file), method);
    onTestFinished(() => spy.mockRestore());
    return spy.mockRejectedValueOnce(error);
  }

  test('a line that could not be synced is written and synced again', async () => {
    const path = await savedTwice();
    const before = fs.readFileSync(path, 'utf8');
    const tab = await openTab(fileLog(path), {});
    const datasync = await failOnce('datasync');
    await expect(tab.save('word', 'jam')).rejects.toThrow('ENOSPC');
    expect(fs.readFileSync(path, 'utf8')).toBe(before);
    await tab.saver.flush();
    expect(datasync).toHaveBeenCalledTimes(2);
  });

  test('an fsync that Node forbids is named, and not tried again', async () => {
    const tab = await openTab(fileLog(await savedTwice()), {});
    const datasync = await failOnce(
      'datasync',
      Object.assign(new Error('fsync is disabled.'), { code: 'ERR_ACCESS_DENIED' }),
    );
    await expect(tab.save('word', 'jam')).rejects.toThrow(/--permission.*fsync is disabled/);
    await setTimeout(200);
    expect([tab.saver.status, datasync.mock.calls.length]).toEqual(['failed', 1]);
  });

  test('a checkpoint that could not be synced leaves the old file, and no draft', async () => {
    const path = await savedTwice();
    const before = fs.readFileSync(path, 'utf8');
    await failOnce('sync');
    const tab = await openTab(fileLog(path), {}, { version: 1, migrate: (state) => state });
    expect(tab.saver.error.message).toMatch('ENOSPC');
    expect(fs.readFileSync(path, 'utf8')).toBe(before);
    expect(filesBeside(path)).toEqual(['state.log']);
  });
});

describe('the file', () => {
  test('loses only its last line if that is cut at any byte, and takes new ones', async () => {
    const path = await savedTwice();
    const bytes = fs.readFileSync(path);
    for (let length = bytes.indexOf('\n') + 1; length < bytes.length - 1; length++) {
      fs.writeFileSync(path, bytes.subarray(0, length));
      await reload(fileLog(path), { added: length });
      expect(await reload(fileLog(path))).toEqual({ word: 'zéro', added: length });
    }
  });

  test.each([
    ['no last line break', (text) => text.trimEnd()],
    ['Windows line breaks', (text) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['blank lines', (text) => `\n${text.replaceAll('\n', '\n \n')}`],
  ])('opens whole with %s, and takes new lines', async (_, change) => {
    const path = await savedTwice();
    edit(path, change);
    const tab = await openTab(fileLog(path), {});
    for (const added of [1, 2]) await tab.save('added', added);
    await tab.saver.close();
    expect(await reload(fileLog(path))).toEqual({ word: 'thé 🍵', added: 2 });
  });

  test.each([
    ['plain text without a line break', () => 'My notes'],
    ['JSON', () => '{"word":"tea"}'],
    ['a changed letter', (text) => text.replace('word', 'ward')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('with %s is not overwritten, and recover keeps a copy', async (_, change) => {
    const path = await savedTwice();
    edit(path, change);
    const before = fs.readFileSync(path);
    fs.writeFileSync(`${path}.damaged-1`, 'An earlier one');
    const tab = await openTab(fileLog(path), { word: 'new' });
    await expect(tab.save('word', 'newer')).rejects.toThrow('cannot be read');
    expect(fs.readFileSync(path)).toEqual(before);

    await tab.saver.recover();
    expect(fs.readFileSync(`${path}.damaged-2`)).toEqual(before);
    await tab.saver.clear();
    expect(filesBeside(path)).toEqual([]);
  });

  // Never regenerate this fixture: it stands for the logs that users have.
  test('that the first release of autosave wrote opens whole, with its version', async () => {
    const path = newPath();
    fs.copyFileSync(new URL('fixtures/autosave-1.log', import.meta.url), path);
    const { doc, theme } = await reload(fileLog(path), {}, { version: 3 });
    expect([theme, doc.pending[0].id, doc.labels.past]).toEqual(['dark', 'a', ['Count']]);
    const counts = [doc.confirmed, doc.present, doc.undo().present].map(
      (rows) => rows.get('tea').count,
    );
    expect(counts).toEqual([1, 2, 1]);
  });

  test('that a bare Journal wrote opens as version 0', async () => {
    const [path, journal] = [newPath(), new Journal()];
    fs.writeFileSync(path, `${journal.write({ count: 1 })}\n${journal.write({ count: 2 })}\n`);
    expect(await reload(fileLog(path))).toEqual({ count: 2 });
  });

  test.each([
    [7, 0],
    [null, 0],
    [{ version: '1.2' }, 0],
    [{ log: 'a', count: 1 }, 0],
    [{ version: 7 }, 7],
  ])('whose checkpoint has the meta %j opens as version %i', async (meta, version) => {
    const path = newPath();
    fs.writeFileSync(path, new Journal().prepare({ count: 1 }, { checkpoint: true, meta }).text);
    const migrate = (state, from) => ({ ...state, from });
    expect(await reload(fileLog(path), {}, { version: 8, migrate })).toEqual({
      count: 1,
      from: version,
    });
  });

  test('is created with its folders, from a path or a URL', async () => {
    const path = join(scratchFolder(), 'my app', 'données', 'state.log');
    await reload(fileLog(pathToFileURL(path)), { count: 1 });
    expect(await reload(fileLog(path))).toEqual({ count: 1 });
    expect(() => fileLog('')).toThrow('The path must be');
    expect((await openTab(fileLog(dirname(path)), {})).saver.error.code).toBe('EISDIR');
  });

  onLinux('keeps its permissions and a link to it through a checkpoint', async () => {
    const [path, link] = [newPath(), newPath()];
    fs.symlinkSync(path, link);
    await savedTwice(link);
    fs.chmodSync(path, 0o600);
    await reload(fileLog(link), {}, { version: 1, migrate: () => ({ word: 'migrated' }) });
    expect([fs.readlinkSync(link), fs.statSync(path).mode & 0o777]).toEqual([path, 0o600]);
    expect(fs.readFileSync(path, 'utf8')).toMatch('migrated');
  });

  asRoot('keeps its owner when root migrates or recovers it', async () => {
    const path = await savedTwice();
    fs.chownSync(path, 1234, 5678);
    fs.chmodSync(path, 0o660);
    await reload(fileLog(path), {}, { version: 1, migrate: (state) => state });
    edit(path, (text) => `${text}Damage\n`);
    await (await openTab(fileLog(path), {}, { version: 1 })).saver.recover();
    for (const { uid, gid, mode } of [path, `${path}.damaged-1`].map((file) => fs.statSync(file))) {
      expect([uid, gid, mode & 0o777]).toEqual([1234, 5678, 0o660]);
    }
  });

  test('whose folder is deleted is reported, and recover writes it again', async () => {
    const path = newPath();
    const tab = await openTab(fileLog(path), { count: 0 });
    fs.rmSync(dirname(path), { recursive: true });
    await expect(tab.save('count', 1)).rejects.toThrow('deleted');
    await tab.saver.recover();
    await tab.saver.close();
    expect(await reload(fileLog(path))).toEqual({ count: 1 });
  });
});
