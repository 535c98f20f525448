import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

// Set here, since a test that runs in a thread takes no flags from the command line.
setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

/** Really collects. A `WeakRef` holds its target until the task that touched it has ended. */
export async function collectGarbage() {
  for (let round = 0; round < 2; round++) {
    await setImmediate();
    gc();
  }
}

export function heapUsed() {
  gc();
  return process.memoryUsage().heapUsed;
}
