// redux-persist's `autoMergeLevel2` spreads each loaded slice into a plain object, and then saves
// that. Such a copy of a map or set is refused by name, so that the good text stays in storage.
import { familyOf } from '../keys/classify.js';
import { isObject, isPlainObject } from '../keys/kinds.js';
import type { PersistentSet } from '../persistent/index.js';
import { SerializationError } from './error.js';

/** The copy of a set is `{ map }`, as a user's object may be. Only this map tells them apart. */
const insidesOfSets = /*#__PURE__*/ new WeakSet<object>();

export function noteLoaded(value: unknown): void {
  const map: unknown = familyOf(value) === 'set' && (value as PersistentSet<unknown>).map;
  if (isObject(map)) insidesOfSets.add(map);
}

export function checkNotSpread(value: unknown): void {
  if (!isPlainObject(value)) return;
  const { size, comparator, equivalence, map } = value;
  const rule = isObject(equivalence) ? (equivalence as { hash?: unknown }).hash : comparator;
  const wasMap = typeof size === 'number' && typeof rule === 'function';
  if (!wasMap && !insidesOfSets.has(map as object)) return;
  throw new SerializationError(
    `Cannot serialize a ${wasMap ? 'map' : 'set'} that was spread into a plain object. ` +
      "redux-persist's autoMergeLevel2 and persistCombineReducers do that to a slice: " +
      'use persistOptions() from evermap/redux in place of a transform or a reconciler.',
  );
}
