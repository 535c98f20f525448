/// <reference types="node" />
// Small file operations that the log and its lock share.
import { type FileHandle, mkdir, open, readdir, readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Gives `undefined` where a file does not exist. */
export function unlessMissing<T>(result: Promise<T>): Promise<T | undefined> {
  return result.catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  });
}

export async function withFile<T>(
  opened: Promise<FileHandle>,
  work: (file: FileHandle) => Promise<T>,
): Promise<T> {
  const file = await opened;
  try {
    return await work(file);
  } finally {
    await file.close();
  }
}

/** Creates a file, synced to disk, with the owner and the permissions of `model` if that exists. */
export async function createLike(
  model: string,
  path: string,
  data: string | Buffer,
): Promise<void> {
  const like = await unlessMissing(stat(model));
  await withFile(open(path, 'wx', like?.mode), async (file) => {
    const own = await file.stat();
    if (like && (like.uid !== own.uid || like.gid !== own.gid)) {
      // Only root may give a file away. Others may still be able to keep its group.
      await file
        .chown(like.uid, like.gid)
        .catch(() => file.chown(-1, like.gid))
        .catch(() => undefined);
    }
    if (like && like.mode !== own.mode) await file.chmod(like.mode);
    await file.writeFile(data);
    await file.sync();
  });
}

/** Makes the creation, renaming and deletion of a folder's files durable. Windows has no such call. */
export async function syncFolder(folder: string): Promise<void> {
  if (process.platform !== 'win32') await withFile(open(folder, 'r'), (file) => file.sync());
}

/**
 * Creates the folder of a file, and follows symbolic links to the file's real path. All names of one
 * file then share a lock, and a checkpoint replaces the file and not a link to it.
 */
export async function locate(path: string): Promise<string> {
  const existing = await unlessMissing(realpath(path));
  if (existing !== undefined) return existing;

  const created = await mkdir(dirname(path), { recursive: true });
  for (let folder = dirname(path); created && folder.length >= created.length;) {
    folder = dirname(folder);
    await syncFolder(folder);
  }
  const folder = await realpath(dirname(path));
  const target = await readlink(path).catch(() => undefined);
  return target === undefined ? join(folder, basename(path)) : locate(resolve(folder, target));
}

/** The paths of the files that are named `path` and a suffix, each with the match of that suffix. */
export async function companionsOf(path: string, suffix: RegExp): Promise<[string, string[]][]> {
  const name = basename(path);
  return (await readdir(dirname(path))).flatMap((other): [string, string[]][] => {
    const match = other.startsWith(name) && suffix.exec(other.slice(name.length));
    return match ? [[join(dirname(path), other), match]] : [];
  });
}
