import type { BaseMap } from '../skeleton/base-map.js';

/**
 * `map.remove(key, value)`, for a view to call. Java's two overloads are one method here, and an
 * override that was written for `remove(key)` would drop the value, so that is checked first.
 */
export function removeIfEqual<K, V>(map: BaseMap<K, V>, key: K, value: V): boolean {
  const mayDropValue = map.remove.length === 1;
  return (!mayDropValue || map.$holds(key, value, 'direct')) && map.remove(key, value) !== false;
}
