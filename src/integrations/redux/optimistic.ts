import { checkFunction, refuse } from '../../errors.js';
import { Optimistic, randomPrefix } from '../../history/index.js';
import { withEditId } from './edit-ids.js';
import {
  type Action,
  commandOf,
  type HistoryAction,
  type WrappingReducer,
} from './history-actions.js';
import { checkHistoryOptions, describeStep, type UndoableOptions } from './history-options.js';
import { optimistics, revive } from './persist/revive.js';

/** How {@link optimistic} turns actions into edits. An `external` action runs on `confirmed`. */
export type OptimisticOptions<S, A> = Omit<UndoableOptions<S, A>, 'filter'>;

/** An action that ends a pending edit. */
export type AnswerAction = {
  /** What the server said. */
  type: 'evermap/confirmEdit' | 'evermap/rejectEdit';
  /** The id of the edit, and what to run on `confirmed` in its place. */
  payload: { id: string; action?: Action };
};

/**
 * The action that ends an accepted edit. `action`, such as one that stores the row in the server's
 * response, runs on `confirmed` in place of the edit. O(1).
 */
export function confirmEdit(id: string, action?: Action): AnswerAction {
  if (action !== undefined && typeof action?.type !== 'string') {
    refuse('second argument of confirmEdit', 'an action', action);
  }
  return { type: 'evermap/confirmEdit', payload: action ? { id, action } : { id } };
}

/** The action that ends an edit as if it had never been made. O(1). */
export function rejectEdit(id: string): AnswerAction {
  return { type: 'evermap/rejectEdit', payload: { id } };
}

/** The action that {@link replaceId} gives. */
export type ReplaceIdAction = {
  /** What to do. */
  type: 'evermap/replaceId';
  /** The id that the client made up, and the one that the server has assigned. */
  payload: { temporary: string | number; id: string | number };
};

/** The action that puts a server's id in place of a temporary one, in edits, steps and tabs. O(1). */
export function replaceId(temporary: string | number, id: string | number): ReplaceIdAction {
  return { type: 'evermap/replaceId', payload: { temporary, id } };
}

/**
 * Makes a reducer whose state is an `Optimistic` of the states of `reducer`. Each action that changes
 * the state is an edit, unless it is `external`. A preloaded state that is no `Optimistic` counts as
 * confirmed. It adds O(s log n) to an action that changes s fields.
 */
export function optimistic<S, A extends Action>(
  reducer: (state: S | undefined, action: A) => S,
  options: OptimisticOptions<S, A> = {},
): WrappingReducer<Optimistic<S>, S, A | HistoryAction | AnswerAction> {
  checkFunction(reducer, 'reducer');
  if ((options as UndoableOptions<S, A>).filter !== undefined) {
    throw new TypeError(
      'optimistic has no filter option, since every edit is sent. Keep local state in another slice.',
    );
  }
  checkHistoryOptions('optimistic', options, []);
  const { limit, external, rewrite, name } = options;

  // Ids are a prefix and a count. A state hands its prefix on, so a replay gives the same ids. A new
  // or loaded state gets a random one, which is remembered for it or for the action that made it.
  const prefixes = new WeakMap<object, string>();
  const prefixOf = (owner: object): string => {
    if (!prefixes.has(owner)) prefixes.set(owner, randomPrefix());
    return prefixes.get(owner)!;
  };

  function reduce(doc: Optimistic<S>, action: A, id: string): Optimistic<S> {
    const { confirmed, present } = doc;
    const command = commandOf(action as HistoryAction, name);
    if (typeof command === 'string') return doc[command]();
    if (command) return doc.jump(command.steps, id);
    if (action.type === 'evermap/confirmEdit' || action.type === 'evermap/rejectEdit') {
      return answer(doc, action as Action as AnswerAction);
    }
    if (action.type === 'evermap/replaceId') {
      const { payload } = action as Action as ReplaceIdAction;
      return doc.replaceId(payload.temporary, payload.id);
    }
    if (rewrite?.(action)) return doc.map((each) => reducer(each, action));

    // A poll can be large, so it is not run on the present just for a test that ignores the result.
    const needsStates = external?.length !== 1;
    if (!needsStates && (external as (action: A) => boolean)(action)) {
      return doc.receive(reducer(confirmed, action));
    }
    const next = reducer(present, action);
    const isIdle = Object.is(present, confirmed);
    if (isIdle && Object.is(next, present)) return doc;
    if (needsStates && external?.(action, next, present)) {
      return doc.receive(isIdle ? next : reducer(confirmed, action));
    }
    if (Object.is(next, present)) return doc;
    // A state that was loaded from storage may have been made with another limit.
    const limited = limit === undefined ? doc : doc.withLimit(limit);
    const edited = limited.edit(next, { ...describeStep(options, action, next, present), id });
    return edited === limited ? doc : edited;
  }

  function answer(doc: Optimistic<S>, { type, payload }: AnswerAction): Optimistic<S> {
    const { id, action } = payload;
    if (type === 'evermap/rejectEdit') return doc.reject(id);
    return doc.confirm(
      id,
      action && doc.isPending(id) ? reducer(doc.confirmed, action as A) : undefined,
    );
  }

  return (state, anyAction) => {
    const action = anyAction as A;
    const doc =
      state === undefined
        ? Optimistic.of(reducer(undefined, action), { limit })
        : (revive(state, { kind: 'optimistic', optimistics, limit, action }) as Optimistic<S>);
    const prefix = prefixOf(doc === state ? doc : action);
    const next = state === undefined ? doc : withEditId(reduce, doc, action, prefix, name);
    prefixes.set(next, prefix);
    return next;
  };
}
