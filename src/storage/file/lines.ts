// A file with one entry a line. The key of an entry is its byte offset, plus 1.
import { type FileHandle, open, readFile, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { LogEntry } from '../log.js';
import { companionsOf, createLike, syncFolder, unlessMissing, withFile } from './disk.js';

const NEWLINE = 0x0a;
const SET_ASIDE = /^\.damaged-(\d+)$/;

export interface Lines {
  readonly entries: LogEntry[];
  /** The offset at which the next line belongs. Anything after it is an unfinished line. */
  readonly end: number;
  /** Whether the last entry lacks its line break, as after some editors have saved the file. */
  readonly lacksNewline: boolean;
}

/** Reads the entries whose key is `from` or greater. */
export async function readLines(path: string, from: number): Promise<Lines> {
  const read = withFile(open(path, 'r'), async (file) => {
    const { size } = await file.stat();
    // The byte before the key shows whether a line starts there.
    const start = Math.max(0, Math.min(from - 2, size));
    const lines = split(await readRange(file, start, size), start);
    // Past the start of the last line, there is no telling whether that line is finished.
    return lines ?? split(await readRange(file, 0, size), 0)!;
  });
  const lines = (await unlessMissing(read)) ?? { entries: [], end: 0, lacksNewline: false };
  return { ...lines, entries: lines.entries.filter(({ key }) => key >= from) };
}

async function readRange(file: FileHandle, start: number, end: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(end - start);
  for (let length = 0; length < bytes.length;) {
    const { bytesRead } = await file.read(bytes, length, bytes.length - length, start + length);
    if (bytesRead === 0) return bytes.subarray(0, length);
    length += bytesRead;
  }
  return bytes;
}

/** Splits the bytes that were read at `offset`. Gives `undefined` if no line starts in them. */
function split(bytes: Buffer, offset: number): Lines | undefined {
  const entries: LogEntry[] = [];
  let start = offset === 0 ? 0 : bytes.indexOf(NEWLINE) + 1;
  if (offset > 0 && start === 0) return undefined;

  for (let end; (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
    const text = bytes.toString('utf8', start, end);
    if (text.trim() !== '') entries.push({ key: offset + start + 1, text });
  }
  const rest = bytes.toString('utf8', start);
  // The first line is written atomically, so it is never unfinished: the file is someone else's.
  const isFirst = offset === 0 && entries.length === 0;
  const lacksNewline = rest.trim() !== '' && (isFirst || isJson(rest));
  if (lacksNewline) entries.push({ key: offset + start + 1, text: rest });
  return { entries, end: offset + (lacksNewline ? bytes.length : start), lacksNewline };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Adds a line after those that were just read, and returns its key. */
export async function appendLine(path: string, lines: Lines, text: string): Promise<number> {
  const { end, lacksNewline } = lines;
  if (end === 0) return replaceLines(path, text);
  const bytes = Buffer.from(`${lacksNewline ? '\n' : ''}${text}\n`);
  // Windows cannot truncate a file that was opened for appending.
  await withFile(open(path, 'r+'), async (file) => {
    await file.truncate(end);
    try {
      for (let done = 0; done < bytes.length;) {
        done += (await file.write(bytes, done, bytes.length - done, end + done)).bytesWritten;
      }
      await file.datasync();
    } catch (error) {
      // A line that failed to sync could still be read from the cache, and be taken for saved.
      await file.truncate(end).catch(() => undefined);
      throw error;
    }
  });
  return end + (lacksNewline ? 2 : 1);
}

/** Replaces the file with one line, atomically, and returns its key. */
export async function replaceLines(path: string, text: string): Promise<number> {
  const draft = draftPathOf(path);
  try {
    // One that a crash left behind may belong to another user.
    await rm(draft, { force: true });
    await createLike(path, draft, `${text}\n`);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
  await syncFolder(dirname(path));
  return 1;
}

/** Copies the file to `<path>.damaged-<n>`, with the next number that is free. */
export async function setAside(path: string): Promise<void> {
  const numbers = (await companionsOf(path, SET_ASIDE)).map(([, [, number]]) => Number(number));
  const bytes = await unlessMissing(readFile(path));
  if (bytes) await createLike(path, `${path}.damaged-${Math.max(0, ...numbers) + 1}`, bytes);
  await syncFolder(dirname(path));
}

export async function deleteLines(path: string): Promise<void> {
  const copies = (await companionsOf(path, SET_ASIDE)).map(([copy]) => copy);
  for (const file of [...copies, draftPathOf(path), path]) await rm(file, { force: true });
  await syncFolder(dirname(path));
}

function draftPathOf(path: string): string {
  return `${path}.next-checkpoint`;
}
