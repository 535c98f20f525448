// Fits saved slices to the state that the reducers start with, which says what each one is today.
import { describe } from '../../../errors.js';
import type { Optimistic, UndoHistory } from '../../../history/index.js';
import { classify, familyOf, isPersistent } from '../../../keys/classify.js';
import { type Fields, isNull, isObject, isPlainObject } from '../../../keys/kinds.js';
import type { PersistentMap, PersistentSet } from '../../../persistent/index.js';
import { checkNotSpread } from '../../../serialize/spread.js';
import { pairsInOrder } from '../../toolkit/saved.js';
import { limitOf } from './internals.js';
import { optimistics, revive } from './revive.js';

/** As redux-persist's `autoMergeLevel2`, but only plain objects are merged. */
export function fitSlices(saved: Fields, before: Fields, reduced: Fields): Fields {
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
  const kind = classify(initial);
  if (kind === 'history' || kind === 'optimistic') {
    const holder = initial as UndoHistory<unknown> | Optimistic<unknown>;
    const { present } = holder;
    const fitState = (state: unknown): unknown => fitSlice(state, present, path);
    const loading = { path, initial: present, fitState };
    return revive(saved, { kind, optimistics, limit: limitOf(holder), loading });
  }
  const fitState = (state: unknown): unknown => fitPlain(state, initial, path);
  const loading = { path, initial, fitState };
  return revive(saved, { kind: isNull(initial) ? 'any' : 'plain', optimistics, loading });
}

function fitPlain(saved: unknown, initial: unknown, path: string): unknown {
  if (!isObject(saved) || familyOf(saved)) return saved;
  if (isPersistent(initial)) return fitCollection(saved, initial as object, path);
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
