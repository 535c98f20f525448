import { newSpot } from '../core/edit.js';
import type { PersistentLinkedMap } from './linked-map.js';

/** The node in which `openNode` shows the entry of `key`, or `null` if there is none. O(log n). */
export function nodeOf<K>(map: PersistentLinkedMap<K, unknown>, key: K): object | null {
  const spot = newSpot(0);
  map.lookup(key, spot);
  return spot.slots;
}
