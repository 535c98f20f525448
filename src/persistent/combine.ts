// Patching and the set operations. Between two versions of one map they go by the diff, which skips
// shared subtrees. Where one side is much smaller, little can be shared, and they walk that side.
import { ABSENT } from '../core/edit.js';
import { type Change, outcomeOf } from './change.js';
import type { PersistentMap } from './map.js';
import { checkIterable, type MapSource } from './source.js';

/** Gives the value for a key that both maps have. */
export type Resolve<K, V> = (mine: V, theirs: V, key: K) => V;

function isMuchSmaller(a: { size: number }, b: { size: number }): boolean {
  return 2 * a.size < b.size;
}

export function patch<K, V, M extends PersistentMap<K, V>>(
  map: M,
  changes: Iterable<Change<K, V>>,
): M {
  checkIterable(changes, 'changes');
  return map.withMutations((builder) => {
    for (const change of changes) builder.write(change?.key, outcomeOf(change));
  });
}

export function setAll<K, V, M extends PersistentMap<K, V>>(map: M, source: MapSource<K, V>): M {
  if (map.size === 0) {
    const loaded = map.adopt(source);
    return loaded.size === 0 ? map : loaded;
  }
  if (map.isAlike(source) && !isMuchSmaller(source, map)) {
    return map.patch(map.diff(source).filter((change) => change.type !== 'remove'));
  }
  return map.withMutations((builder) => builder.setAll(source));
}

export function unionWith<K, V, M extends PersistentMap<K, V>>(
  map: M,
  other: M,
  resolve: Resolve<K, V>,
): M {
  return map.withMutations((builder) =>
    other.forEach((theirs, key) => {
      const mine = map.lookup(key);
      builder.put(key, mine === ABSENT ? theirs : resolve(mine, theirs, key));
    }),
  );
}

export function intersection<K, V, M extends PersistentMap<K, V>>(
  map: M,
  other: M,
  resolve?: Resolve<K, V>,
): M {
  if (!resolve && !isMuchSmaller(map, other) && !isMuchSmaller(other, map)) {
    return map.patch(map.diff(other).filter((change) => change.type === 'remove'));
  }
  return map.rewrite((mine, key) => {
    const theirs = other.lookup(key);
    return theirs === ABSENT ? ABSENT : resolve ? resolve(mine, theirs, key) : mine;
  });
}

export function difference<K, V, M extends PersistentMap<K, V>>(map: M, other: M): M {
  if (isMuchSmaller(other, map)) return map.deleteAll(other.keys());
  if (isMuchSmaller(map, other)) return map.filter((_, key) => !other.has(key));
  const onlyMine = map.diff(other).filter((change) => change.type === 'remove');
  if (onlyMine.length === map.size) return map;
  return map.clear().setAll(onlyMine.map(({ key, previous }) => [key, previous] as const));
}
