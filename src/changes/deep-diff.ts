import { classify } from '../keys/classify.js';
import { isPlainObject } from '../keys/kinds.js';
import {
  alikeMaps,
  checkDepth,
  type Entries,
  fieldOf,
  listDifferences,
  namesOfEither,
} from '../paths/containers.js';
import { isLinked, placementsBetween } from '../persistent/linked/order.js';
import { ABSENT } from '../persistent/structure.js';
import { sameContent } from './same-content.js';

/** The field names, map keys and set elements that lead from the root of a state to one place. */
export type ChangePath = unknown[];

/**
 * One change between two states, as plain data. In a linked map or set, `before` is the key that
 * follows an added or moved one, and is absent at the end.
 */
export type DeepChange<Path = ChangePath> =
  | {
      readonly type: 'add';
      readonly path: Path;
      readonly value: unknown;
      readonly before?: unknown;
    }
  | {
      readonly type: 'update';
      readonly path: Path;
      readonly previous: unknown;
      readonly value: unknown;
    }
  | { readonly type: 'remove'; readonly path: Path; readonly previous: unknown }
  | { readonly type: 'move'; readonly path: Path; readonly before?: unknown };

/**
 * The changes that turn `before` into `after`, field by field. It goes into plain objects and into
 * persistent maps and sets. Any other value is compared by content, and replaced whole. O(d log n)
 * for related versions; otherwise it visits everything.
 *
 * @throws RangeError if both contain themselves, or are nested over 500 levels deep.
 *
 * @example
 * deepDiff({ a: { b: 1 } }, { a: { b: 2 } }); // [{ type: 'update', path: ['a', 'b'], previous: 1, value: 2 }]
 */
export function deepDiff<T>(before: T, after: T): DeepChange[] {
  const changes: DeepChange[] = [];
  if (!Object.is(before, after)) diffValue(before, after, [], changes);
  return changes;
}

/** The two values are not the very same, and either may be `ABSENT`. */
function diffValue(
  previous: unknown,
  value: unknown,
  path: ChangePath,
  changes: DeepChange[],
): void {
  if (previous === ABSENT) return void changes.push({ type: 'add', path, value });
  if (value === ABSENT) return void changes.push({ type: 'remove', path, previous });
  checkDepth(path.length);

  if (isPlainObject(previous) && isPlainObject(value)) {
    for (const name of namesOfEither(previous, value)) {
      const old = fieldOf(previous, name);
      const field = fieldOf(value, name);
      if (!Object.is(old, field)) diffValue(old, field, [...path, name], changes);
    }
    return;
  }
  const maps = alikeMaps(previous, value);
  if (maps) diffEntries(...maps, classify(value) === 'persistent set', path, changes);
  else if (!sameContent(previous, value, true))
    changes.push({ type: 'update', path, previous, value });
}

function diffEntries(
  before: Entries,
  after: Entries,
  isSet: boolean,
  path: ChangePath,
  changes: DeepChange[],
): void {
  // What a set holds under an element is that element.
  const shown = (key: unknown, value: unknown): unknown =>
    isSet && value !== ABSENT ? key : value;
  for (const [key, old, value] of listDifferences(before, after)) {
    if (old === ABSENT && isLinked(before)) continue;
    diffValue(shown(key, old), shown(key, value), [...path, key], changes);
  }
  if (!isLinked(before) || !isLinked(after)) return;

  // From the last to the first, so that the key that each goes before is already in its place.
  for (const { keys, next } of placementsBetween(before, after).reverse()) {
    let follower = next;
    for (const key of keys.reverse()) {
      const place = { path: [...path, key], ...(follower !== ABSENT && { before: follower }) };
      if (before.has(key)) changes.push({ type: 'move', ...place });
      else changes.push({ type: 'add', ...place, value: shown(key, after.get(key)) });
      follower = key;
    }
  }
}
