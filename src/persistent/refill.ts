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

/**
 * Gives `undefined` if a key is repeated. A key that follows its old neighbour is not even hashed.
 * The chosen values are written into `values`.
 */
function refillFromList<K, V>(
  map: PersistentLinkedMap<K, V>,
  keys: K[],
  values: V[],
  choose: Choose<V>,
): PersistentMap<K, V> | undefined {
  const count = map.size;
  const builder = map.toBuilder();
  // Most polls have the old keys in the old order, and need none of the arrays below.
  let start = 0;
  for (const old = map.cursor(); start < keys.length && old.advance(); start++) {
    if (!identical(keys[start], old.key)) break;
    const value = (values[start] = choose(old.value, values[start] as V));
    if (!Object.is(value, old.value)) builder.put(old.key, value);
  }
  if (start === count && start === keys.length) return builder.build();

  const { keys: oldKeys, values: oldValues } = columnsOf(map);
  const rankOf = ranker(map);
  const ranks = new Array<number | undefined>(keys.length);
  for (let i = 0; i < start; i++) ranks[i] = i;
  const isKept = new Uint8Array(count).fill(1, 0, start);
  const changed: number[] = [];
  let isInOrder = keys.length === count;
  for (let i = start, expected = start; i < keys.length; i++) {
    const key = keys[i] as K;
    const rank = expected < count && identical(key, oldKeys[expected]) ? expected : rankOf(key);
    if (rank !== undefined && isKept[rank]!++) return undefined;
    const old = rank === undefined ? ABSENT : (oldValues[rank] as V);
    values[i] = choose(old, values[i] as V);
    if (!Object.is(values[i], old)) changed.push(i);
    ranks[i] = rank;
    isInOrder &&= rank === i;
    if (rank !== undefined) expected = rank + 1;
  }

  const placements = isInOrder ? [] : align(keys, ranks, ABSENT);
  const placed = placements.reduce((sum, placement) => sum + placement.keys.length, 0);
  if (placed > MOST_PLACED && 2 * placed > keys.length) return map.load(keys, values);

  for (const i of changed) builder.put(keys[i] as K, values[i] as V);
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
