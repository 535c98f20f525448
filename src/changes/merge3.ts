import { describe } from '../errors.js';
import type { Change, PersistentMap } from '../persistent/index.js';
import { ABSENT, outcomeOf } from '../persistent/structure.js';
import { merge, type MergeRules } from './merge.js';

const WHOLE_VALUES: MergeRules = { deep: false, winner: 'onto' };

/** Two changes to one key that lead to different results. */
export interface Conflict<K, V> {
  /** The key that both sides changed. */
  readonly key: K;
  /** What our side did. */
  readonly ours: Change<K, V>;
  /** What their side did. */
  readonly theirs: Change<K, V>;
}

/** Both sides of a {@link merge3} changed the same keys in different ways. */
export class MergeConflictError<K = unknown> extends Error {
  override readonly name = 'MergeConflictError';
  /** Every key in conflict. O(1). */
  readonly keys: readonly K[];

  /** Makes the error for these keys. O(1). */
  constructor(keys: readonly K[]) {
    const more = keys.length > 10 ? ` and ${keys.length - 10} more` : '';
    const named = keys.slice(0, 10).map(describe).join(', ');
    super(`Both sides changed ${named}${more}. Pass merge3 a function that chooses.`);
    this.keys = keys;
  }
}

/**
 * Applies to `ours` the changes that `theirs` made to `base`. Where both changed a key to different
 * results, the change that `resolve` returns is applied. O(d log n) for d changes.
 *
 * @throws MergeConflictError for conflicts without a `resolve`.
 */
export function merge3<K, V, M extends PersistentMap<K, V>>(
  base: PersistentMap<K, V>,
  ours: M & PersistentMap<K, V>,
  theirs: PersistentMap<K, V>,
  resolve?: (conflict: Conflict<K, V>) => Change<K, V>,
): M {
  const ourChanges = (base.clear() as PersistentMap<K, unknown>).setAll(
    base.diff(ours).map((change) => [change.key, change] as const),
  );
  const changes: Change<K, V>[] = [];
  const unresolved: K[] = [];
  for (const change of base.diff(theirs)) {
    const ourChange = ourChanges.get(change.key) as Change<K, V> | undefined;
    const was = change.type === 'add' ? ABSENT : change.previous;
    const found = ourChange ? outcomeOf(ourChange) : was;
    const { value, conflicts } = merge(was, outcomeOf(change), found, WHOLE_VALUES);
    if (!Object.is(value, found)) changes.push(change);
    else if (conflicts.length === 0) continue;
    else if (resolve) changes.push(resolve({ key: change.key, ours: ourChange!, theirs: change }));
    else unresolved.push(change.key);
  }
  if (unresolved.length > 0) throw new MergeConflictError(unresolved);
  return ours.patch(changes);
}
