/**
 * Node has no file lock that ends with its process, so a process claims a log with an empty file
 * beside it, named `<log>.lock-<process id>-<start of the process>-<random>`.
 *
 * It writes its claim first, and then looks for others. Of two that start together at least one sees
 * the other, so they never both go on. Each claim has a name of its own, so deleting that of a dead
 * process cannot remove a live one's.
 */
import { randomBytes } from 'node:crypto';
import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import { codeOf, companionsOf, unlessMissing } from './disk.js';

const CLAIM = /^\.lock-(\d+)-(\w*)-\w+$/;

/** Returns the path of the claim. Deleting that file releases the lock. */
export async function lock(path: string): Promise<string> {
  const start = (await startOf(process.pid)) ?? '';
  const ours = `${path}.lock-${process.pid}-${start}-${randomBytes(4).toString('hex')}`;
  await writeFile(ours, '', { flag: 'wx' });
  try {
    for (const [claim, [, id, itsStart]] of await companionsOf(path, CLAIM)) {
      if (claim === ours) continue;
      if (await isLive(claim, Number(id), itsStart!)) {
        throw new Error(`The log ${path} is in use by process ${id}.`);
      }
      await rm(claim, { force: true });
    }
    return ours;
  } catch (error) {
    await rm(ours, { force: true });
    throw error;
  }
}

/** Process ids are used again, above all after a reboot and in containers. */
async function isLive(claim: string, id: number, start: string): Promise<boolean> {
  try {
    process.kill(id, 0);
  } catch (error) {
    // EPERM means that the process exists, and belongs to another user.
    if (codeOf(error) !== 'EPERM') return false;
  }
  const actualStart = await startOf(id);
  if (start !== '' && actualStart !== undefined) return actualStart === start;
  const claimed = await unlessMissing(stat(claim));
  return claimed !== undefined && claimed.mtimeMs > Date.now() - uptime() * 1000;
}

/** On Linux, names the boot and the clock tick at which a process started. */
async function startOf(id: number): Promise<string | undefined> {
  try {
    const boot = await readFile('/proc/sys/kernel/random/boot_id', 'latin1');
    const status = await readFile(`/proc/${id}/stat`, 'latin1');
    // The fields of proc_pid_stat(5), from the third on. The second is a name, and may hold spaces.
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    // A killed process stays in the table, as a zombie, until its parent has waited for it.
    return fields[0] === 'Z' ? 'ended' : `${boot.slice(0, 8)}_${fields[19]}`;
  } catch {
    return undefined;
  }
}
