// Fits saved slices to the state that the reducers start with, which says what each one is today.
import { sameContent } from '../../changes/same-content.js';
import { describe } from '../../errors.js';
import { Optimistic } from '../../history/optimistic.js';
import { UndoHistory } from '../../history/undo-history.js';
import { classify, familyOf, isPersistent } from '../../keys/classify.js';
import { isNull, isObject, isPlainObject } from '../../keys/kinds.js';
import type { PersistentMap } from '../../persistent/map.js';
import type { PersistentSet } from '../../persistent/set.js';
import { checkNotSpread } from '../../serialize/spread.js';
import { pairsInOrder } from '../toolkit/saved.js';
import { foreignFields, historyOfLists, isSpreadHistory, reviveHistory } from './spread-history.js';
import {
  isOptimisticJson,
  isSpreadOptimistic,
  optimisticOfJson,
  reviveOptimistic,
} from './spread-optimistic.js';
import { historyOf } from './to-history.js';

type Fields = Record<string, unknown>;

/** As redux-persist's `autoMergeLevel2`, but only plain objects are merged. */
export function reconcile(saved: Fields, before: Fields, reduced: Fields): Fields {
  const state = { ...reduced };
  for (const [name, slice] of Object.entries(withoutIds(saved, reduced))) {
    // A reducer that answered the rehydration has had the last word on its slice.
    if (name === '_persist' || !Object.is(before[name], reduced[name])) continue;
    state[name] = fitSlice(slice, reduced[name], name);
  }
  return state;
}

/** A field that was added to a slice since it was saved starts at its initial value. */
function fitSlice(saved: unknown, initial: unknown, path: string): unknown {
  const fitted = fit(saved, initial, path);
  if (!isPlainObject(fitted) || !isPlainObject(initial)) return fitted;
  const isWhole = Reflect.ownKeys(initial).every((name) => Object.hasOwn(fitted, name));
  return isWhole && fitted === saved ? saved : { ...initial, ...fitted };
}

function fit(saved: unknown, initial: unknown, path: string): unknown {
  if (isSpreadOptimistic(saved) && !isSpreadOptimistic(initial)) {
    return fit(reviveOptimistic(saved), initial, path);
  }
  const kind = classify(initial);
  if (kind === 'optimistic') return fitOptimistic(saved, initial as Optimistic<unknown>, path);
  if (classify(saved) === 'optimistic' && !isNull(initial)) {
    return fit(historyOf(saved as Optimistic<unknown>, `saved ${path}`), initial, path);
  }
  if (kind === 'history') return fitHistory(saved, initial as UndoHistory<unknown>, path);
  if (isSpreadHistory(saved) && !isSpreadHistory(initial)) {
    return fit(unspread(saved, initial, path), initial, path);
  }
  if (classify(saved) === 'history' && !isNull(initial)) {
    return fit((saved as UndoHistory<unknown>).present, initial, path);
  }
  if (!isObject(saved) || familyOf(saved)) return saved;
  if (isPersistent(initial)) {
    return fitCollection(saved, initial as object, path);
  }
  return isPlainObject(saved) && isPlainObject(initial) ? fitFields(saved, initial, path) : saved;
}

function fitFields(saved: Fields, initial: Fields, path: string): Fields {
  let fitted = withoutIds(saved, initial);
  for (const name of Object.keys(initial)) {
    if (!Object.hasOwn(fitted, name)) continue;
    const field = fit(fitted[name], initial[name], `${path}.${name}`);
    if (!Object.is(field, fitted[name])) fitted = { ...fitted, [name]: field };
  }
  return fitted;
}

/** Redux Toolkit's entity state keeps the order in `ids`, where a linked map keeps its own. */
function withoutIds(saved: Fields, initial: Fields): Fields {
  if (!familyOf(initial.entities) || 'ids' in initial) return saved;
  const { ids, ...rest } = saved;
  const { entities } = saved;
  if (!Array.isArray(ids) || !isPlainObject(entities)) return saved;
  return { ...rest, entities: pairsInOrder(entities, ids) };
}

/** JSON holds a map as an object or as pairs, and a set as an array. */
function fitCollection(saved: object, initial: object, path: string): unknown {
  try {
    checkNotSpread(saved);
    return familyOf(initial) === 'set'
      ? (initial as PersistentSet<unknown>).clear().union(saved as unknown[])
      : (initial as PersistentMap<unknown, unknown>).clear().setAll(saved as [unknown, unknown][]);
  } catch (cause) {
    throw new TypeError(
      `The saved ${path} is ${describe(saved)}, which does not fit a ${familyOf(initial)}. ` +
        'Convert it in a migration, and do not spread a map or set there.',
      { cause },
    );
  }
}

function fitOptimistic(saved: unknown, initial: Optimistic<unknown>, path: string): unknown {
  const fitState = (state: unknown): unknown => fitSlice(state, initial.present, path);
  if (classify(saved) === 'optimistic') return (saved as Optimistic<unknown>).map(fitState);
  if (isOptimisticJson(saved) && !isOptimisticJson(initial.present)) {
    return optimisticOfJson(saved, fitState, initial.history.limit);
  }
  return Optimistic.fromHistory(fitHistory(saved, initial.history, path));
}

function fitHistory(
  saved: unknown,
  initial: UndoHistory<unknown>,
  path: string,
): UndoHistory<unknown> {
  const fitState = (state: unknown): unknown => fitSlice(state, initial.present, path);
  if (classify(saved) === 'history') return (saved as UndoHistory<unknown>).map(fitState);
  if (isSpreadHistory(saved))
    return fitHistory(unspread(saved, initial.present, path), initial, path);
  const { limit } = initial;
  const fields = isPlainObject(saved) ? saved : {};
  const { past, present, future } = fields;
  if (!Array.isArray(past) || !Array.isArray(future) || !('present' in fields)) {
    return UndoHistory.of(fitState(saved), { limit });
  }
  // A history went through `JSON.stringify`, or comes from redux-undo.
  return historyOfLists(past.map(fitState), fitState(present), future.map(fitState), limit);
}

/** The history that a spread copy stands for, or the state that was merged into a new history. */
function unspread(copy: Fields, initial: unknown, path: string): unknown {
  const history = reviveHistory(copy);
  const names = foreignFields(copy);
  if (names.length === 0) return history;

  // `autoMergeLevel2` merges a slice that was saved before it was undoable into the initial history.
  const merged = Object.fromEntries(names.map((name) => [name, copy[name]]));
  const { present, canUndo, canRedo } = history;
  if (!canUndo && !canRedo) {
    if (isPlainObject(present)) return { ...present, ...merged };
    if (sameContent(present, initial)) return merged;
  }
  throw new TypeError(
    `The saved ${path} is a history that was spread and given other fields (${names.join(', ')}). ` +
      'To change its states in a migration, return history.map(change).',
  );
}
