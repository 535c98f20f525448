// The entries of a linked map by index.
import { forEachBetween } from '../../core/sequence/indexes.js';
import { keyIn, leafAt, valueIn } from '../../core/sequence/read.js';
import * as sequence from '../../core/sequence/write.js';
import { loadIndex } from './key-index.js';
import type { PersistentLinkedMap } from './map.js';

export function pairAt<K, V>(map: PersistentLinkedMap<K, V>, index: number): [K, V] | undefined {
  let pair: [K, V] | undefined;
  if (map.order !== null && Number.isInteger(index)) {
    forEachBetween<K, V>(map.order, index, index + 1, (value, key) => (pair = [key, value]));
  }
  return pair;
}

/**
 * Loads the entries that stay, or removes those that go, whichever is quicker. Either way they keep
 * their positions, so that two slices of one map are compared as versions are.
 */
export function sliceLinked<K, V, M extends PersistentLinkedMap<K, V>>(
  map: M,
  start: number,
  end: number,
): M {
  const { order, size } = map;
  if (end - start === size) return map;
  if (4 * (end - start) > 3 * size) {
    return map.withMutations((builder) => {
      const remove = (_: V, key: K): unknown => builder.remove(key);
      forEachBetween(order!, 0, start, remove);
      forEachBetween(order!, end, size, remove);
    });
  }
  const positions: number[] = [];
  forEachBetween(order!, start, end, (_value, _key, position) => positions.push(position));
  return entriesAt<K, V, M>(map, positions);
}

/** A version of `map` with just the entries at some of its positions, which must ascend. */
export function entriesAt<K, V, M extends PersistentLinkedMap<K, V>>(
  map: M,
  positions: number[],
): M {
  if (positions.length === map.size) return map;
  const keys: K[] = [];
  const values: V[] = [];
  for (const position of positions) {
    const leaf = leafAt(map.order, position);
    keys.push(keyIn(leaf, position));
    values.push(valueIn(leaf, position));
  }
  const [index] = loadIndex(keys, positions, map.equivalence);
  return map.withParts(index, sequence.load(positions, keys, values));
}
