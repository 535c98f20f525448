// A history or an `Optimistic` has methods that the app calls, so no other value can stand in for one.
import { describe } from '../errors.js';
import { isAnyHistory } from '../history/index.js';
import { classify } from '../keys/classify.js';
import { type Fields, isNull, isObject, isPlainObject } from '../keys/kinds.js';
import { SerializationError } from '../serialize/error.js';

/** Refuses a saved state that has a history or an `Optimistic` where the store has not, or the reverse. */
export function checkFits(own: unknown, saved: unknown): void {
  forEachPair(own, saved, (mine, theirs, path) => {
    if (isNull(mine) || isNull(theirs) || classify(mine) === classify(theirs)) return;
    if (!isAnyHistory(mine) && !isAnyHistory(theirs)) return;
    throw new TypeError(
      `The saved ${path} is ${describe(theirs)}, and the store has ${describe(mine)} there. ` +
        'Raise the version, and convert it in migrate.',
    );
  });
}

/** `{ ...history, present }` has lost its methods, and would replace the history in the log. */
export function checkNoSpreadHistory(old: unknown, migrated: unknown): void {
  forEachPair(old, migrated, (before, after, path) => {
    if (!isAnyHistory(before) || !isPlainObject(after)) return;
    if (!Object.keys(before).every((name) => Object.hasOwn(after, name))) return;
    throw new TypeError(
      `It spread ${path || 'the state'} into a plain object. ` +
        'To change the states of a history or an Optimistic, use its map(change).',
    );
  });
}

/** What JSON makes of a map or a history, as in Zustand's time travel, would replace it in the log. */
export function checkNotFlattened(base: unknown, state: unknown): void {
  forEachPair(base, state, (before, after, path) => {
    if (!isJsonOf(before, after)) return;
    throw new SerializationError(
      `The store's ${path} was ${describe(before)}, and is now what JSON makes of one, as after ` +
        'time travel in DevTools. It is not saved. If the change is meant, make it in migrate.',
    );
  });
}

function isJsonOf(original: unknown, value: unknown): boolean {
  const kind = classify(original);
  if (isAnyHistory(original))
    return isPlainObject(value) && 'present' in value && ('past' in value || 'pending' in value);
  if (kind.startsWith('native')) return isPlainObject(value) && Object.keys(value).length === 0;
  if (!Array.isArray(value)) return false;
  const isPair = (item: unknown): boolean => Array.isArray(item) && item.length === 2;
  return kind.endsWith(' set') || (kind.endsWith(' map') && value.every(isPair));
}

/** Goes into the plain objects and arrays that both values have, and visits the objects that differ at their ends. */
function forEachPair(
  first: unknown,
  second: unknown,
  visit: (first: unknown, second: unknown, path: string) => void,
): void {
  const seen = new Set<unknown>();
  const pending: [unknown, unknown, string][] = [[first, second, '']];
  for (const [a, b, path] of pending) {
    const kind = classify(a);
    if (kind !== classify(b) || (kind !== 'plain object' && kind !== 'array')) visit(a, b, path);
    else if (!seen.has(b) && !isRearranged(a, b)) {
      seen.add(b);
      const [x, y] = [a, b] as [Fields, Fields];
      for (const name of Object.keys(x)) {
        if (x[name] !== y[name] && Object.hasOwn(y, name))
          pending.push([x[name], y[name], path ? `${path}.${name}` : name]);
      }
    }
  }
}

/** The items of two such arrays do not pair up by their indexes. */
function isRearranged(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return false;
  const old = new Set(a.filter(isObject));
  return b.some((item: object) => old.has(item));
}
