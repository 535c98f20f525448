// Lets a map or a list follow the order of another map, its leader.
import { ABSENT, type Maybe } from '../core/edit.js';
import { isLinked } from './linked/order.js';
import {
  keyAtPosition,
  type Linked,
  type LinkedBuilder,
  placeBeside,
  positionBeside,
} from './linked/placing.js';
import type { PersistentMap } from './map.js';

/** A new value for a key, or `ABSENT` to remove it. */
export interface Write<K, V> {
  readonly key: K;
  readonly value: Maybe<V>;
  /** Whether `forEachDifference` said that the key has moved in the leader. */
  readonly moved?: boolean;
}

/** Compares two keys of a linked map by its order. O(log n) a call. */
export function orderOfLinkedKeys<K>(map: Linked<K>): (a: K, b: K) => number {
  return (a, b) => map.positionOf(a)! - map.positionOf(b)!;
}

/**
 * Gives a function that loads some entries of `leader` into a map of the same kind, given the
 * ascending indexes that they have there. A linked map takes its leader's positions, so that it has
 * room for the entries that join it later. O(n), and O(m) for m entries.
 */
export function followerLoader<K, V>(
  leader: PersistentMap<K, V>,
): (keys: K[], values: V[], indexes: number[]) => PersistentMap<K, V> {
  if (!isLinked(leader)) return (keys, values) => leader.load(keys, values);
  const positions = leader.positions();
  const positionAt = (index: number): number => positions[index]!;
  return (keys, values, indexes) => leader.load(keys, values, indexes.map(positionAt));
}

/**
 * Writes to a map that holds some of the keys of `leader` in its order, and keeps it so. The writes
 * must include each of those keys that has left the leader or moved there. In a hash or a tree map,
 * the key alone decides an entry's place. O(log n) a write, or O(log² n) to search for a place.
 */
export function applyWrites<K, W>(
  follower: PersistentMap<K, W>,
  writes: readonly Write<K, W>[],
  leader: PersistentMap<K, unknown>,
): PersistentMap<K, W> {
  if (!isLinked(follower) || !isLinked(leader)) {
    return follower.withMutations((builder) => {
      for (const { key, value } of writes) if (value === ABSENT) builder.remove(key);
      for (const { key, value } of writes) if (value !== ABSENT) builder.put(key, value);
    });
  }
  return follower.withMutations((builder) => {
    // Once these have left, the rest is in the leader's order and can be searched.
    for (const { key, value, moved } of writes) if (value === ABSENT || moved) builder.remove(key);
    for (const { key, value } of writes) {
      if (value === ABSENT) continue;
      if (builder.draft.has(key)) builder.put(key, value);
      else insert(builder, key, value, leader);
    }
  });
}

function insert<K, W>(builder: LinkedBuilder<K, W>, key: K, value: W, leader: Linked<K>): void {
  const target = leader.positionOf(key)!;
  const [low, high] = gapIn(builder.draft, leader, target);
  if (low < target && target < high) builder.write(key, value, target);
  else placeBeside(builder, key, value, keyAtPosition(builder.draft, high), -1);
}

/** The neighbouring positions of `follower` between which the entry at `target` in `leader` goes. */
function gapIn<K>(follower: Linked<K>, leader: Linked<K>, target: number): [number, number] {
  function positionInLeader(position: number): number {
    const key = keyAtPosition(follower, position) as K;
    // This spares hashing the key.
    const isThere = leader.isTaken(position) && keyAtPosition(leader, position) === key;
    return isThere ? position : leader.positionOf(key)!;
  }
  // The entry at `low` comes before the key, and the one at `high` after it.
  let low = -Infinity;
  let high = Infinity;
  const narrow = (position: number): void => {
    if (position <= low || position >= high) return;
    if (positionInLeader(position) < target) low = position;
    else high = position;
  };
  // A follower often has its leader's positions, and then the first guess is right.
  for (let guess = target; ;) {
    narrow(positionBeside(follower, guess, 1));
    narrow(positionBeside(follower, guess, -1));
    const first = positionBeside(follower, low, 1);
    if (first === high) return [low, high];
    const last = positionBeside(follower, high, -1);
    if (first === last) narrow(first);
    guess = first + (last - first) / 2;
  }
}
