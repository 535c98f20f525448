import type { UndoHistory } from '../../history/undo-history.js';
import { isDate, isObject, isPlainObject, isValueObject } from '../../keys/kinds.js';
import { mapBehind } from '../../paths/containers.js';
import { familyOf } from '../../persistent/brand.js';
import { show } from '../../persistent/content.js';
import { checkNotRevoked, findFailing, isHistory, mapsOf } from './collections.js';

type Named = [name: string, value: unknown];

/** Values and nodes that hold data only. */
const knownClean = /*#__PURE__*/ new WeakSet<object>();
/** States that Redux Toolkit has seen as a present, and nodes of timelines with no other fault. */
const alreadyShown = /*#__PURE__*/ new WeakSet<object>();

/** The fields in which redux-persist's own actions carry callbacks and errors. */
const PERSIST_FIELDS = ['register', 'rehydrate', 'result', 'err'];

function isPersistent(value: unknown): boolean {
  return mapsOf(value) !== undefined;
}

/** Of the fields of a history, only the present is open to the check: the others are immutable. */
function isImmutable(value: unknown): boolean {
  if (!isObject(value)) return true;
  return !isHistory(value) && (Object.isFrozen(value) || isPersistent(value));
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
  const maps = mapsOf(value);
  if (maps) return !maps.some((map) => findFailing(map, knownClean, isCleanEntry));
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

/** Of a map or set, Redux Toolkit is shown only what it should complain about. */
function getEntries(value: object): Named[] {
  if (isHistory(value)) return [['present', value.present], ...faultyState(value)];
  if (mapBehind(value)) {
    return isClean(value) ? [] : namedParts(value).filter(([, part]) => !isClean(part));
  }
  const { type } = value as { type?: unknown };
  const entries = Object.entries(value);
  return typeof type === 'string' && type.startsWith('persist/')
    ? entries.filter(([name]) => !PERSIST_FIELDS.includes(name))
    : entries;
}

/**
 * A past or future state to complain about. Each state is judged once, as the present, where
 * `ignoredPaths` can excuse it. That leaves those that never were, such as preloaded ones.
 */
function faultyState({ present, states, index }: UndoHistory<unknown>): Named[] {
  if (isObject(present)) alreadyShown.add(present);
  if (!isClean(present)) return [];
  const passes = (state: unknown): boolean => alreadyShown.has(state as object) || isClean(state);
  const [number] = (findFailing(states, alreadyShown, passes) ?? []) as number[];
  if (number === undefined) return [];
  const at = states.indexOf(number);
  return [[at < index ? `past.${at}` : `future.${at - index - 1}`, states.get(number)]];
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
 * Options for Redux Toolkit's `getDefaultMiddleware` that keep both of its checks on. They accept
 * persistent maps, sets and histories, still report a function inside one, and see the present of a
 * history as any other state. After the first action, a map or a past costs O(what changed).
 */
export const middlewareOptions: {
  /** Takes persistent maps and sets for immutable, and looks at a history's present. O(1). */
  readonly immutableCheck: { readonly isImmutable: (value: unknown) => boolean };
  /** Looks inside persistent collections, at each node once. O(what changed). */
  readonly serializableCheck: {
    readonly isSerializable: (value: unknown) => boolean;
    readonly getEntries: (value: object) => [string, unknown][];
  };
} = {
  immutableCheck: { isImmutable },
  serializableCheck: {
    isSerializable: (value) => isPlain(value) || isPersistent(value),
    getEntries,
  },
};
