import type { Equivalence } from '../keys/equivalence.js';
import { unwrap } from './brand.js';
import { PersistentHashMap } from './hash-map.js';
import { checkPrivateCall, equivalenceOf, type HashOptions } from './options.js';
import { entriesOf, PersistentSet } from './set.js';
import type { Pair } from './source.js';

/**
 * An immutable set on a hash trie. Its order is arbitrary, and the same on every run.
 *
 * @example
 * PersistentHashSet.from([1, 2]).add(2).size; // 2
 */
export class PersistentHashSet<T> extends PersistentSet<T> {
  /** @internal */
  readonly map: PersistentHashMap<T, true>;

  private constructor(map: PersistentHashMap<T, true>) {
    super();
    checkPrivateCall(map?.equivalence);
    this.map = map;
  }

  /** An empty set. O(1). */
  static empty<T>(this: void, options?: HashOptions<T>): PersistentHashSet<T> {
    return new PersistentHashSet(PersistentHashMap.empty<T, true>(options));
  }

  /** A set of `values`. By default it uses the equivalence of an evermap source. O(n). */
  static from<T>(
    this: void,
    values: Iterable<T>,
    options?: HashOptions<NoInfer<T>>,
  ): PersistentHashSet<T> {
    const source = unwrap(values);
    const equivalence = equivalenceOf(options, source);
    if (source instanceof PersistentHashSet && source.equivalence === equivalence)
      return source as PersistentHashSet<T>;
    return new PersistentHashSet(
      PersistentHashMap.from<T, true>(entriesOf(values), { equivalence }),
    );
  }

  /**
   * A set of the keys of `map`, with the map's equivalence if it has one. O(n).
   *
   * @example
   * PersistentHashSet.fromKeys(PersistentHashMap.from({ a: 1 })).has('a'); // true
   */
  static fromKeys<T>(this: void, map: Iterable<Pair<T, unknown>>): PersistentHashSet<T> {
    return new PersistentHashSet(PersistentHashMap.from(map).mapValues<true>(() => true));
  }

  /** Which elements are the same. O(1). */
  get equivalence(): Equivalence<T> {
    return this.map.equivalence;
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentHashSet';
  }

  /** @internal */
  wrap(map: PersistentHashMap<T, true>): this {
    return new PersistentHashSet(map) as this;
  }
}
