// One step of the path of a change. Unlike a step of `getIn`, it stays out of arrays and never throws.
import { isPlainObject } from '../keys/kinds.js';
import { fieldOf, mapBehind } from '../paths/containers.js';
import { PersistentHashMap } from '../persistent/hash-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT, ofThisCopy } from '../persistent/structure.js';

/** What a container holds under a field name or a key. Anything else holds nothing: `ABSENT`. */
export function childOf(container: unknown, step: unknown): unknown {
  if (isPlainObject(container)) return fieldOf(container, step as PropertyKey);
  const map = mapBehind(container);
  return map ? ofThisCopy(map).lookup(step) : ABSENT;
}

/** An empty map that tells steps apart as `container` does. */
export function emptyLike<V>(container: unknown): PersistentMap<unknown, V> {
  return (mapBehind(container)?.clear() ?? PersistentHashMap.empty()) as PersistentMap<unknown, V>;
}
