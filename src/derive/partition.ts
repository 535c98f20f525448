// Splits a map into groups, each a map of the same kind, key rules and order.
import { PersistentLinkedMap } from '../persistent/linked-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT, type Maybe } from '../persistent/structure.js';
import { isMove, mirror, type Operator, type Write } from './incremental.js';

export type Groups<G, K, V> = PersistentMap<G, PersistentMap<K, V>>;

interface Members<K, V> {
  readonly keys: K[];
  readonly values: V[];
  readonly positions: number[];
}

/**
 * @param groupOf Gives `ABSENT` for an entry that belongs to no group.
 * @param none An empty map, whose key rules tell the groups apart.
 */
export function partitioning<G, K, V>(
  groupOf: (value: V, key: K) => Maybe<G>,
  none: PersistentMap<G, unknown>,
): Operator<K, V, Groups<G, K, V>> {
  /** Gathers a `T` for each group. */
  function gather<T>(start: () => T, fill: (of: (group: G) => T) => void): PersistentMap<G, T> {
    const found = (none as PersistentMap<G, T>).toBuilder();
    fill((group) => found.get(group) ?? found.set(group, start()).get(group)!);
    return found.build();
  }

  return {
    load(input) {
      const positions = input instanceof PersistentLinkedMap ? input.positions() : undefined;
      let index = -1;
      const groups = gather<Members<K, V>>(
        () => ({ keys: [], values: [], positions: [] }),
        (membersOf) =>
          input.forEach((value, key) => {
            index++;
            const group = groupOf(value, key);
            if (group === ABSENT) return;
            const members = membersOf(group);
            members.keys.push(key);
            members.values.push(value);
            if (positions) members.positions.push(positions[index]!);
          }),
      );
      return groups.mapValues(({ keys, values, positions }) =>
        input instanceof PersistentLinkedMap
          ? (input as PersistentLinkedMap<K, V>).load(keys, values, positions)
          : input.load(keys, values),
      );
    },

    update(last, changes, input) {
      const touched = gather<Write<K, V>[]>(
        () => [],
        (writesTo) => {
          for (const change of changes) {
            const { key, before, after } = change;
            const to = after === ABSENT ? ABSENT : groupOf(after, key);
            const from = before === ABSENT ? ABSENT : isMove(change) ? to : groupOf(before, key);
            const entered = to === ABSENT ? undefined : writesTo(to);
            const left = from === ABSENT ? undefined : writesTo(from);
            if (left !== entered) left?.push({ key, value: ABSENT });
            entered?.push({ key, value: after });
          }
        },
      );
      return last.withMutations((groups) =>
        touched.forEach((writes, group) => {
          const members = mirror(last.get(group) ?? input.clear(), writes, input);
          groups.write(group, members.size === 0 ? ABSENT : members);
        }),
      );
    },
  };
}
