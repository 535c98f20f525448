// One step of the path of a change. Unlike a step of `getIn`, it stays out of arrays and never throws.
import { classify } from '../keys/classify.js';
import { isObject, isPlainObject } from '../keys/kinds.js';
import { alikeMaps, fieldOf, mapBehind, MAX_DEPTH } from '../paths/containers.js';
import { PersistentHashMap, type PersistentMap } from '../persistent/index.js';
import {
  ABSENT,
  isLinked,
  listDifferences,
  neighbourOf,
  ofThisCopy,
} from '../persistent/structure.js';

/** What a container holds under a field name or a key. Anything else holds nothing: `ABSENT`. */
export function childOf(container: unknown, step: unknown): unknown {
  if (isPlainObject(container)) return fieldOf(container, step as PropertyKey);
  const map = mapBehind(container);
  return map ? ofThisCopy(map).lookup(step) : ABSENT;
}

export function valueAt(root: unknown, path: readonly unknown[]): unknown {
  return path.reduce(childOf, root);
}

/** An empty map that tells steps apart as `container` does. */
export function emptyLike<V>(container: unknown): PersistentMap<unknown, V> {
  return (mapBehind(container)?.clear() ?? PersistentHashMap.empty()) as PersistentMap<unknown, V>;
}

/** The keys on either side of the one at `path`, in a linked map or set. `ABSENT` stands for an end. */
export function neighboursAt(root: unknown, path: readonly unknown[]): unknown[] {
  const [rows, key] = [mapBehind(valueAt(root, path.slice(0, -1))), path.at(-1)];
  if (!rows || !isLinked(rows) || !rows.has(key)) return [];
  return [neighbourOf(rows, key, -1), neighbourOf(rows, key, 1)];
}

type Child = [step: unknown, old: unknown, child: unknown];

/** The objects in a plain object or a map that `other` does not have there. None past the greatest depth. */
export function newObjectsIn(container: unknown, other: unknown, depth: number): Child[] {
  const kind = depth < MAX_DEPTH && classify(container);
  const maps = kind === 'persistent map' && alikeMaps(other, container);
  if (maps) return listDifferences(...maps).filter(([, , child]) => isObject(child));

  const children: Child[] = [];
  const add = (child: unknown, step: unknown): void => {
    if (!isObject(child)) return;
    const old = kind === 'plain object' && isPlainObject(other) ? childOf(other, step) : ABSENT;
    if (old !== child) children.push([step, old, child]);
  };
  if (kind === 'persistent map') mapBehind(container)!.forEach(add);
  else if (kind === 'plain object')
    for (const [name, child] of Object.entries(container as object)) add(child, name);
  return children;
}
