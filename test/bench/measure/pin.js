import { spawnSync } from 'node:child_process';

const taskset = (...args) => spawnSync('taskset', ['-pc', ...args], { encoding: 'utf8' }).stdout;

/** The cores that this process may use, such as `0-3`, or `undefined` without `taskset`. */
const allowed = taskset(process.pid)?.match(/: ([\d,-]+)$/m)?.[1];

/**
 * The cores of a shared machine run at different speeds, and a process tends to stay on its own. So
 * all contenders are timed on one. This binds only a main thread: the collector's stay free.
 */
export function pin(pid, isPinned) {
  if (allowed) taskset(isPinned ? parseInt(allowed) : allowed, pid);
}
