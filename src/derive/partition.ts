// Splits the entries of a map into groups, and keeps something of each: its entries, or a total.
import type { PersistentLinkedMap } from '../persistent/linked-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT, type Maybe } from '../persistent/structure.js';
import {
  type Difference,
  isMove,
  applyWrites,
  type Operator,
  positionsIn,
  type Write,
} from './incremental.js';

/** Takes the entries of one group in order, each with the index that it has in the whole map. */
interface Loader<K, V, A> {
  add(value: V, key: K, index: number): void;
  finish(): A;
}

/** Keeps an `A` for a group of the entries of `input`. */
export interface Collector<K, V, A extends { readonly size: number }> {
  /** Gives a function that starts a group. */
  loaders(input: PersistentMap<K, V>): () => Loader<K, V, A>;
  update(last: A | undefined, changes: Difference<K, V>[], input: PersistentMap<K, V>): A;
}

/** Keeps each group as a map of the same kind, key rules and order as the whole. */
export function intoMaps<K, V>(): Collector<K, V, PersistentMap<K, V>> {
  return {
    loaders(input) {
      const allPositions = positionsIn(input);
      return () => {
        const keys: K[] = [];
        const values: V[] = [];
        const positions: number[] = [];
        return {
          add(value, key, index) {
            keys.push(key);
            values.push(value);
            if (allPositions) positions.push(allPositions[index]!);
          },
          finish: () =>
            allPositions
              ? (input as PersistentLinkedMap<K, V>).load(keys, values, positions)
              : input.load(keys, values),
        };
      };
    },
    update(last, changes, input) {
      const writes = changes.map(({ key, after }): Write<K, V> => ({ key, value: after }));
      return applyWrites(last ?? input.clear(), writes, input);
    },
  };
}

/**
 * @param groupOf Gives `ABSENT` for an entry that belongs to no group.
 * @param none An empty map, whose key rules tell the groups apart.
 */
export function partitioning<G, K, V, A extends { readonly size: number }>(
  groupOf: (value: V, key: K) => Maybe<G>,
  none: PersistentMap<G, unknown>,
  collector: Collector<K, V, A>,
): Operator<K, V, PersistentMap<G, A>> {
  function load(input: PersistentMap<K, V>): PersistentMap<G, A> {
    const piles = new Piles(none, collector.loaders(input));
    let index = -1;
    input.forEach((value, key) => {
      index++;
      piles.of(groupOf(value, key))?.add(value, key, index);
    });
    return piles.all().mapValues((loader) => loader.finish());
  }

  return {
    load,
    update(last, changes, input) {
      const piles = new Piles(none, (): Difference<K, V>[] => []);
      for (const change of changes) {
        const { key, before, after } = change;
        const to = after === ABSENT ? undefined : piles.of(groupOf(after, key));
        const from =
          before === ABSENT ? undefined : isMove(change) ? to : piles.of(groupOf(before, key));
        if (from === to) {
          to?.push(change);
        } else {
          from?.push({ key, before, after: ABSENT });
          to?.push({ key, before: ABSENT, after });
        }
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

  of(group: Maybe<G>): T | undefined {
    if (group === ABSENT) return undefined;
    let pile = this.piles.get(group);
    if (pile === undefined) this.piles.set(group, (pile = this.newPile()));
    return pile;
  }

  all(): PersistentMap<G, T> {
    return this.piles.build();
  }
}
