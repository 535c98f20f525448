// Gives a map the entries of another source, by writing only those that differ.
import { ABSENT, type Maybe } from '../core/edit.js';
import { identical } from '../keys/equals.js';
import { unwrap } from './brand.js';
import { columnsOf } from './columns.js';
import type { PersistentLinkedMap } from './linked/map.js';
import { align, isLinked, placeAll, placementsBetween } from './linked/order.js';
import type { PersistentMap } from './map.js';
import { type MapSource, readSource } from './source.js';

/** Gives the value to store for a key of the source. `old` means that the entry has not changed. */
type Choose<V> = (old: Maybe<V>, value: V) => V;

/** If more keys than this, and most of them, are new or have moved, a bulk load is cheaper. */
const MOST_PLACED = 64;

/**
 * A version of `map` with just the entries of `source`, in its order: `map` itself if nothing
 * differs. O(n), or O(d log n) if the source is a version of the map.
 */
export function refill<K, V>(
  map: PersistentMap<K, V>,
  source: MapSource<K, V>,
  choose: Choose<V>,
): PersistentMap<K, V> {
  const isVersion = map.isAlike(unwrap(source));
  if (isVersion || !isLinked(map) || map.size === 0)
    return refillFromMap(map, map.adopt(source), choose);
  const { keys, values } = readSource(source);
  return (
    refillFromList(map, keys, values, choose) ?? refillFromMap(map, map.load(keys, values), choose)
  );
}

function refillFromMap<K, V>(
  map: PersistentMap<K, V>,
  next: PersistentMap<K, V>,
  choose: Choose<V>,
): PersistentMap<K, V> {
  if (map.size === 0) return next.size === 0 ? map : next.rewrite((value) => choose(ABSENT, value));
  const builder = map.toBuilder();
  const differences: [K, Maybe<V>, Maybe<V>][] = [];
  map.compareWith(next, (...difference) => void differences.push(difference));
  for (const [key, old, value] of differences) {
    const chosen = value === ABSENT ? value : choose(old, value);
    if (!Object.is(chosen, old)) builder.write(key, chosen);
  }
  const kept = builder.build();
  if (!isLinked(map)) return kept;
  const placements = placementsBetween(map, next as typeof map);
  return placeAll(kept as typeof map, placements, (key) => kept.get(key) as V);
}

/** Gives `undefined` if a key is repeated. A key that follows its old neighbour is not even hashed. */
function refillFromList<K, V>(
  map: PersistentLinkedMap<K, V>,
  keys: K[],
  values: V[],
  choose: Choose<V>,
): PersistentMap<K, V> | undefined {
  const { keys: oldKeys, values: oldValues } = columnsOf(map);
  const count = map.size;
  const rankOf = ranker(map);
  const ranks = new Array<number | undefined>(keys.length);
  const isKept = new Uint8Array(count);
  const chosen = new Array<V>(keys.length);
  const changed: number[] = [];
  let isInOrder = keys.length === count;
  for (let i = 0, expected = 0; i < keys.length; i++) {
    const key = keys[i] as K;
    const rank = expected < count && identical(key, oldKeys[expected]) ? expected : rankOf(key);
    if (rank !== undefined && isKept[rank]!++) return undefined;
    const old = rank === undefined ? ABSENT : (oldValues[rank] as V);
    chosen[i] = choose(old, values[i] as V);
    if (!Object.is(chosen[i], old)) changed.push(i);
    ranks[i] = rank;
    isInOrder &&= rank === i;
    if (rank !== undefined) expected = rank + 1;
  }

  const placements = isInOrder ? [] : align(keys, ranks, ABSENT);
  const placed = placements.reduce((sum, placement) => sum + placement.keys.length, 0);
  if (placed > MOST_PLACED && 2 * placed > keys.length) return map.load(keys, chosen);

  const builder = map.toBuilder();
  for (const i of changed) builder.put(keys[i] as K, chosen[i] as V);
  for (let rank = 0; (rank = isKept.indexOf(0, rank)) >= 0;) builder.remove(oldKeys[rank++] as K);
  const kept = builder.build();
  return kept.size < keys.length
    ? undefined
    : placeAll(kept, placements, (key) => kept.get(key) as V);
}

/** Gives a function that tells how many keys of `map` come before a key. */
function ranker<K>(map: PersistentLinkedMap<K, unknown>): (key: K) => number | undefined {
  let positions: number[] | undefined;
  return (key) => {
    const position = map.positionOf(key);
    if (position === undefined) return undefined;
    positions ??= map.positions();
    let low = 0;
    for (let high = positions.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (positions[middle]! < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}
