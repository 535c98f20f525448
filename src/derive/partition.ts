// Splits the entries of a map into groups, and keeps something of each: its entries, or a total.
import { PersistentLinkedMap } from '../persistent/linked-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT, type Maybe } from '../persistent/structure.js';
import { type Difference, isMove, mirror, type Operator, type Write } from './incremental.js';

/** The entries of one group, in order, with the index that each has in the whole map. */
interface Members<K, V> {
  readonly keys: K[];
  readonly values: V[];
  readonly indexes: number[];
}

/** Keeps an `A` for a group of the entries of `input`. */
export interface Collector<K, V, A extends { readonly size: number }> {
  loader(input: PersistentMap<K, V>): (members: Members<K, V>) => A;
  update(last: A | undefined, changes: Difference<K, V>[], input: PersistentMap<K, V>): A;
}

/** Keeps each group as a map of the same kind, key rules and order as the whole. */
export function intoMaps<K, V>(): Collector<K, V, PersistentMap<K, V>> {
  return {
    loader(input) {
      if (!(input instanceof PersistentLinkedMap)) {
        return ({ keys, values }) => input.load(keys, values);
      }
      const positions = input.positions();
      return ({ keys, values, indexes }) =>
        (input as PersistentLinkedMap<K, V>).load(
          keys,
          values,
          indexes.map((index) => positions[index]!),
        );
    },
    update(last, changes, input) {
      const writes = changes.map(({ key, after }): Write<K, V> => ({ key, value: after }));
      return mirror(last ?? input.clear(), writes, input);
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
  return {
    load(input) {
      const piles = new Piles(none, (): Members<K, V> => ({ keys: [], values: [], indexes: [] }));
      let index = 0;
      input.forEach((value, key) => {
        const members = piles.of(groupOf(value, key));
        members?.keys.push(key);
        members?.values.push(value);
        members?.indexes.push(index);
        index++;
      });
      return piles.all().mapValues(collector.loader(input));
    },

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
      piles.all().forEach((changes, group) => {
        const kept = collector.update(last.get(group), changes, input);
        groups.write(group, kept.size === 0 ? ABSENT : kept);
      });
      return groups.build();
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
