import {
  type AnyHistory,
  checkNotRevoked,
  contentsOf,
  findState,
  isAnyHistory,
  isPartsObject,
} from '../../history/index.js';
import { familyOf, isPersistent } from '../../keys/classify.js';
import { isDate, isObject, isPlainObject, isValueObject } from '../../keys/kinds.js';
import { mapBehind } from '../../paths/containers.js';
import { findFailing, show } from '../../persistent/structure.js';
import { SET_STATE } from './with-set-state.js';

type Named = [name: string, value: unknown];

/** Values and nodes that hold data only. */
const knownClean = /*#__PURE__*/ new WeakSet<object>();
/** States that Redux Toolkit has seen as a present, and nodes of timelines with no other fault. */
const alreadyShown = /*#__PURE__*/ new WeakSet<object>();

/** The fields in which redux-persist's own actions carry callbacks and errors. */
const PERSIST_FIELDS = ['register', 'rehydrate', 'result', 'err'];

/** The check is let into a history for its present, and into an `Optimistic` for `confirmed` too. */
function isImmutable(value: unknown): boolean {
  if (isAnyHistory(value)) return false;
  return !isObject(value) || Object.isFrozen(value) || isPersistent(value) || isPartsObject(value);
}

/** Redux Toolkit's own test, which looks at one level. */
function isPlain(value: unknown): boolean {
  if (isObject(value)) return Array.isArray(value) || isPlainObject(value);
  return value === null || ['undefined', 'string', 'number', 'boolean'].includes(typeof value);
}

/** Whether all that `value` holds is data. A new version of a map costs only its new nodes. */
function isClean(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== 'function' && typeof value !== 'symbol';
  if (knownClean.has(value)) return true;
  checkNotRevoked(value);
  const map = mapBehind(value);
  if (map) return !findFailing(map, knownClean, isCleanEntry);
  const parts = contentsOf(value);
  if (parts) return parts.every(isClean);
  if (!Array.isArray(value) && !isPlainObject(value)) {
    // Dates and value objects are among the supported keys.
    return isDate(value) || (isValueObject(value) && !familyOf(value));
  }
  let clean = false;
  knownClean.add(value); // For now, so that a cycle ends.
  try {
    return (clean = Object.values(value).every(isClean));
  } finally {
    if (!clean) knownClean.delete(value);
  }
}

function isCleanEntry(value: unknown, key: unknown): boolean {
  return isClean(key) && isClean(value);
}

/** For a map or set, it returns only the entries that Redux Toolkit should report. */
function getEntries(value: object): Named[] {
  if (isAnyHistory(value)) return entriesOfHistory(value);
  if (isPersistent(value)) {
    return isClean(value) ? [] : namedParts(value).filter(([, part]) => !isClean(part));
  }
  const { type } = value as { type?: unknown };
  // A loaded state is checked as the state, where `ignoredPaths` can excuse its parts.
  if (type === SET_STATE) return [];
  const entries = Object.entries(value);
  return typeof type === 'string' && type.startsWith('persist/')
    ? entries.filter(([name]) => !PERSIST_FIELDS.includes(name))
    : entries;
}

/**
 * Each state is judged once, as the present, where `ignoredPaths` can excuse it. That leaves those that
 * never were, such as preloaded ones, and the labels and `meta` of the steps.
 */
function entriesOfHistory(history: AnyHistory): Named[] {
  const { present } = history;
  const entries: Named[] = [['present', present]];
  if ('confirmed' in history && !Object.is(history.confirmed, present))
    entries.push(['confirmed', history.confirmed]);
  if (isObject(present)) alreadyShown.add(present);
  const faulty = isClean(present) && findState(history, alreadyShown, isExcused);
  if (faulty) entries.push(faulty);
  if (isClean(history)) return entries;
  const lists = (['labels', 'metadata'] as const).map((name): Named => [name, history[name]]);
  return [...entries, ...lists.filter(([, list]) => !isClean(list))];
}

function isExcused(state: unknown): boolean {
  return alreadyShown.has(state as object) || isClean(state);
}

function namedParts(collection: object): Named[] {
  const items = [...(collection as Iterable<unknown>)];
  if (familyOf(collection) === 'set') return Object.entries(items);
  return (items as [unknown, unknown][]).flatMap(([key, value]): Named[] => [
    ['<key>', key],
    [show(key), value],
  ]);
}

/**
 * Options for Redux Toolkit's `getDefaultMiddleware` that keep both of its checks on. They accept a
 * persistent map, a set, a history and an `Optimistic`, still report a function inside one, and check
 * a present like any other state. After the first action, a map or a past costs O(what changed).
 */
export const middlewareOptions: {
  /** Treats persistent maps and sets as immutable, and checks a history's present. O(1). */
  readonly immutableCheck: { readonly isImmutable: (value: unknown) => boolean };
  /** Looks inside persistent collections, at each node once. O(what changed). */
  readonly serializableCheck: {
    readonly isSerializable: (value: unknown) => boolean;
    readonly getEntries: (value: object) => [string, unknown][];
  };
} = {
  immutableCheck: { isImmutable },
  serializableCheck: {
    isSerializable: (value) =>
      isPlain(value) || isPersistent(value) || contentsOf(value) !== undefined,
    getEntries,
  },
};
