import { fork } from 'node:child_process';
import { parseContender } from '../paths.js';
import { pin } from './pin.js';
import { newestNode } from './programs.js';

/**
 * One library, alone in an engine, with a workload loaded.
 *
 * @typedef {object} Runner
 * @property {string} library
 * @property {(method: string, argument?: unknown) => Promise<unknown>} call One call at a time.
 * @property {(isPinned: boolean) => void} [pin] Binds it to the core on which all are timed.
 */

function forkRunner(library, program, flags) {
  const child = fork(new URL('worker.js', import.meta.url), {
    execPath: program,
    execArgv: ['--expose-gc', '--max-old-space-size=4096', ...flags],
    // Redux Toolkit's development checks walk the whole state at each dispatch.
    env: { ...process.env, NODE_ENV: 'production', EVERMAP_BUILD: parseContender(library).build },
  });

  let pending;
  const fail = (reason) => pending?.reject(new Error(`${library} failed. ${reason}`));
  child.on('message', ({ result, error }) => (error ? fail(error) : pending.resolve(result)));
  child.on('exit', (code, signal) => fail(`Its process ended with ${signal ?? code}.`));
  child.on('error', fail);

  return {
    library,
    call: (method, argument) =>
      new Promise((resolve, reject) => {
        pending = { resolve, reject };
        child.send({ method, argument });
      }),
    pin: (isPinned) => pin(child.pid, isPinned),
    stop: () => child.kill(),
  };
}

/** Starts a workload in one process for each library, for as long as `use` takes. */
export async function withProcesses(
  libraries,
  { program = newestNode.path, flags = [], ...settings },
  use,
) {
  const runners = libraries.map((library) => forkRunner(library, program, flags));
  try {
    await Promise.all(
      runners.map(({ call, library }) =>
        call('start', { ...settings, name: parseContender(library).name }),
      ),
    );
    return await use(runners);
  } finally {
    for (const runner of runners) runner.stop();
  }
}
