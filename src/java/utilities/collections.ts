import { describe, IllegalArgumentException } from '../../errors.js';
import { familyOf } from '../../persistent/brand.js';
import { checkNotNull } from '../checks.js';
import type { JavaCollection, JavaSet, NavigableSet, SequencedSet } from '../interfaces/collections.js';
import type { MapContract as JavaMap, NavigableMap, SequencedMap } from '../interfaces/maps.js';
import { HashMap } from '../maps/hash-map.js';
import type { BaseMap } from '../skeleton/base-map.js';
import { KeySet } from '../views/map-views.js';
import { wrap } from './wrappers.js';

function checkJava<T extends object>(collection: T): T {
  checkNotNull(collection, 'collection');
  if (familyOf(collection) && typeof Reflect.get(collection, 'size') === 'function')
    return collection;
  throw new TypeError(`A Java map or collection is needed; got ${describe(collection)}.`);
}

function unmodifiable<T extends object>(collection: T): T {
  return wrap('unmodifiable', checkJava(collection));
}

function sharingOneLock<T extends object>(collection: T): T {
  return wrap('synchronized', checkJava(collection));
}

/** The map and set helpers of Java's `Collections`. */
export const Collections: {
  /** A live view that refuses every write, through its own views and entries too. O(1). */
  readonly unmodifiableMap: <K, V>(map: JavaMap<K, V>) => JavaMap<K, V>;
  /** The same for a sequenced map. O(1). */
  readonly unmodifiableSequencedMap: <K, V>(map: SequencedMap<K, V>) => SequencedMap<K, V>;
  /** The same for a sorted map. O(1). */
  readonly unmodifiableSortedMap: <K, V>(map: NavigableMap<K, V>) => NavigableMap<K, V>;
  /** The same for a navigable map. O(1). */
  readonly unmodifiableNavigableMap: <K, V>(map: NavigableMap<K, V>) => NavigableMap<K, V>;
  /** The same for a collection. O(1). */
  readonly unmodifiableCollection: <T>(collection: JavaCollection<T>) => JavaCollection<T>;
  /** The same for a set. O(1). */
  readonly unmodifiableSet: <T>(set: JavaSet<T>) => JavaSet<T>;
  /** The same for a sequenced set. O(1). */
  readonly unmodifiableSequencedSet: <T>(set: SequencedSet<T>) => SequencedSet<T>;
  /** The same for a sorted set. O(1). */
  readonly unmodifiableSortedSet: <T>(set: NavigableSet<T>) => NavigableSet<T>;
  /** The same for a navigable set. O(1). */
  readonly unmodifiableNavigableSet: <T>(set: NavigableSet<T>) => NavigableSet<T>;
  /** A live view that is one lock with its own views, for {@link synchronized}. O(1). */
  readonly synchronizedMap: <K, V>(map: JavaMap<K, V>) => JavaMap<K, V>;
  /** The same for a sorted map. O(1). */
  readonly synchronizedSortedMap: <K, V>(map: NavigableMap<K, V>) => NavigableMap<K, V>;
  /** The same for a navigable map. O(1). */
  readonly synchronizedNavigableMap: <K, V>(map: NavigableMap<K, V>) => NavigableMap<K, V>;
  /** The same for a collection. O(1). */
  readonly synchronizedCollection: <T>(collection: JavaCollection<T>) => JavaCollection<T>;
  /** The same for a set. O(1). */
  readonly synchronizedSet: <T>(set: JavaSet<T>) => JavaSet<T>;
  /** The same for a sorted set. O(1). */
  readonly synchronizedSortedSet: <T>(set: NavigableSet<T>) => NavigableSet<T>;
  /** The same for a navigable set. O(1). */
  readonly synchronizedNavigableSet: <T>(set: NavigableSet<T>) => NavigableSet<T>;
  /** An unmodifiable map without entries. O(1). */
  readonly emptyMap: <K, V>() => JavaMap<K, V>;
  /** An unmodifiable map of one entry, in which null is allowed. O(1). */
  readonly singletonMap: <K, V>(key: K, value: V) => JavaMap<K, V>;
  /** A set over an empty map, with that map's order and key rules. O(1). */
  readonly newSetFromMap: <T>(map: JavaMap<T, boolean>) => JavaSet<T>;
} = {
  unmodifiableMap: unmodifiable,
  unmodifiableSequencedMap: unmodifiable,
  unmodifiableSortedMap: unmodifiable,
  unmodifiableNavigableMap: unmodifiable,
  unmodifiableCollection: unmodifiable,
  unmodifiableSet: unmodifiable,
  unmodifiableSequencedSet: unmodifiable,
  unmodifiableSortedSet: unmodifiable,
  unmodifiableNavigableSet: unmodifiable,
  synchronizedMap: sharingOneLock,
  synchronizedSortedMap: sharingOneLock,
  synchronizedNavigableMap: sharingOneLock,
  synchronizedCollection: sharingOneLock,
  synchronizedSet: sharingOneLock,
  synchronizedSortedSet: sharingOneLock,
  synchronizedNavigableSet: sharingOneLock,
  emptyMap: () => unmodifiable(new HashMap()),
  singletonMap: (key, value) => unmodifiable(new HashMap([[key, value]])),
  newSetFromMap: <T>(map: JavaMap<T, boolean>) => {
    if (checkJava(map).isEmpty()) return new KeySet(map as BaseMap<T, boolean>, true);
    throw new IllegalArgumentException('The map must be empty. Add the elements through the set.');
  },
};
