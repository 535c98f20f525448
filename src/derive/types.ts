// The stages as the compiler sees them. At run time all have one set of methods (see stage.ts).
import type { Comparator } from '../keys/comparator.js';
import type {
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentMap,
  PersistentTreeMap,
} from '../persistent/index.js';
import type { Ranking } from './ranking.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type SomeMap = PersistentMap<any, any>;

type KeyOf<M> = M extends Iterable<[infer K, unknown]> ? K : never;
type ValueOf<M> = M extends Iterable<[unknown, infer V]> ? V : never;

/** The kind and the keys of `M`, with values of type `W`. */
type WithValues<M, W> = M extends { readonly comparator: unknown }
  ? PersistentTreeMap<KeyOf<M>, W>
  : M extends { readonly setFirst: unknown }
    ? PersistentLinkedMap<KeyOf<M>, W>
    : M extends { readonly equivalence: unknown }
      ? PersistentHashMap<KeyOf<M>, W>
      : PersistentMap<KeyOf<M>, W>;

/** Any iterable but a string, whose letters are never meant as groups. */
type GroupKeys<G> = (Iterable<G> & object) | null | undefined;

/** Stages or other selectors, by name. */
export type Selectors = Readonly<Record<string, (state: never) => unknown>>;

/** The state that all of `P` accept. */
type StateOf<P extends Selectors> = P[keyof P] extends (state: infer S) => unknown ? S : never;

/** The stage that `combine` makes of `P`. */
export type Combined<P extends Selectors> = Stage<
  StateOf<P>,
  { readonly [N in keyof P]: ReturnType<P[N]> }
>;

/** The stage that gives an `R`, with the methods that an `R` allows. */
type StageOf<S, R> = [R] extends [SomeMap]
  ? MapStage<S, R>
  : [R] extends [Ranking<infer K, infer V>]
    ? RankingStage<S, K, V>
    : Stage<S, R>;

/**
 * A function from a state `S` to a result `R`, which remembers its last input and result. Callbacks
 * must be pure. The costs of the methods are those of one call of the new stage, after d of the n
 * entries have changed. A first call costs O(n log n) at most.
 */
export interface Stage<S, R> {
  /** The result for `state`. It keeps its reference until a change shows in it. O(d log n). */
  (state: S): R;

  /**
   * The stage that `build` makes of this one and a value from the state. It is built anew when that
   * value changes, while the stages up to this one keep their work. O(1), plus the built stage.
   */
  given<T, Q>(
    select: (state: S) => T,
    build: (stage: this, value: T) => (state: S) => Q,
  ): StageOf<S, Q>;
}

/** A stage that gives a persistent map of type `M`. */
export interface MapStage<S, M> extends Stage<S, M> {
  /** The entries whose value is a `W`, in a map of the same kind and order. O(d log n). */
  filter<W extends ValueOf<M>>(
    test: (value: ValueOf<M>, key: KeyOf<M>) => value is W,
  ): MapStage<S, WithValues<M, W>>;
  /** The entries that pass `test`, in a map of the same kind and order. O(d log n). */
  filter(test: (value: ValueOf<M>, key: KeyOf<M>) => unknown): MapStage<S, M>;

  /** The same keys with new values, in a map of the same kind and order. O(d log n). */
  mapValues<W>(change: (value: ValueOf<M>, key: KeyOf<M>) => W): MapStage<S, WithValues<M, W>>;

  /**
   * Like {@link mapValues}, with `match`: what another map has under `keyOf(value, key)`. A change
   * there redoes the entries that point at it. O(d log n), where d counts those entries too.
   */
  join<O extends SomeMap, W>(
    selectOther: (state: S) => O,
    keyOf: (value: ValueOf<M>, key: KeyOf<M>) => KeyOf<O> | null | undefined,
    combine: (value: ValueOf<M>, match: ValueOf<O> | undefined, key: KeyOf<M>) => W,
  ): MapStage<S, WithValues<M, W>>;

  /** A hash map from each group's key to a map of its entries. No group is empty. O(d log n). */
  groupBy<G>(keyOf: (value: ValueOf<M>, key: KeyOf<M>) => G): MapStage<S, PersistentHashMap<G, M>>;
  /**
   * A hash map from each group's key to the result of the stage that `each` builds on the group.
   * O(d log n), plus a call of each group's stage that reads the state, as `given` and `join` do.
   */
  groupBy<G, R>(
    keyOf: (value: ValueOf<M>, key: KeyOf<M>) => G,
    each: (group: MapStage<S, M>) => (state: S) => R,
  ): MapStage<S, PersistentHashMap<G, R>>;

  /**
   * Like {@link groupBy}, with each entry in one group for every distinct key that `keysOf` gives,
   * such as its tags. `null` and `undefined` mean no group. O(d log n), where d counts memberships.
   */
  groupByEach<G>(
    keysOf: (value: ValueOf<M>, key: KeyOf<M>) => GroupKeys<G>,
  ): MapStage<S, PersistentHashMap<G, M>>;
  /** The same, with the result of the stage that `each` builds on each group. O(d log n). */
  groupByEach<G, R>(
    keysOf: (value: ValueOf<M>, key: KeyOf<M>) => GroupKeys<G>,
    each: (group: MapStage<S, M>) => (state: S) => R,
  ): MapStage<S, PersistentHashMap<G, R>>;

  /**
   * The entries in the order of their sort keys. Ties keep a tree's or a linked map's order, and go
   * by key in a hash map. The natural order and its reverse put `null` and `undefined` last.
   * O(d log n), amortized.
   */
  sortBy<T>(
    keyOf: (value: ValueOf<M>, key: KeyOf<M>) => T,
    comparator?: Comparator<T>,
  ): RankingStage<S, KeyOf<M>, ValueOf<M>>;

  /** The number of entries. O(1). */
  count(): Stage<S, number>;

  /** The exact sum, rounded once, so it depends on neither order nor history. O(d log n). */
  sum(of: (value: ValueOf<M>, key: KeyOf<M>) => number): Stage<S, number>;

  /**
   * The mean of the numbers that `of` gives. It skips `null` and `undefined`, and is `undefined` if
   * nothing is left. O(d log n).
   */
  average(
    of: (value: ValueOf<M>, key: KeyOf<M>) => number | null | undefined,
  ): Stage<S, number | undefined>;

  /**
   * The least value that `of` gives, in the natural order. It skips `null` and `undefined`, and is
   * `undefined` if nothing is left. O(d log n), amortized.
   */
  min<T>(of: (value: ValueOf<M>, key: KeyOf<M>) => T): Stage<S, NonNullable<T> | undefined>;

  /** Like {@link min}, for the greatest value. O(d log n), amortized. */
  max<T>(of: (value: ValueOf<M>, key: KeyOf<M>) => T): Stage<S, NonNullable<T> | undefined>;

  /**
   * All entries added to `initial`. `remove` must undo `add`, the order of the entries must not
   * matter, and neither may change its arguments. O(d log n).
   */
  reduce<A>(
    initial: A,
    add: (total: A, value: ValueOf<M>, key: KeyOf<M>) => A,
    remove: (total: A, value: ValueOf<M>, key: KeyOf<M>) => A,
  ): StageOf<S, A>;
}

/** A stage that gives a {@link Ranking}. */
export interface RankingStage<S, K, V> extends Stage<S, Ranking<K, V>> {
  /** Breaks ties by one more sort key, under the same rules as `sortBy`. O(d log n), amortized. */
  thenBy<T>(keyOf: (value: V, key: K) => T, comparator?: Comparator<T>): RankingStage<S, K, V>;

  /** The pairs between two indexes, read as an array's `slice` reads them. O(log n + length). */
  slice(start?: number, end?: number): Stage<S, readonly (readonly [K, V])[]>;
}
