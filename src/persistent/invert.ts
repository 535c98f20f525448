// Changes to one key must be undone last to first. But changes are plain data, and do not say which
// keys their map treats as equal: `[0, 0]` and `[0, 0]`, or 'a' and 'A'. So their order is kept
// only where it is right under any key rules.
import { ABSENT, type Maybe } from '../core/edit.js';
import { checkIterable } from '../errors.js';
import { isObject } from '../keys/kinds.js';
import { type Change, changeOf, outcomeOf } from './change.js';

/**
 * The changes that undo `changes`, which may be several diffs put together. They keep their order,
 * unless two of them might affect the same key under some equivalence. Then the order is reversed.
 * O(m).
 *
 * @throws TypeError for the changes of `deepDiff`, which do not say where an entry was. Their
 * inverse is `deepDiff(after, before)`.
 *
 * @example
 * invert([{ type: 'add', key: 'a', value: 1 }]); // [{ type: 'remove', key: 'a', previous: 1 }]
 */
export function invert<K, V>(changes: Iterable<Change<K, V>>): Change<K, V>[] {
  checkIterable(changes, 'changes');
  const inverse = Array.from(changes, (change) => {
    const outcome = outcomeOf(change);
    return changeOf<K, V>(change.key, outcome, previousOf(change));
  });
  if (new Set(inverse.map(({ key }) => key)).size < inverse.length) return inverse.reverse();
  return mayShareKey(inverse) ? lastToFirst(inverse) : inverse;
}

function previousOf<V>(change: Change<unknown, V>): Maybe<V> {
  return change.type === 'add' ? ABSENT : change.previous;
}

/** Two primitive keys can be the same key only if one change starts from the other's result. */
function mayShareKey(inverse: readonly Change<unknown, unknown>[]): boolean {
  // Changes that were saved and loaded hold copies, so any object may stand for any other.
  const likeness = (value: unknown): unknown => (isObject(value) ? inverse : value);
  const left = new Set<unknown>();
  return inverse.some((change) => {
    if (isObject(change.key) || left.has(likeness(outcomeOf(change)))) return true;
    left.add(likeness(previousOf(change)));
    return false;
  });
}

/**
 * Reverses the changes, but lets entries return to a linked map in the order in which they left.
 * That is safe between two removals, where no key can be added twice, or after its update.
 */
function lastToFirst<K, V>(inverse: readonly Change<K, V>[]): Change<K, V>[] {
  const backwards: Change<K, V>[][] = [];
  const additions: Change<K, V>[] = [];
  for (const change of inverse) {
    if (change.type === 'remove') backwards.push(additions.splice(0));
    if (change.type === 'add') additions.push(change);
    else backwards.push([change]);
  }
  return [...backwards, additions].reverse().flat();
}
