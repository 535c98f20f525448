import { checkFunction } from '../../errors.js';
import { UndoHistory } from '../../history/undo-history.js';
import { toHistory } from './to-history.js';
import { warnOfUnknownOptions } from './unknown-options.js';

/** A Redux action. */
interface Action {
  readonly type: string;
}

/** An action that moves or clears a history, or closes its open group. */
export type HistoryAction = {
  /** What to do. */
  type:
    'evermap/undo' | 'evermap/redo' | 'evermap/jump' | 'evermap/clearHistory' | 'evermap/endGroup';
  /** The steps of a jump. */
  payload?: number;
  /** The name of the history, if it has one. */
  meta?: { history: string };
};

/** How {@link undoable} turns actions into steps. */
export interface UndoableOptions<S, A> {
  /** The most steps that can be undone. The default is no limit. */
  readonly limit?: number;
  /**
   * Whether an action brings a change from outside, such as a server's. It is no step, and undo and
   * redo leave it in place. `filter` and `groupBy` are not asked about it.
   */
  readonly external?: (action: A, next: S, previous: S) => boolean;
  /** Whether an action is a step. One that is not changes the present alone, until that moves. */
  readonly filter?: (action: A, next: S, previous: S) => boolean;
  /** Consecutive actions with the same result, other than `undefined` or `null`, are one step. */
  readonly groupBy?: (action: A, next: S, previous: S) => unknown;
  /** Tells the histories of one store apart: pass it to `undo` and the other actions. */
  readonly name?: string;
}

const OPTIONS = ['limit', 'external', 'filter', 'groupBy', 'name'];

function addressed(action: HistoryAction, name: string | undefined): HistoryAction {
  // A click handler may pass its event here.
  return typeof name === 'string' ? { ...action, meta: { history: name } } : action;
}

/** The action that goes one step back, in the history of that name or in the unnamed ones. O(1). */
export function undo(name?: string): HistoryAction {
  return addressed({ type: 'evermap/undo' }, name);
}

/** The action that goes one step forward. O(1). */
export function redo(name?: string): HistoryAction {
  return addressed({ type: 'evermap/redo' }, name);
}

/** The action that goes forward by `steps`, or back if negative. O(1). */
export function jump(steps: number, name?: string): HistoryAction {
  return addressed({ type: 'evermap/jump', payload: steps }, name);
}

/** The action that forgets the past and the future. O(1). */
export function clearHistory(name?: string): HistoryAction {
  return addressed({ type: 'evermap/clearHistory' }, name);
}

/** The action that closes the open group, so that the next action starts a step. O(1). */
export function endGroup(name?: string): HistoryAction {
  return addressed({ type: 'evermap/endGroup' }, name);
}

/**
 * Makes a reducer whose state is an `UndoHistory` of the states of `reducer`. A preloaded state that
 * is no history becomes the present of a new one. It adds O(log steps) to each action.
 */
export function undoable<S, A extends Action>(
  reducer: (state: S | undefined, action: A) => S,
  options: UndoableOptions<S, A> = {},
): (state: UndoHistory<S> | S | undefined, action: A | HistoryAction) => UndoHistory<S> {
  checkFunction(reducer, 'reducer');
  warnOfUnknownOptions('undoable', options, OPTIONS);
  const {
    limit,
    external = () => false,
    filter = () => true,
    groupBy = () => undefined,
    name,
  } = options;
  checkFunction(external, 'external option');
  checkFunction(filter, 'filter');
  checkFunction(groupBy, 'groupBy option');

  return (state, anyAction) => {
    const action = anyAction as A;
    if (state === undefined) return UndoHistory.of(reducer(undefined, action), { limit });
    const history = toHistory(state, limit, action.type);
    const moved = move(history, anyAction as HistoryAction, name);
    if (moved) return moved;

    const previous = history.present;
    const next = reducer(previous, action);
    if (Object.is(next, previous)) return history;
    if (external(action, next, previous)) return history.absorb(next);
    if (!filter(action, next, previous)) return history.amend(next);
    // A history that was loaded from storage may have been made with another limit.
    return history
      .withLimit(limit ?? history.limit)
      .push(next, { group: groupBy(action, next, previous) });
  };
}

function move<S>(
  history: UndoHistory<S>,
  { type, payload, meta }: HistoryAction,
  name: string | undefined,
): UndoHistory<S> | undefined {
  if (meta?.history !== name) return undefined;
  if (type === 'evermap/undo') return history.undo();
  if (type === 'evermap/redo') return history.redo();
  if (type === 'evermap/jump') return history.jump(payload!);
  if (type === 'evermap/endGroup') return history.endGroup();
  return type === 'evermap/clearHistory' ? history.clear() : undefined;
}
