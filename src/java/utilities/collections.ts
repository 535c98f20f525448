import { checkFunction, describe, IllegalArgumentException } from '../../errors.js';
import { classify, familyOf } from '../../keys/classify.js';
import { type ChainedComparator, Comparator } from '../../keys/comparator.js';
import { compare, compareBy } from '../../keys/compare.js';
import type { AbstractSequencedMap } from '../bases/sequenced-map.js';
import { checkItems, checkNotNull, noSuchElement } from '../checks.js';
import type {
  JavaCollection,
  JavaIterator,
  JavaSet,
  NavigableSet,
  SequencedCollection,
  SequencedSet,
  SortedSet,
} from '../interfaces/collections.js';
import type {
  MapContract as JavaMap,
  NavigableMap,
  SequencedMap,
  SortedMap,
} from '../interfaces/maps.js';
import { HashMap } from '../maps/hash-map.js';
import { TreeMap } from '../maps/tree-map.js';
import { HashSet } from '../sets/hash-set.js';
import { TreeSet } from '../sets/tree-set.js';
import type { BaseMap } from '../skeleton/base-map.js';
import { type Enumeration, enumerationOf } from '../views/enumeration.js';
import { KeySet } from '../views/map-views.js';
import { SequencedKeySet } from '../views/sequenced-key-set.js';
import { wrap } from './wrappers.js';

function checkJava<T extends object>(collection: T): T {
  checkNotNull(collection, 'collection');
  if (['java map', 'java set', 'java collection'].includes(classify(collection))) return collection;
  throw new TypeError(`A Java map or collection is needed; got ${describe(collection)}.`);
}

function checkEmpty<M extends JavaMap<unknown, unknown>>(map: M): M {
  if (checkJava(map).isEmpty()) return map;
  throw new IllegalArgumentException('The map must be empty. Add the elements through the set.');
}

function unmodifiable<T extends object>(collection: T): T {
  return wrap('unmodifiable', checkJava(collection), { hidesOrder: true });
}

function unmodifiableSorted<T extends object>(collection: T): T {
  return wrap('unmodifiable', checkJava(collection));
}

function oneLock<T extends object>(collection: T): T {
  return wrap('synchronized', checkJava(collection), { hidesOrder: true });
}

function oneLockSorted<T extends object>(collection: T): T {
  return wrap('synchronized', checkJava(collection));
}

/** The first element that no other lies beyond, on the given side. */
function extreme<T>(side: -1 | 1, items: Iterable<T>, comparator?: Comparator<T> | null): T {
  const order = comparator ?? compare;
  checkItems(items);
  checkFunction(order, 'comparator');
  const all = [...items];
  if (all.length === 0) noSuchElement('isEmpty');
  return all.reduce((best, item) => (side * compareBy(order, item, best) > 0 ? item : best));
}

function enumeration<T>(items: Iterable<T>): Enumeration<T> {
  checkItems(items);
  const collection = items as Partial<JavaCollection<T>>;
  if (familyOf(items) && collection.iterator) return enumerationOf(collection.iterator());
  const all = [...items];
  let index = 0;
  const iterator = { hasNext: () => index < all.length, next: () => all[index++] };
  return enumerationOf(iterator as JavaIterator<T>);
}

function list<T>(source: Pick<Enumeration<T>, 'hasMoreElements' | 'nextElement'>): T[] {
  checkNotNull(source, 'enumeration');
  const items: T[] = [];
  while (source.hasMoreElements()) items.push(source.nextElement());
  return items;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- `unknown` would not fit the caller's types */
/**
 * A wrapper of a sorted map. Its result is navigable if the map is. The last overload is for use as
 * a callback, which TypeScript types by that one alone and with no inference.
 */
interface SortedMapWrapper {
  <K, V>(map: NavigableMap<K, V>): NavigableMap<K, V>;
  <K, V>(map: SortedMap<K, V>): SortedMap<K, V>;
  <M extends NavigableMap<any, any>>(map: M): M;
}

interface SortedSetWrapper {
  <T>(set: NavigableSet<T>): NavigableSet<T>;
  <T>(set: SortedSet<T>): SortedSet<T>;
  <S extends NavigableSet<any>>(set: S): S;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

/** The map and set helpers of Java's `Collections`. */
export const Collections: {
  /** A live view that refuses every write, through its own views and entries too. O(1). */
  readonly unmodifiableMap: <K, V>(map: JavaMap<K, V>) => JavaMap<K, V>;
  /** The same for a sequenced map. O(1). */
  readonly unmodifiableSequencedMap: <K, V>(map: SequencedMap<K, V>) => SequencedMap<K, V>;
  /** The same for a sorted map. O(1). */
  readonly unmodifiableSortedMap: SortedMapWrapper;
  /** The same for a navigable map. O(1). */
  readonly unmodifiableNavigableMap: <K, V>(map: NavigableMap<K, V>) => NavigableMap<K, V>;
  /** The same for a collection. O(1). */
  readonly unmodifiableCollection: <T>(collection: JavaCollection<T>) => JavaCollection<T>;
  /** The same for a sequenced collection. O(1). */
  readonly unmodifiableSequencedCollection: <T>(
    collection: SequencedCollection<T>,
  ) => SequencedCollection<T>;
  /** The same for a set. O(1). */
  readonly unmodifiableSet: <T>(set: JavaSet<T>) => JavaSet<T>;
  /** The same for a sequenced set. O(1). */
  readonly unmodifiableSequencedSet: <T>(set: SequencedSet<T>) => SequencedSet<T>;
  /** The same for a sorted set. O(1). */
  readonly unmodifiableSortedSet: SortedSetWrapper;
  /** The same for a navigable set. O(1). */
  readonly unmodifiableNavigableSet: <T>(set: NavigableSet<T>) => NavigableSet<T>;
  /** A live view that shares one {@link synchronized} lock with all of its own views. O(1). */
  readonly synchronizedMap: <K, V>(map: JavaMap<K, V>) => JavaMap<K, V>;
  /** The same for a sorted map. O(1). */
  readonly synchronizedSortedMap: SortedMapWrapper;
  /** The same for a navigable map. O(1). */
  readonly synchronizedNavigableMap: <K, V>(map: NavigableMap<K, V>) => NavigableMap<K, V>;
  /** The same for a collection. O(1). */
  readonly synchronizedCollection: <T>(collection: JavaCollection<T>) => JavaCollection<T>;
  /** The same for a set. O(1). */
  readonly synchronizedSet: <T>(set: JavaSet<T>) => JavaSet<T>;
  /** The same for a sorted set. O(1). */
  readonly synchronizedSortedSet: SortedSetWrapper;
  /** The same for a navigable set. O(1). */
  readonly synchronizedNavigableSet: <T>(set: NavigableSet<T>) => NavigableSet<T>;
  /** An unmodifiable map without entries. O(1). */
  readonly emptyMap: <K, V>() => JavaMap<K, V>;
  /** The same in natural order. O(1). */
  readonly emptySortedMap: <K, V>() => SortedMap<K, V>;
  /** The same, navigable. O(1). */
  readonly emptyNavigableMap: <K, V>() => NavigableMap<K, V>;
  /** An unmodifiable set without elements. O(1). */
  readonly emptySet: <T>() => JavaSet<T>;
  /** The same in natural order. O(1). */
  readonly emptySortedSet: <T>() => SortedSet<T>;
  /** The same, navigable. O(1). */
  readonly emptyNavigableSet: <T>() => NavigableSet<T>;
  /** An iterator without elements. O(1). */
  readonly emptyIterator: <T>() => JavaIterator<T>;
  /** An enumeration without elements. O(1). */
  readonly emptyEnumeration: <T>() => Enumeration<T>;
  /** An unmodifiable set of one element, which may be null. O(1). */
  readonly singleton: <T>(item: T) => JavaSet<T>;
  /** An unmodifiable map of one entry, in which null is allowed. O(1). */
  readonly singletonMap: <K, V>(key: K, value: V) => JavaMap<K, V>;
  /** A set over an empty map, with that map's order and key rules. O(1). */
  readonly newSetFromMap: <T>(map: JavaMap<T, boolean>) => JavaSet<T>;
  /** The same over a sequenced map. O(1). */
  readonly newSequencedSetFromMap: <T>(map: SequencedMap<T, boolean>) => SequencedSet<T>;
  /** The reverse of `comparator`, or of the natural order. O(1). */
  readonly reverseOrder: <T>(comparator?: Comparator<T> | null) => ChainedComparator<T>;
  /** An enumeration of `items`. O(1) for a Java collection; anything else is copied. */
  readonly enumeration: <T>(items: Iterable<T>) => Enumeration<T>;
  /** The remaining elements of an enumeration, as an array. O(n). */
  readonly list: <T>(enumeration: Pick<Enumeration<T>, 'hasMoreElements' | 'nextElement'>) => T[];
  /** The least element, and the first one if several tie. Throws if there is none. O(n). */
  readonly min: <T>(items: Iterable<T>, comparator?: Comparator<NoInfer<T>> | null) => T;
  /** The greatest element, and the first one if several tie. Throws if there is none. O(n). */
  readonly max: <T>(items: Iterable<T>, comparator?: Comparator<NoInfer<T>> | null) => T;
  /** Adds each of `items`, and returns whether the collection changed. O(m log n). */
  readonly addAll: <T>(collection: JavaCollection<T>, ...items: NoInfer<T>[]) => boolean;
} = {
  unmodifiableMap: unmodifiable,
  unmodifiableSequencedMap: unmodifiable,
  unmodifiableSortedMap: unmodifiableSorted,
  unmodifiableNavigableMap: unmodifiableSorted,
  unmodifiableCollection: unmodifiable,
  unmodifiableSequencedCollection: unmodifiable,
  unmodifiableSet: unmodifiable,
  unmodifiableSequencedSet: unmodifiable,
  unmodifiableSortedSet: unmodifiableSorted,
  unmodifiableNavigableSet: unmodifiableSorted,
  synchronizedMap: oneLock,
  synchronizedSortedMap: oneLockSorted,
  synchronizedNavigableMap: oneLockSorted,
  synchronizedCollection: oneLock,
  synchronizedSet: oneLock,
  synchronizedSortedSet: oneLockSorted,
  synchronizedNavigableSet: oneLockSorted,
  emptyMap: () => unmodifiable(new HashMap()),
  emptySortedMap: () => unmodifiableSorted(new TreeMap()),
  emptyNavigableMap: () => unmodifiableSorted(new TreeMap()),
  emptySet: () => unmodifiable(new HashSet()),
  emptySortedSet: () => unmodifiableSorted(new TreeSet()),
  emptyNavigableSet: () => unmodifiableSorted(new TreeSet()),
  emptyIterator: <T>() => new HashSet<T>().iterator(),
  emptyEnumeration: () => enumeration([]),
  singleton: (item) => unmodifiable(new HashSet([item])),
  singletonMap: (key, value) => unmodifiable(new HashMap([[key, value]])),
  newSetFromMap: <T>(map: JavaMap<T, boolean>) =>
    new KeySet(checkEmpty(map) as BaseMap<T, boolean>, true),
  newSequencedSetFromMap<T>(map: SequencedMap<T, boolean>) {
    if ('putFirst' in checkEmpty(map)) {
      return new SequencedKeySet(map as AbstractSequencedMap<T, boolean>, true);
    }
    throw new TypeError(`A sequenced map is needed; got ${describe(map)}.`);
  },
  reverseOrder: (comparator) => Comparator.reverseOrder(comparator),
  enumeration,
  list,
  min: (items, comparator) => extreme(-1, items, comparator),
  max: (items, comparator) => extreme(1, items, comparator),
  addAll(collection, ...items) {
    checkJava(collection);
    return items.reduce((changed, item) => collection.add(item) || changed, false);
  },
};
