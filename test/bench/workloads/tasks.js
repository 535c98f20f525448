/**
 * A piece of work to time, again and again.
 *
 * @typedef {object} Task
 * @property {number} count How many operations one `run` does.
 * @property {() => unknown} [setup] Makes the input of a run. Not timed.
 * @property {(input) => unknown} run
 * @property {(output, input) => void} check Throws on a wrong result. Not timed.
 */

export function expectSame(actual, expected, what) {
  if (actual !== expected) throw new Error(`Wrong ${what}: expected ${expected}, got ${actual}.`);
}

export function elapsed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Runs a task for about `duration` ms, and at least once. Returns nanoseconds per operation. */
export function sample(task, duration, clock = () => performance.now()) {
  const deadline = performance.now() + duration;
  let total = 0;
  let operations = 0;
  do {
    const input = task.setup?.();
    const start = clock();
    const output = task.run(input);
    total += clock() - start;
    operations += task.count;
    task.check(output, input);
    // A browser's clock is coarse enough to see no time pass in one run.
  } while (total === 0 || performance.now() < deadline);
  return (total * 1e6) / operations;
}

/** The methods through which a race drives the tasks that `createTask` makes. */
export function timed(createTask, clock) {
  let task;
  return {
    prepare(cell) {
      // Let go of the last task first, so that its data can be collected.
      task = undefined;
      task = createTask(cell);
      return task !== undefined;
    },
    sample: (duration) => sample(task, duration, clock),
  };
}
