// Splits the entries of a map into groups, and keeps something of each: its entries, or a total.
import { refuse } from '../errors.js';
import { isIterable } from '../keys/kinds.js';
import type { PersistentMap } from '../persistent/index.js';
import { ABSENT, applyWrites, followerLoader, type Maybe, show } from '../persistent/structure.js';
import {
  addition,
  type Difference,
  isOnlyMoved,
  type Operator,
  removal,
  writeOf,
} from './incremental.js';
import type { MapOrSelection } from './selected.js';

/** Takes the entries of one group in order, each with the index that it has in the whole map. */
interface Loader<K, V, A> {
  add(value: V, key: K, index: number): void;
  finish(): A;
}

/** Keeps an `A` for a group of the entries of an input `I`. */
export interface GroupGatherer<K, V, A extends { readonly size: number }, I> {
  /** Gives a function that starts a group. */
  loaders(input: I): () => Loader<K, V, A>;
  update(last: A | undefined, changes: Difference<K, V>[], input: I): A;
}

/** Keeps each group as a map of the same kind, key rules and order as the whole. */
export function intoMaps<K, V>(): GroupGatherer<K, V, PersistentMap<K, V>, PersistentMap<K, V>> {
  return {
    loaders(input) {
      const load = followerLoader(input);
      return () => {
        const keys: K[] = [];
        const values: V[] = [];
        const indexes: number[] = [];
        return {
          add(value, key, index) {
            keys.push(key);
            values.push(value);
            indexes.push(index);
          },
          finish: () => load(keys, values, indexes),
        };
      };
    },
    update(last, changes, input) {
      return applyWrites(last ?? input.clear(), changes.map(writeOf), input);
    },
  };
}

/** Calls `add` with each group that an entry belongs to. It may name a group twice. */
export type Grouping<G, K, V> = (value: V, key: K, add: (group: G) => void) => void;

/** @param groupOf Gives `ABSENT` for an entry that belongs to no group. */
export function inOneGroup<G, K, V>(groupOf: (value: V, key: K) => Maybe<G>): Grouping<G, K, V> {
  return (value, key, add) => {
    const group = groupOf(value, key);
    if (group !== ABSENT) add(group);
  };
}

export function inEachGroup<G, K, V>(
  groupsOf: (value: V, key: K) => Iterable<G> | null | undefined,
): Grouping<G, K, V> {
  return (value, key, add) => {
    const groups = groupsOf(value, key) ?? [];
    // A string is iterable, but a group for each letter is never what was meant.
    if (typeof groups === 'string' || !isIterable(groups)) {
      refuse(`groups of the key ${show(key)}`, 'an array, a set or another iterable', groups);
    }
    for (const group of groups) add(group);
  };
}

/** @param none An empty map, whose key rules tell the groups apart. */
export function partitioning<
  G,
  K,
  V,
  A extends { readonly size: number },
  I extends MapOrSelection<K, V>,
>(
  grouping: Grouping<G, K, V>,
  none: PersistentMap<G, unknown>,
  collector: GroupGatherer<K, V, A, I>,
): Operator<K, V, PersistentMap<G, A>, I> {
  function load(input: I): PersistentMap<G, A> {
    const newLoader = collector.loaders(input);
    const piles = new Piles(none, () => ({ loader: newLoader(), lastIndex: -1 }));
    let index = -1;
    input.forEach((value, key) => {
      index++;
      grouping(value, key, (group) => {
        const pile = piles.of(group);
        if (pile.lastIndex !== index) pile.loader.add(value, key, (pile.lastIndex = index));
      });
    });
    return piles.all().mapValues(({ loader }) => loader.finish());
  }

  return {
    load,
    update(last, changes, input) {
      if (changes.length === 0) return last;
      const piles = new Piles(none, (): Difference<K, V>[] => []);
      const pilesOf = (value: Maybe<V>, key: K): Set<Difference<K, V>[]> => {
        const found = new Set<Difference<K, V>[]>();
        if (value !== ABSENT) grouping(value, key, (group) => found.add(piles.of(group)));
        return found;
      };
      for (const change of changes) {
        const { key, before, after } = change;
        const to = pilesOf(after, key);
        const from = isOnlyMoved(change) ? to : pilesOf(before, key);
        for (const pile of from) pile.push(to.has(pile) ? change : removal(key, before as V));
        for (const pile of to) if (!from.has(pile)) pile.push(addition(key, after as V));
      }
      const groups = last.toBuilder();
      let isLost = false;
      piles.all().forEach((changes, group) => {
        const old = last.get(group);
        // A group key that is a new object at each call never finds its group again.
        isLost ||= !old && changes.some(({ before }) => before !== ABSENT);
        if (isLost) return;
        const kept = collector.update(old, changes, input);
        groups.write(group, kept.size === 0 ? ABSENT : kept);
      });
      return isLost ? load(input) : groups.build();
    },
  };
}

/** A mutable `T` for each group, made when it is first asked for. */
class Piles<G, T> {
  private readonly piles;

  constructor(
    none: PersistentMap<G, unknown>,
    private readonly newPile: () => T,
  ) {
    this.piles = (none as PersistentMap<G, T>).toBuilder();
  }

  of(group: G): T {
    let pile = this.piles.get(group);
    if (pile === undefined) this.piles.set(group, (pile = this.newPile()));
    return pile;
  }

  all(): PersistentMap<G, T> {
    return this.piles.build();
  }
}
