import { setImmediate } from 'node:timers/promises';

/** Really collects. A `WeakRef` holds its target until the task that touched it has ended. */
export async function collectGarbage() {
  for (let round = 0; round < 2; round++) {
    await setImmediate();
    globalThis.gc();
  }
}

export function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
