// A history or an `Optimistic` has methods that the app calls, so no other value can stand in for one.
import { describe } from '../errors.js';
import { classify } from '../keys/classify.js';
import { isNull, isPlainObject } from '../keys/kinds.js';

/** Refuses a saved state that has a history or an `Optimistic` where the store has not, or the reverse. */
export function checkFits(own: unknown, saved: unknown): void {
  forEachPair(own, saved, (mine, theirs, path) => {
    if (isNull(mine) || isNull(theirs) || classify(mine) === classify(theirs)) return;
    if (!hasUndo(mine) && !hasUndo(theirs)) return;
    throw new TypeError(
      `The saved ${path} is ${describe(theirs)}, and the store has ${describe(mine)} there. ` +
        'Raise the version, and convert it in migrate.',
    );
  });
}

/** `{ ...history, present }` has lost its methods, and would replace the history in the log. */
export function checkNotSpread(old: unknown, migrated: unknown): void {
  forEachPair(old, migrated, (before, after, path) => {
    if (!hasUndo(before) || !isPlainObject(after)) return;
    if (!Object.keys(before).every((name) => Object.hasOwn(after, name))) return;
    throw new TypeError(
      `It spread ${path || 'the state'} into a plain object. ` +
        'To change the states of a history or an Optimistic, use its map(change).',
    );
  });
}

function hasUndo(value: unknown): value is object {
  const kind = classify(value);
  return kind === 'history' || kind === 'optimistic';
}

/** Goes into the plain objects that both values have, and visits the pairs at which they end. */
function forEachPair(
  first: unknown,
  second: unknown,
  visit: (first: unknown, second: unknown, path: string) => void,
): void {
  const seen = new Set<object>();
  const pending: [unknown, unknown, string][] = [[first, second, '']];
  for (const [a, b, path] of pending) {
    if (!isPlainObject(a) || !isPlainObject(b)) visit(a, b, path);
    else if (!seen.has(b)) {
      seen.add(b);
      for (const name of Object.keys(a)) {
        if (Object.hasOwn(b, name))
          pending.push([a[name], b[name], path ? `${path}.${name}` : name]);
      }
    }
  }
}
