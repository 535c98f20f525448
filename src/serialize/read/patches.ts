// Makes an object, an array or a history from the one that it replaced.
import { type Fields, isPlainObject } from '../../keys/kinds.js';
import { copyFields, setField } from '../../paths/fields.js';
import { collectionKindOf, COLLECTIONS, patchablePartsOf } from '../collections.js';
import { malformed } from '../error.js';

/** The last of `names` get the `values`. Any names before those are removed first. */
export function applyPatch(base: unknown, names: unknown[], values: unknown[]): unknown {
  const fields = isPlainObject(base) ? base : patchablePartsOf(base);
  const removals = names.length - values.length;
  if (!fields || removals < 0) malformed('a patch is broken');

  const object: Fields = copyFields(fields);
  for (const [i, name] of (names as string[]).entries()) {
    if (i < removals) delete object[name];
    else setField(object, name, values[i - removals]);
  }
  if (fields !== base) return COLLECTIONS.get(collectionKindOf(base as object))!.read(object);
  return Object.getPrototypeOf(base) === null ? Object.setPrototypeOf(object, null) : object;
}

export function applySplice(
  base: unknown,
  head: unknown,
  tail: unknown,
  items: unknown[],
): unknown[] {
  const fits = isCount(head) && isCount(tail) && Array.isArray(base) && head + tail <= base.length;
  if (!fits) malformed('a splice is broken');
  return (base as unknown[]).slice(0, head).concat(items, base.slice(base.length - tail));
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}
