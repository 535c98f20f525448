import { checkFunction, describe, IllegalStateException, refuse } from '../../errors.js';
import { checkItems, checkNotNull } from '../checks.js';
import type { JavaSet } from '../interfaces/collections.js';
import type { MapContract as JavaMap, OrNull } from '../interfaces/maps.js';
import type { ConcurrentHashMap } from '../maps/concurrent-hash-map.js';
import { HashMap } from '../maps/hash-map.js';
import { LinkedHashMap } from '../maps/linked-hash-map.js';
import type { TreeMap } from '../maps/tree-map.js';
import { HashSet } from '../sets/hash-set.js';
import { wrap } from './wrappers.js';

/**
 * How to gather elements of type `T` into an `R`. Each call starts anew. Being a function also makes
 * TypeScript infer a nested `toSet()` after the callback that stands before it.
 */
export type Collector<T, R> = () => Gathering<T, R>;

interface Gathering<T, R> {
  add(item: T): unknown;
  finish(): R;
}

type AnyMap = JavaMap<unknown, unknown>;

/** The map that a supplier makes. TypeScript types `() => new TreeMap()` before it knows `K` and `V`. */
type Filled<M extends AnyMap, K, V> =
  unknown extends ReturnType<M['get']> ? Retyped<M, K, V> : Extract<M, JavaMap<K, V>>;

// prettier-ignore
type Retyped<M, K, V> =
  M extends LinkedHashMap<unknown, unknown> ? LinkedHashMap<K, V> :
  M extends TreeMap<unknown, unknown> ? TreeMap<K, V> :
  M extends ConcurrentHashMap<unknown, unknown> ? ConcurrentHashMap<K, V> :
  M extends HashMap<unknown, unknown> ? HashMap<K, V> :
  JavaMap<K, V>;

/**
 * Java's `stream().collect(collector)`, for any iterable. O(n log n).
 *
 * @example
 * collect(['a', 'bb', 'cc'], Collectors.groupingBy((word) => word.length)).get(2); // ['bb', 'cc']
 */
export function collect<T, R>(items: Iterable<T>, collector: Collector<NoInfer<T>, R>): R {
  checkItems(items);
  checkFunction(collector, 'collector');
  const gathering = start(collector);
  for (const item of items) gathering.add(item);
  return gathering.finish();
}

/** A supplier, or `counting` without its call, is a function too, and shows only by what it gives. */
function start<T, R>(collector: Collector<T, R>): Gathering<T, R> {
  const gathering = collector();
  if (typeof gathering?.finish === 'function') return gathering;
  refuse('collector', 'what a method of Collectors returns', collector);
}

function suppliedMap<M extends AnyMap>(supply: () => M): M {
  const map = supply();
  if (typeof map?.merge === 'function' && typeof map.size === 'function') return map;
  refuse('result of the supplier', 'a Java map, such as a HashMap', map);
}

/** A collector that fills what `supply` makes, and gives that. */
function into<T, R>(supply: () => R, add: (result: R, item: T) => unknown): Collector<T, R> {
  return () => {
    const result = supply();
    return { add: (item) => add(result, item), finish: () => result };
  };
}

function toMap<T, K, V>(
  keyOf: (item: T) => K,
  valueOf: (item: T) => V,
  merge?: (old: V, value: V) => OrNull<V>,
): Collector<T, JavaMap<K, V>>;
function toMap<T, K, V, M extends AnyMap>(
  keyOf: (item: T) => K,
  valueOf: (item: T) => V,
  merge: (old: V, value: V) => OrNull<V>,
  supply: () => M,
): Collector<T, Filled<M, K, V>>;
function toMap<T, K, V>(
  keyOf: (item: T) => K,
  valueOf: (item: T) => V,
  merge?: (old: V, value: V) => OrNull<V>,
  supply = (): JavaMap<K, V> => new HashMap(),
): Collector<T, JavaMap<K, V>> {
  checkFunction(keyOf, 'key mapper');
  checkFunction(valueOf, 'value mapper');
  if (merge !== undefined) checkFunction(merge, 'merge function');
  checkFunction(supply, 'supplier');
  return into(
    () => suppliedMap(supply),
    (map, item: T) => {
      const key = keyOf(item);
      map.merge(key, valueOf(item), merge ?? (() => refuseRepeat(key)));
    },
  );
}

function refuseRepeat(key: unknown): never {
  throw new IllegalStateException(
    `Two elements have the same key, ${describe(key)}. Give toMap a function that merges them.`,
  );
}

function groupingBy<T, K>(keyOf: (item: T) => K): Collector<T, JavaMap<K, T[]>>;
function groupingBy<T, K, R>(
  keyOf: (item: T) => K,
  each: Collector<T, R>,
): Collector<T, JavaMap<K, R>>;
function groupingBy<T, K, R, M extends AnyMap>(
  keyOf: (item: T) => K,
  supply: () => M,
  each: Collector<T, R>,
): Collector<T, Filled<M, K, R>>;
function groupingBy<T, K>(
  keyOf: (item: T) => K,
  ...rest: [Collector<T, unknown>?] | [() => JavaMap<K, unknown>, Collector<T, unknown>]
): Collector<T, JavaMap<K, unknown>> {
  const [supply, each = toList<T>()] =
    rest.length === 2 ? rest : [() => new HashMap<K, unknown>(), rest[0]];
  checkFunction(keyOf, 'classifier');
  checkFunction(supply, 'supplier');
  checkFunction(each, 'collector');
  return () => {
    // The groups wait in the map itself, which has the rules for their keys.
    const groups = suppliedMap(supply);
    return {
      add(item) {
        const key = keyOf(item);
        checkNotNull(key, 'key of a group');
        (groups.computeIfAbsent(key, () => start(each)) as Gathering<T, unknown>).add(item);
      },
      finish() {
        groups.replaceAll((_, group) => (group as Gathering<T, unknown>).finish());
        return groups;
      },
    };
  };
}

function partitioningBy<T>(test: (item: T) => unknown): Collector<T, JavaMap<boolean, T[]>>;
function partitioningBy<T, R>(
  test: (item: T) => unknown,
  each: Collector<T, R>,
): Collector<T, JavaMap<boolean, R>>;
function partitioningBy<T>(
  test: (item: T) => unknown,
  each: Collector<T, unknown> = toList<T>(),
): Collector<T, JavaMap<boolean, unknown>> {
  checkFunction(test, 'predicate');
  checkFunction(each, 'collector');
  return () => {
    const parts = [start(each), start(each)] as const;
    const results = (): [boolean, unknown][] => parts.map((part, i) => [i === 1, part.finish()]);
    return {
      add: (item) => parts[test(item) ? 1 : 0].add(item),
      finish: () => wrap('unmodifiable', new LinkedHashMap(results())),
    };
  };
}

function mapping<T, U, R>(change: (item: T) => U, next: Collector<U, R>): Collector<T, R> {
  checkFunction(change, 'mapper');
  checkFunction(next, 'collector');
  return () => {
    const gathering = start(next);
    return { add: (item) => gathering.add(change(item)), finish: () => gathering.finish() };
  };
}

/** Like Java's `summingDouble`, it keeps what rounding drops from the sum, and adds that at the end. */
function summing<T>(of: (item: T) => number): Collector<T, number> {
  checkFunction(of, 'mapper');
  return () => {
    let [sum, lost] = [0, 0];
    return {
      add(item) {
        const term = of(item);
        checkNotNull(term, 'term of a sum');
        if (typeof term !== 'number') refuse('term of a sum', 'a number', term);
        const next = sum + term;
        lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
        sum = next;
      },
      finish: () => (Number.isFinite(sum) ? sum + lost : sum),
    };
  };
}

function counting<T>(): Collector<T, number> {
  return summing(() => 1);
}

function toList<T>(): Collector<T, T[]> {
  return into(
    (): T[] => [],
    (list, item: T) => list.push(item),
  );
}

function toSet<T>(): Collector<T, JavaSet<T>> {
  return into(
    (): JavaSet<T> => new HashSet(),
    (set, item: T) => set.add(item),
  );
}

/** Java's `Collectors`, for {@link collect}. */
export const Collectors = {
  /** Collects to a `HashMap`, or to the map from `supply`. Without `merge`, a repeated key throws. O(1). */
  toMap,
  /** Groups the elements by key. Each group is an array, or is collected by `each`. O(1). */
  groupingBy,
  /** The same with the keys `false` and `true`, which are always both there. O(1). */
  partitioningBy,
  /** Counts the elements. O(1). */
  counting,
  /** Sums `of` over the elements, like Java's `summingInt` and `summingDouble`. O(1). */
  summing,
  /** Changes each element before `next` collects it. O(1). */
  mapping,
  /** Collects to an array. O(1). */
  toList,
  /** Collects to a `HashSet`. O(1). */
  toSet,
};
