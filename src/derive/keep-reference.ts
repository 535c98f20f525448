// A change that does not show in a result leaves its reference as it was. An operator need not see
// to that itself: its new output is compared with its last, which costs what changed between them.
import { equals } from '../keys/equals.js';
import { isDate, isPlainObject } from '../keys/kinds.js';
import { PersistentMap } from '../persistent/index.js';
import { isSet } from '../persistent/structure.js';
import { differences } from './incremental.js';
import { LazyRanking } from './ranking.js';

/** Gives what `compute` gives, or its earlier result for as long as the new ones look the same. */
export function keepReference<S, R>(compute: (state: S) => R): (state: S) => R {
  let last: { readonly computed: R; readonly shown: R } | undefined;
  return (state) => {
    const computed = compute(state);
    if (!last || !Object.is(computed, last.computed)) {
      last = {
        computed,
        shown: last && looksTheSame(last.computed, computed) ? last.shown : computed,
      };
    }
    return last.shown;
  };
}

function looksTheSame(a: unknown, b: unknown): boolean {
  if (a instanceof PersistentMap) return a.isAlike(b) && isSameMap(a, b);
  if (a instanceof LazyRanking) return b instanceof LazyRanking && a.hasSamePairs(b);
  if (isSet(a))
    return isSet(b) && looksTheSame((a as { map?: unknown }).map, (b as { map?: unknown }).map);
  if (isDate(a)) return equals(a, b);
  if (Array.isArray(a)) return isSameList(a, b, (x, y) => Object.is(x, y) || isSameList(x, y));
  return isPlainObject(a) && isPlainObject(b) && isSameRecord(a, b);
}

function isSameMap<K, V>(a: PersistentMap<K, V>, b: PersistentMap<K, V>): boolean {
  return a.size === b.size && differences(a, b, 0) !== undefined;
}

function isSameList(a: unknown, b: unknown, isSame = Object.is): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  return a.findIndex((item, i) => !isSame(item, b[i])) < 0;
}

function isSameRecord(a: Record<PropertyKey, unknown>, b: Record<PropertyKey, unknown>): boolean {
  const names = Reflect.ownKeys(a);
  return (
    isSameList(names, Reflect.ownKeys(b)) && names.every((name) => Object.is(a[name], b[name]))
  );
}
