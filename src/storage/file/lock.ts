/**
 * A lock that the kernel holds for us, so that it ends with its process or worker thread, however that
 * ends. Nothing is left behind that could be mistaken for a live owner. Node has no `flock`, but each
 * system has something else that only one can hold.
 */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, constants, openSync } from 'node:fs';
import { createServer } from 'node:net';
import { codeOf } from './disk.js';

export type Unlock = () => void;

/** `folderId` tells apart the folders of two containers that have the same path and one network. */
export async function lock(path: string, folderId: string): Promise<Unlock> {
  try {
    const isLinux = process.platform === 'linux' || process.platform === 'android';
    return isLinux ? await bindName(`${folderId} ${path}`) : openExclusively(`${path}.lock`);
  } catch (cause) {
    if (!['EADDRINUSE', 'EAGAIN', 'EBUSY'].includes(codeOf(cause)!)) throw cause;
    throw new Error(`The log ${path} is in use by another process, thread or fileLog.`, { cause });
  }
}

/** Node versions disagree on whether to pad a shorter name to this length. */
const SOCKET_NAME_LENGTH = 107;

/** Binds a socket in Linux's abstract namespace, which has no files. It talks to nobody. */
async function bindName(name: string): Promise<Unlock> {
  const hash = createHash('sha512').update(name).digest('hex');
  const path = `\0evermap-${hash}`.slice(0, SOCKET_NAME_LENGTH + 1);
  // Without `exclusive`, the workers of a cluster would share one socket.
  const server = createServer((socket) => socket.destroy()).listen({ path, exclusive: true });
  await once(server.unref(), 'listening');
  return () => void server.close();
}

/** libuv's `UV_FS_O_EXLOCK`, which Node passes on but does not export. */
const EXLOCK_ON_WINDOWS = 0x1000_0000;
const EXLOCK_ON_BSD = 0x20;

/** The file is never deleted, since another process could then lock it as a third makes a new one. */
function openExclusively(path: string): Unlock {
  const { O_CREAT, O_NONBLOCK, O_RDONLY } = constants;
  const exclusive = process.platform === 'win32' ? EXLOCK_ON_WINDOWS : EXLOCK_ON_BSD | O_NONBLOCK;
  const descriptor = openSync(path, O_RDONLY | O_CREAT | exclusive);
  return () => closeSync(descriptor);
}
