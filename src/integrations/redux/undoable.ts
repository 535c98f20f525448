import { checkFunction } from '../../errors.js';
import { UndoHistory } from '../../history/index.js';
import {
  type Action,
  commandOf,
  type HistoryAction,
  type WrappingReducer,
} from './history-actions.js';
import { checkHistoryOptions, describeStep, type UndoableOptions } from './history-options.js';
import { revive } from './persist/revive.js';

/**
 * Makes a reducer whose state is an `UndoHistory` of the states of `reducer`. A preloaded state that
 * is no history becomes the present of a new one. It adds O(log steps) to each action.
 */
export function undoable<S, A extends Action>(
  reducer: (state: S | undefined, action: A) => S,
  options: UndoableOptions<S, A> = {},
): WrappingReducer<UndoHistory<S>, S, A | HistoryAction> {
  checkFunction(reducer, 'reducer');
  checkHistoryOptions('undoable', options, ['filter']);
  const { limit, external, filter = () => true, rewrite, name } = options;
  checkFunction(filter, 'filter');

  return (state, anyAction) => {
    const action = anyAction as A;
    if (state === undefined) return UndoHistory.of(reducer(undefined, action), { limit });
    const history = revive(state, { kind: 'history', limit, action }) as UndoHistory<S>;
    const command = commandOf(anyAction as HistoryAction, name);
    if (command)
      return typeof command === 'string' ? history[command]() : history.jump(command.steps);
    if (rewrite?.(action)) return history.map((each) => reducer(each, action));

    const previous = history.present;
    const next = reducer(previous, action);
    if (Object.is(next, previous)) return history;
    if (external?.(action, next, previous)) return history.absorb(next);
    if (!filter(action, next, previous)) return history.amend(next);
    // A history that was loaded from storage may have been made with another limit.
    return history
      .withLimit(limit ?? history.limit)
      .push(next, describeStep(options, action, next, previous));
  };
}
