// A state may arrive as a spread copy, as JSON, or from before its slice gained or lost undo.
import { sameContent } from '../../../changes/same-content.js';
import { type Optimistic, UndoHistory } from '../../../history/index.js';
import { classify } from '../../../keys/classify.js';
import { type Fields, isPlainObject } from '../../../keys/kinds.js';
import {
  foreignFields,
  historyOf,
  historyOfCopy,
  isSpreadHistory,
  isSpreadOptimistic,
} from './internals.js';
import { historyOfLists, isHistoryJson, isOptimisticJson } from './json.js';
import { optimistics } from './optimistics.js';

export { optimistics };

/** What a state has to become, and who asks: a reducer with its `action`, or redux-persist. */
interface Target {
  /** `'any'` leaves a history or an `Optimistic` as what it is. */
  readonly kind: 'optimistic' | 'history' | 'plain' | 'any';
  readonly optimistics?: typeof optimistics;
  /** The limit of a history that has to be made. */
  readonly limit?: number;
  readonly action?: { readonly type: string };
  /** Without this, JSON is refused, since nothing says which of its arrays were maps or sets. */
  readonly loading?: Loading;
}

interface Loading {
  readonly path: string;
  /** The plain state that the reducer starts with. */
  readonly initial: unknown;
  /** Converts a saved plain state to the shape of `initial`. */
  readonly fitState: (state: unknown) => unknown;
}

/**
 * Turns `state` into the kind of value that `target` asks for, or throws a `TypeError` if that would
 * lose something. O(1) for a reducer's own state.
 */
export function revive(state: unknown, target: Target): unknown {
  const { kind, optimistics, limit, loading } = target;
  const found = classify(state);
  if (found === 'optimistic' || found === 'history') return convert(state, found, target);

  /** An app's own state may have one of these shapes by chance. */
  const looksLike = <T>(test: (value: unknown) => value is T, value: unknown): value is T =>
    test(value) && !test(loading?.initial);

  if (optimistics && looksLike(isSpreadOptimistic, state)) {
    checkNotPersistedRoot(target, 'an Optimistic');
    return revive(optimistics.ofCopy(state), target);
  }
  if (kind === 'optimistic' && looksLike(isOptimisticJson, state)) {
    const { fitState } = loading ?? refuseJson('an Optimistic', 'Optimistic');
    return optimistics!.ofJson(state, fitState, limit);
  }
  if (looksLike(isSpreadHistory, state)) {
    checkNotPersistedRoot(target, 'a history');
    return revive(unspreadHistory(state, loading), target);
  }
  if (kind === 'plain' || kind === 'any') return loading!.fitState(state);
  if (isHistoryJson(state)) {
    const { fitState } = loading ?? refuseJson('a history', 'UndoHistory');
    if (isPlainObject(state) && 'present' in state) {
      const { past, present, future } = state;
      const history = historyOfLists(
        past.map(fitState),
        fitState(present),
        future.map(fitState),
        limit,
      );
      return wrap(history, target);
    }
  }
  return wrap(UndoHistory.of(loading ? loading.fitState(state) : state, { limit }), target);
}

/** Goes down from an `Optimistic` to its history, and from that to its present, as far as is asked. */
function convert(state: unknown, found: 'optimistic' | 'history', target: Target): unknown {
  const { kind, loading } = target;
  if (kind === 'any') return state;
  if (found === 'history') {
    const history = state as UndoHistory<unknown>;
    if (kind === 'plain') return revive(history.present, target);
    return wrap(loading ? history.map(loading.fitState) : history, target);
  }
  const doc = state as Optimistic<unknown>;
  if (kind === 'optimistic')
    return loading ? doc.map(loading.fitState) : target.optimistics!.ofAnyRelease(doc);
  if (doc.pending.length === 0) return convert(historyOf(doc), 'history', target);
  throw new TypeError(
    `The ${loading ? `saved ${loading.path}` : 'preloaded state'} is an Optimistic with pending ` +
      'edits, which a reducer that is not optimistic would never send. Use its `present` to keep ' +
      'them as they are, or its `confirmed` to drop them.',
  );
}

function wrap(history: UndoHistory<unknown>, { kind, optimistics }: Target): unknown {
  return kind === 'optimistic' ? optimistics!.ofHistory(history) : history;
}

/** The history that a spread copy stands for, or the state that was merged into a new history. */
function unspreadHistory(copy: Fields, loading: Loading | undefined): unknown {
  const names = foreignFields(copy);
  if (names.length === 0) return historyOfCopy(copy);
  if (!loading) {
    throw new TypeError(
      `A history was copied into a plain object and mixed with other fields (${names.join(', ')}). ` +
        "Put such fields inside `present`. redux-persist's autoMergeLevel2 also does this, to a " +
        'slice that was saved before it was undoable: spread persistOptions() into its config.',
    );
  }

  // `autoMergeLevel2` merges a slice that was saved before it was undoable into the initial history.
  const merged = Object.fromEntries(names.map((name) => [name, copy[name]]));
  const { present, canUndo, canRedo } = historyOfCopy(copy);
  if (!canUndo && !canRedo) {
    if (isPlainObject(present)) return { ...present, ...merged };
    if (sameContent(present, loading.initial)) return merged;
  }
  throw new TypeError(
    `The saved ${loading.path} is a history that was spread and given other fields ` +
      `(${names.join(', ')}). To change its states in a migration, return history.map(change).`,
  );
}

/**
 * A parent reducer may spread a slice, and so does redux-persist. Its `autoMergeLevel2` does so
 * once, to a slice that it loads. It spreads the root state at every action, from `persist/PERSIST` on.
 */
function checkNotPersistedRoot({ action }: Target, what: string): void {
  if (action?.type !== 'persist/PERSIST') return;
  throw new TypeError(
    `persistReducer copies its root state into a plain object, so that cannot be ${what}. ` +
      'Put the reducer under a key of combineReducers, and persist that.',
  );
}

function refuseJson(what: string, className: string): never {
  throw new TypeError(
    `The preloaded state looks like ${what} that went through JSON.stringify. ` +
      `Save it with evermap/serialize, or wrap a state of this shape in ${className}.of().`,
  );
}
