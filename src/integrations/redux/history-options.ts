// The options that `undoable` and `optimistic` share.
import { checkFunction, refuse } from '../../errors.js';
import type { PushOptions } from '../../history/index.js';
import { isObject } from '../../keys/kinds.js';
import { warnOfUnknownOptions } from './unknown-options.js';

/** How `undoable` turns actions into steps. */
export interface UndoableOptions<S, A> {
  /** The most steps that can be undone. The default is no limit. */
  readonly limit?: number;
  /**
   * Whether an action brings a change from outside, such as a server's. It is no step, and undo and
   * redo leave it in place. The options that describe a step are not asked about it.
   */
  readonly external?: (action: A, next: S, previous: S) => boolean;
  /** Whether an action is a step. One that is not changes the present alone, until that moves. */
  readonly filter?: (action: A, next: S, previous: S) => boolean;
  /** Consecutive actions with the same result, other than `undefined` or `null`, are one step. */
  readonly groupBy?: (action: A, next: S, previous: S) => unknown;
  /** The name of the step, for `labels`. */
  readonly label?: (action: A, next: S, previous: S) => string | undefined;
  /** Any value to keep with the step, for `metadata`. */
  readonly meta?: (action: A, next: S, previous: S) => unknown;
  /** Whether the step is undone and redone whole or not at all. */
  readonly atomic?: (action: A) => boolean;
  /** Whether the reducer is run on every state for this action, as for a migration. It is no step. */
  readonly rewrite?: (action: A) => boolean;
  /** Tells the histories of one store apart: pass it to `undo` and the other actions. */
  readonly name?: string;
}

const CALLBACKS = ['external', 'groupBy', 'label', 'meta', 'atomic', 'rewrite'] as const;

/** @param others The options of `owner` that are not shared. */
export function checkHistoryOptions<S, A>(
  owner: string,
  options: UndoableOptions<S, A>,
  others: string[],
): void {
  const names = ['limit', ...others, ...CALLBACKS, 'name'];
  if (!isObject(options)) refuse('options', `{ ${names.join(', ')} }`, options);
  warnOfUnknownOptions(owner, options, names);
  for (const name of CALLBACKS) {
    if (options[name] !== undefined) checkFunction(options[name], `${name} option`);
  }
}

export function describeStep<S, A>(
  { groupBy, label, meta, atomic }: UndoableOptions<S, A>,
  action: A,
  next: S,
  previous: S,
): PushOptions {
  return {
    group: groupBy?.(action, next, previous),
    label: label?.(action, next, previous),
    atomic: atomic?.(action),
    // A history of an earlier release refuses this option.
    ...(meta && { meta: meta(action, next, previous) }),
  };
}
