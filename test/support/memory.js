import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

// Set here, since a test that runs in a thread takes no flags from the command line.
setFlagsFromString('--expose-gc');
setFlagsFromString('--allow-natives-syntax');
const gc = runInNewContext('gc');
// A closure that waits for the optimizing compiler keeps all that it has captured alive.
const finishCompiling = runInNewContext('() => %FinalizeOptimization()');

/** Really collects. A `WeakRef` holds its target until the task that touched it has ended. */
export async function collectGarbage() {
  for (let round = 0; round < 2; round++) {
    await setImmediate();
    finishCompiling();
    gc();
  }
}

export function heapUsed() {
  finishCompiling();
  gc();
  return process.memoryUsage().heapUsed;
}
