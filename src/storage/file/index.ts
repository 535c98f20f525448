import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuse } from '../../errors.js';
import { toError, UnavailableError } from '../errors.js';
import { Listeners } from '../listeners.js';
import type { Log, LogEntry, LogWrite } from '../log.js';
import { TaskQueue } from '../task-queue.js';
import { codeOf, locate, unlessMissing } from './disk.js';
import { appendLine, deleteLines, readLines, replaceLines, setAside } from './lines.js';
import { lock, type Unlock } from './lock.js';

/**
 * A log in one file, with one entry a line. `path` is a path or a `file:` URL object. Each entry is
 * synced to disk, and a checkpoint replaces the file atomically. A second live process is refused,
 * and one that has ended blocks nobody. O(1): the file and its folder are created on first use.
 */
export function fileLog(path: string | { readonly href: string }): Log {
  const name = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof name !== 'string' || name === '') refuse('path', 'a file name or a file URL', path);
  return new FileLog(resolve(name));
}

class FileLog implements Log {
  private readonly listeners = new Listeners();
  /** The real path of the file, while we hold the lock. */
  private held:
    { readonly path: string; readonly folderId: string; readonly unlock: Unlock } | undefined;
  private readonly tasks = new TaskQueue();

  constructor(private readonly path: string) {}

  update(
    from: number,
    decide: (entries: readonly LogEntry[]) => LogWrite | undefined,
  ): Promise<number | undefined> {
    return this.whileLocked(async (path) => {
      const lines = await readLines(path, from);
      const write = decide(lines.entries);
      if (!write) return undefined;
      const { type, text } = write;
      if (type === 'recover') await setAside(path);
      const key = await (type === 'append'
        ? appendLine(path, lines, text)
        : replaceLines(path, text));
      this.listeners.notifyIfShared();
      return key;
    });
  }

  subscribe(listener: () => void): () => void {
    return this.listeners.add(listener);
  }

  close(): Promise<void> {
    // Savers that share this object keep the lock until the last of them has closed.
    return this.tasks.run(() => (this.listeners.size === 0 ? this.release() : undefined));
  }

  delete(): Promise<void> {
    return this.whileLocked(async (path) => {
      await deleteLines(path);
      this.listeners.notify();
    });
  }

  private async whileLocked<T>(work: (path: string) => Promise<T>): Promise<T> {
    try {
      return await this.tasks.run(async () => work(await this.acquire()));
    } catch (cause) {
      if (codeOf(cause) !== 'ERR_ACCESS_DENIED') throw cause;
      throw new UnavailableError(
        "fileLog needs fsync and a lock, which Node's --permission can forbid whatever is allowed. " +
          `Run without that flag. ${toError(cause).message}`,
        { cause },
      );
    }
  }

  private async acquire(): Promise<string> {
    // Someone may have deleted the folder, or put another in its place.
    if (this.held && this.held.folderId !== (await unlessMissing(folderIdOf(this.held.path))))
      this.release();
    if (!this.held) {
      const path = await locate(this.path);
      const folderId = await folderIdOf(path);
      this.held = { path, folderId, unlock: await lock(path, folderId) };
    }
    return this.held.path;
  }

  private release(): void {
    this.held?.unlock();
    this.held = undefined;
  }
}

async function folderIdOf(path: string): Promise<string> {
  const { dev, ino } = await stat(dirname(path), { bigint: true });
  return `${dev}:${ino}`;
}
