// Writes that put the entries of a linked map at a given place in its order.
import { ABSENT, type Maybe } from '../../core/edit.js';
import { beside, keyIn, leafAt, valueIn } from '../../core/sequence/read.js';
import { insertBetween, spreadOut } from '../../core/sequence/room.js';
import { refuse } from '../../errors.js';
import type { MapBuilder } from '../builder.js';
import type { PersistentLinkedMap } from './map.js';

export type Linked<K> = PersistentLinkedMap<K, unknown>;
export type LinkedBuilder<K, V> = MapBuilder<K, V, PersistentLinkedMap<K, V>>;

/** Towards the first entry, or towards the last. */
export type Side = -1 | 1;

export function setBeside<K, V, M extends PersistentLinkedMap<K, V>>(
  map: M,
  anchor: K,
  side: Side,
  key: K,
  value: V,
): M {
  positionOfPresent(map, anchor, 'anchor');
  return map.withMutations((builder) => placeBeside(builder, key, value, anchor, side));
}

/** The pair on one side of `key`, or `undefined` at the end. */
export function pairBeside<K, V>(
  map: PersistentLinkedMap<K, V>,
  key: K,
  side: Side,
): [K, V] | undefined {
  const position = beside(map.order!, positionOfPresent(map, key, 'key'), side);
  return position === undefined ? undefined : pairAtPosition(map, position);
}

/** The pair at a position that is taken. */
export function pairAtPosition<K, V>(map: PersistentLinkedMap<K, V>, position: number): [K, V] {
  const leaf = leafAt(map.order, position);
  return [keyIn(leaf, position), valueIn(leaf, position)];
}

function positionOfPresent<K>(map: Linked<K>, key: K, role: string): number {
  return map.positionOf(key) ?? refuse(role, 'present in the collection', key, RangeError);
}

/**
 * Adds or moves `key` to one side of `anchor`, which must be present. `ABSENT` is the anchor beyond
 * both ends: before it is last, and after it is first. If user code throws, drop the builder.
 *
 * @param model A version whose position for the key is used if it fits, so that the two stay close.
 */
export function placeBeside<K, V>(
  builder: LinkedBuilder<K, V>,
  key: K,
  value: V,
  anchor: Maybe<K>,
  side: Side,
  model?: Linked<K>,
): void {
  const map = builder.draft;
  const at = anchor === ABSENT ? -side * Infinity : map.positionOf(anchor)!;
  const neighbour = positionBeside(map, at, side);
  const own = map.positionOf(key);
  if (own === at || own === neighbour) return void builder.put(key, value);

  const [low, high] = side > 0 ? [at, neighbour] : [neighbour, at];
  const wanted = model?.positionOf(key) ?? NaN;
  if (low < wanted && wanted < high) return void builder.write(key, value, wanted);
  if (high === Infinity) return void builder.write(key, value, 'last');
  if (low === -Infinity) return void builder.write(key, value, 'first');

  const streak = insertBetween(low, high, map.extent.streak());
  if (!streak) {
    makeRoom(builder, low);
    return placeBeside(builder, key, value, anchor, side);
  }
  builder.write(key, value, streak.position);
  builder.draft.extent = builder.draft.extent.withStreak(streak);
}

function makeRoom<K, V>(builder: LinkedBuilder<K, V>, position: number): void {
  const map = builder.build();
  const [from, to] = spreadOut(map.order!, position);
  const keys = from.map((old) => keyAtPosition(map, old) as K);
  // One entry may take the position that another gives up, so all leave first.
  const values = keys.map((key) => builder.remove(key));
  keys.forEach((key, i) => builder.write(key, values[i] as V, to[i]));
  builder.draft.extent = builder.draft.extent.withStreak({ position: NaN, length: 0 });
}

/** The nearest position on one side that is taken, or an infinity. */
export function positionBeside<K>(map: Linked<K>, position: number, side: Side): number {
  return (map.order && beside(map.order, position, side)) ?? side * Infinity;
}

/** The key at a position that is taken, or `ABSENT` at an infinity. */
export function keyAtPosition<K>(map: Linked<K>, position: number): Maybe<K> {
  return Number.isFinite(position) ? keyIn<K>(leafAt(map.order, position), position) : ABSENT;
}
