// A change that does not show in a result leaves its reference as it was. An operator need not see
// to that itself: its new output is compared with its last, which costs what changed between them.
import { isPlainObject } from '../keys/kinds.js';
import { isSet } from '../persistent/brand.js';
import { unlessRefused } from '../persistent/content.js';
import type { PersistentLinkedMap } from '../persistent/linked-map.js';
import { PersistentMap } from '../persistent/map.js';
import { compareExactly } from '../persistent/structure.js';
import { isSamePair, TreeRanking } from './ranking.js';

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
  if (a instanceof TreeRanking) return b instanceof TreeRanking && isSameRanking(a, b);
  if (isSet(a))
    return isSet(b) && looksTheSame((a as { map?: unknown }).map, (b as { map?: unknown }).map);
  if (Array.isArray(a)) return isSameList(a, b, (x, y) => Object.is(x, y) || isSameList(x, y));
  return isPlainObject(a) && isPlainObject(b) && isSameRecord(a, b);
}

function isSameMap<K, V>(a: PersistentMap<K, V>, b: PersistentMap<K, V>): boolean {
  const moved: K[] = [];
  const hasSameEntries = (): boolean =>
    !compareExactly(
      a,
      b,
      (key, before, after) => !Object.is(before, after) || void moved.push(key),
    );
  if (a.size !== b.size || !unlessRefused(hasSameEntries)) return false;
  // The other keys keep their order, so it is enough that each of these follows the same key.
  return moved.every((key) => Object.is(keyBefore(a, key), keyBefore(b, key)));
}

function keyBefore<K>(map: PersistentMap<K, unknown>, key: K): unknown {
  const linked = map as PersistentLinkedMap<K, unknown>;
  return linked.keyBeside(linked.positionOf(key)!, -1);
}

function isSameRanking<K, V>(a: TreeRanking<K, V>, b: TreeRanking<K, V>): boolean {
  if (a.size !== b.size) return false;
  if (!a.tree.isAlike(b.tree)) return isSameSequence(a, b);
  // The other entries keep their order, so it is enough that these keep their indexes.
  const shows = (place: Parameters<typeof a.tree.indexOf>[0]): boolean => {
    const index = a.tree.indexOf(place);
    return index >= 0 && !isSamePair(a.at(index)!, b.at(index));
  };
  return unlessRefused(() => !compareExactly(a.tree, b.tree, shows));
}

function isSameSequence<K, V>(a: Iterable<[K, V]>, b: Iterable<[K, V]>): boolean {
  const others = b[Symbol.iterator]();
  for (const pair of a) if (!isSamePair(pair, others.next().value as [K, V])) return false;
  return true;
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
