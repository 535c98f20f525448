import { checkFunction, refuse } from '../errors.js';
import { isObject, isPlainObject } from '../keys/kinds.js';
import type { MapSource } from '../persistent/index.js';
import { ABSENT, type Maybe } from '../persistent/structure.js';
import { fieldOf } from './containers.js';
import { withFields, withPrototypeOf } from './fields.js';
import type { GapAt, Patch, Path, Updater, ValueAt } from './path-types.js';
import { isMissing, isPersistentMap, readStep, showPath, type Steps, writeStep } from './steps.js';

/**
 * The value at the end of a path through persistent maps, plain objects and arrays, or `fallback` if
 * a step is missing. A stored `null` is not missing. O(log n) a step.
 *
 * @throws TypeError for a path through any other value.
 *
 * @example
 * getIn({ stock: PersistentHashMap.from({ nuts: 4 }) }, ['stock', 'bolts'], 0); // 0
 */
export function getIn<T, const P extends Steps, F = undefined>(
  root: T,
  path: Path<T, P>,
  fallback?: F,
): ValueAt<T, P, true> | GapAt<T, P, NoInfer<F>>;
export function getIn(root: unknown, path: Steps, fallback?: unknown): unknown {
  checkPath(path);
  let node = root;
  for (let depth = 0; depth < path.length; depth++) node = readStep(node, path, depth);
  return node === ABSENT ? fallback : node;
}

/**
 * Returns a root with `value` at the end of the path. Where a step is missing, it creates plain
 * objects. O(log n) a step, plus a copy of each object and array on the path.
 *
 * @example
 * setIn({ user: { name: 'A' } }, ['user', 'name'], 'B'); // { user: { name: 'B' } }
 */
export function setIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P, 'write'>,
  value: NoInfer<ValueAt<T, P>>,
): T;
/**
 * The same, with a path into an optional array or map. O(log n) a step.
 *
 * @deprecated If the array or map is missing, a plain object is stored in its place. Write the whole
 * array or map instead, with `updateIn` and a default.
 */
export function setIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P>,
  value: NoInfer<ValueAt<T, P>>,
): T;
export function setIn(root: unknown, path: Steps, value: unknown): unknown {
  return rewrite(root, path, () => value);
}

/** {@link setIn}, but a path into an optional array or map is a type error. O(log n) a step. */
export const setInStrict: <T, const P extends Steps>(
  root: T,
  path: Path<T, P, 'write'>,
  value: NoInfer<ValueAt<T, P>>,
) => T = setIn;

/**
 * Sets the end of the path to what `change` makes of its value. A missing one is passed as
 * `undefined`, and stays missing if `undefined` comes back. O(log n) a step, as {@link setIn}.
 *
 * @example
 * updateIn({ counts: [1, 2] }, ['counts', 1], (n = 0) => n + 1); // { counts: [1, 3] }
 */
export function updateIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P, 'write'>,
  change: NoInfer<Updater<T, P>>,
): T;
/**
 * The same, with a path into an optional array or map. O(log n) a step.
 *
 * @deprecated If the array or map is missing, a plain object is stored in its place. Update the
 * whole array or map instead, with a default.
 */
export function updateIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P>,
  change: NoInfer<Updater<T, P>>,
): T;
export function updateIn(root: unknown, path: Steps, change: (value: unknown) => unknown): unknown {
  checkFunction(change);
  return rewrite(root, path, (old) => {
    const value = change(old === ABSENT ? undefined : old);
    return old === ABSENT && value === undefined ? ABSENT : value;
  });
}

/** {@link updateIn}, but a path into an optional array or map is a type error. O(log n) a step. */
export const updateInStrict: <T, const P extends Steps>(
  root: T,
  path: Path<T, P, 'write'>,
  change: NoInfer<Updater<T, P>>,
) => T = updateIn;

/**
 * Sets some fields of the object, or entries of the map, at the end of the path. If that is missing,
 * nothing changes, so no half-made entity appears. O(log n) a step, as {@link setIn}.
 *
 * @example
 * mergeIn([{ id: 1, done: false }], [0], { done: true }); // [{ id: 1, done: true }]
 */
export function mergeIn<T, const P extends Steps>(
  root: T,
  path: Path<T, P>,
  fields: NoInfer<Patch<ValueAt<T, P>>>,
): T;
export function mergeIn(root: unknown, path: Steps, fields: unknown): unknown {
  if (!isObject(fields)) refuse('fields', 'a plain object', fields);
  return rewrite(root, path, (old) => {
    if (isMissing(old)) return old;
    if (isPersistentMap(old)) return old.setAll(fields as MapSource<unknown, unknown>);
    if (!isPlainObject(old)) {
      refuse(`value at ${showPath(path)}`, 'a plain object or a persistent map', old);
    }
    if (!isPlainObject(fields)) refuse('fields', 'a plain object', fields);
    const merged = withPrototypeOf(old, withFields(old, fields));
    const isKept = (name: PropertyKey): boolean =>
      Object.is(fieldOf(old, name), fieldOf(merged, name));
    return Reflect.ownKeys(fields).every(isKept) ? old : merged;
  });
}

/**
 * Returns a root without the last step of the path. In an array, the later items shift down.
 * O(log n) a step, as {@link setIn}.
 *
 * @example
 * deleteIn({ tags: ['a', 'b'] }, ['tags', 0]); // { tags: ['b'] }
 */
export function deleteIn<T, const P extends Steps>(root: T, path: Path<T, P, 'remove'>): T;
export function deleteIn(root: unknown, path: Steps): unknown {
  const rest = rewrite(root, path, () => ABSENT);
  return rest === ABSENT ? refuse('path', 'one step or more', path, RangeError) : rest;
}

/** Replaces the end of the path. `change` takes and gives `ABSENT` for a value that is not there. */
function rewrite(
  root: unknown,
  path: Steps,
  change: (old: Maybe<unknown>) => Maybe<unknown>,
): unknown {
  checkPath(path);
  function descend(node: Maybe<unknown>, depth: number): Maybe<unknown> {
    if (depth === path.length) return change(node);
    const old = readStep(node, path, depth);
    const value = descend(old, depth + 1);
    return Object.is(old, value) ? node : writeStep(node, path, depth, value);
  }
  return descend(root, 0);
}

function checkPath(path: unknown): void {
  if (!Array.isArray(path)) refuse('path', 'an array of steps', path);
}
