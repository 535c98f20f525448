// The first file formats hold a linked map's order as its positions, which were whole numbers then.
import type { PersistentLinkedMap } from './map.js';

/**
 * Sets each key at its saved position, or gives `undefined` if another key has that. The positions
 * must ascend, and `map` must be empty or have been restored the same way.
 */
export function restoreAtPositions<K, V>(
  map: PersistentLinkedMap<K, V>,
  keys: K[],
  values: V[],
  positions: number[],
): PersistentLinkedMap<K, V> | undefined {
  if (map.size === 0) return map.load(keys, values, positions);
  const moves = keys.map((key, i) => map.positionOf(key) !== positions[i]);
  const builder = map.toBuilder();
  // Keys may have swapped places, so all that move leave before any comes back.
  for (const [i, key] of keys.entries()) if (moves[i]) builder.remove(key);
  for (const [i, position] of positions.entries()) {
    if (moves[i] && builder.draft.isTaken(position)) return undefined;
    builder.write(keys[i] as K, values[i] as V, position);
  }
  return builder.build();
}
