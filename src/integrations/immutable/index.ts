import type { Map, Set } from 'immutable';
import {
  PersistentHashMap,
  PersistentHashSet,
  PersistentLinkedMap,
  PersistentLinkedSet,
  type PersistentMap,
  type PersistentSet,
} from '../../persistent/index.js';
import { isMap, isSet, sizeOf } from '../../persistent/structure.js';
import { Immutable } from './library.js';

/** The result of {@link fromImmutable}. Immutable.js's types do not distinguish ordered collections. */
export type FromImmutable<T> =
  T extends Map<infer K, infer V>
    ? PersistentMap<K, FromImmutable<V>>
    : T extends Set<infer E>
      ? PersistentSet<E>
      : T;

/** What {@link toImmutable} makes of a `T`. */
export type ToImmutable<T> =
  T extends PersistentMap<infer K, infer V>
    ? Map<K, ToImmutable<V>>
    : T extends PersistentSet<infer E>
      ? Set<E>
      : T;

/**
 * Converts an Immutable.js `Map`, `OrderedMap`, `Set` or `OrderedSet` to the hash or linked kind,
 * and likewise the maps and sets that are values of a map. All else stays as it is: keys, lists and
 * records. O(n).
 */
export function fromImmutable<T>(value: T): FromImmutable<T>;
export function fromImmutable(value: unknown): unknown {
  if (Immutable.Map.isMap(value)) {
    const pairs = Array.from(value, ([key, item]) => [key, fromImmutable(item)] as const);
    const map = Immutable.OrderedMap.isOrderedMap(value)
      ? PersistentLinkedMap.from(pairs)
      : PersistentHashMap.from(pairs);
    return whole(map, pairs.length);
  }
  if (Immutable.Set.isSet(value)) {
    const { size } = value;
    return whole(
      Immutable.OrderedSet.isOrderedSet(value)
        ? PersistentLinkedSet.from(value)
        : PersistentHashSet.from(value),
      size,
    );
  }
  return value;
}

/**
 * The reverse of {@link fromImmutable}. Linked and tree collections become ordered ones, which keep
 * their present order but do not sort what is added later. O(n).
 */
export function toImmutable<T>(value: T): ToImmutable<T>;
export function toImmutable(value: unknown): unknown {
  if (isMap(value)) {
    const pairs = Array.from(value, ([key, item]): [unknown, unknown] => [key, toImmutable(item)]);
    return whole(
      hasOrder(value) ? Immutable.OrderedMap(pairs) : Immutable.Map(pairs),
      pairs.length,
    );
  }
  if (isSet(value))
    return whole(
      hasOrder(value) ? Immutable.OrderedSet([...value]) : Immutable.Set([...value]),
      sizeOf(value),
    );
  return value;
}

function hasOrder(collection: { snapshot?(): unknown }): boolean {
  const content: object = collection.snapshot?.() ?? collection;
  return 'descending' in content || 'reversed' in content;
}

function whole<C extends { size: number }>(converted: C, size: number): C {
  if (converted.size === size) return converted;
  throw new RangeError(
    `Converting would lose ${size - converted.size} of ${size} entries, ` +
      'because the two libraries disagree on which of their keys are equal.',
  );
}
