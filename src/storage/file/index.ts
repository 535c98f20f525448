import { rm, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuse } from '../../errors.js';
import { Listeners } from '../listeners.js';
import type { Log, LogEntry, LogWrite } from '../log.js';
import { TaskQueue } from '../task-queue.js';
import { locate, unlessMissing } from './disk.js';
import { appendLine, deleteLines, readLines, replaceLines, setAside } from './lines.js';
import { lock } from './lock.js';

/**
 * A log in one file, with one entry a line. `path` is a path or a `file:` URL object. Each entry is
 * synced to disk, and a checkpoint replaces the file atomically. A second live process is refused,
 * and a killed one blocks nobody. O(1): the file and its folder are created on first use.
 */
export function fileLog(path: string | { readonly href: string }): Log {
  const name = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof name !== 'string' || name === '') refuse('path', 'a file name or a file URL', path);
  return new FileLog(resolve(name));
}

class FileLog implements Log {
  private readonly listeners = new Listeners();
  /** The real path of the file and that of our claim on it, while we hold the lock. */
  private held: { readonly path: string; readonly claim: string } | undefined;
  private readonly tasks = new TaskQueue();

  constructor(private readonly path: string) {}

  update(
    from: number,
    decide: (entries: readonly LogEntry[]) => LogWrite | undefined,
  ): Promise<number | undefined> {
    return this.tasks.run(async () => {
      const path = await this.acquire();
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
    return this.tasks.run(async () => (this.listeners.size === 0 ? this.release() : undefined));
  }

  delete(): Promise<void> {
    return this.tasks.run(async () => {
      await deleteLines(await this.acquire());
      this.listeners.notify();
    });
  }

  private async acquire(): Promise<string> {
    // The claim is gone if someone has deleted the folder.
    if (!this.held || !(await unlessMissing(stat(this.held.claim)))) {
      const path = await locate(this.path);
      this.held = { path, claim: await lock(path) };
    }
    return this.held.path;
  }

  private async release(): Promise<void> {
    if (this.held) await rm(this.held.claim, { force: true });
    this.held = undefined;
  }
}
