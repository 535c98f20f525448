// The three-way merge of states that have histories inside.
import { newObjectsIn, valueAt } from '../changes/children.js';
import type { ChangePath, DeepChange } from '../changes/deep-diff.js';
import { deepPatch } from '../changes/deep-patch.js';
import { rebase } from '../changes/rebase.js';
import { type AnyHistory, isAnyHistory } from './inside.js';
import { joinsOf } from './joins.js';

/**
 * Visits each history and `Optimistic` of `state` that `other` does not have in the same place. It
 * goes into plain objects and persistent maps, and skips what the two share.
 */
export function forEachHistory(
  state: unknown,
  other: unknown,
  visit: (path: ChangePath, history: AnyHistory, other: unknown) => void,
): void {
  const path: ChangePath = [];
  /** The containers that are being searched, and those in which there was nothing to find. */
  const closed = new Set<unknown>();
  let found = 0;

  function search(value: unknown, counterpart: unknown): void {
    if (isAnyHistory(value)) return void (found++, visit([...path], value, counterpart));
    const parts = newObjectsIn(value, counterpart, path.length);
    if (parts.length === 0 || closed.has(value)) return;
    const before = found;
    closed.add(value);
    for (const [step, old, part] of parts) {
      path.push(step);
      search(part, old);
      path.pop();
    }
    if (found > before) closed.delete(value);
  }
  if (state !== other) search(state, other);
}

/**
 * Rebases the edits from `base` to `local` on `theirs`. `rebase` would take each history whole, so
 * those are joined here: as at loading, or as between tabs.
 */
export function joinStates<T>(base: T, local: T, theirs: T, how: 'load' | 'takeIn'): T {
  const joined: DeepChange[] = [];
  forEachHistory(theirs, base, (path, value, previous) => {
    const own = valueAt(local, path);
    const joins = joinsOf(value, own);
    if (!joins) return;
    const both = joinsOf(value, previous)
      ? joins[how](previous, own, value)
      : joins.unite(own, value);
    joined.push({ type: 'update', path, previous, value: both });
  });
  return deepPatch(rebase(base, local, theirs), joined);
}
