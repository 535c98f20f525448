import { checkFunction, describe } from '../../errors.js';
import { sharedByAllCopies } from '../../keys/shared.js';
import { checkNotNull } from '../checks.js';
import { wrappingOf } from './wrappers.js';

/**
 * Runs `task` once all earlier tasks on `lock` have ended, and returns its result. The lock is fair,
 * and is released on a throw. A `synchronizedMap` and its views share one lock. O(1).
 *
 * It is not reentrant: a task that awaits another task on the same lock deadlocks.
 *
 * @example
 * await synchronized(new HashMap(), async () => 'done'); // 'done'
 */
export function synchronized<T>(lock: object, task: () => T | PromiseLike<T>): Promise<T> {
  checkNotNull(lock, 'lock');
  if (Object(lock) !== lock)
    throw new TypeError(`A lock must be an object; got ${describe(lock)}.`);
  checkFunction(task, 'task');

  const lastTasks = sharedByAllCopies('locks', new WeakMap<object, Promise<void>>());
  const mutex = wrappingOf(lock)?.mutex ?? lock;
  const result = (lastTasks.get(mutex) ?? Promise.resolve()).then(() => task());
  const ignore = (): void => {};
  lastTasks.set(mutex, result.then(ignore, ignore));
  // A promise of its own, so that a failure that the caller ignores is still reported.
  return result.then();
}
