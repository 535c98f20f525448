// The three-way merge of a store's fields with a newer state of its log.
import { childOf } from '../changes/children.js';
import { deepDiff } from '../changes/deep-diff.js';
import { deepPatch } from '../changes/deep-patch.js';
import { rebase } from '../changes/rebase.js';
import type { Optimistic } from '../history/optimistic.js';
import type { UndoHistory } from '../history/undo-history.js';
import { classify } from '../keys/classify.js';
import { type Fields, filterFields, sameField } from './fields.js';

type Join<T> = (base: T, local: T, theirs: T) => T;

/** How one kind of history joins the saved one at loading, and another tab's after that. */
interface Joins<T> {
  readonly load: Join<T>;
  readonly takeIn: Join<T>;
}

/**
 * Rebases the edits from `base` to `local` on `theirs`. `rebase` would take each history whole, so
 * those are joined here. `isLoaded` tells whether the store has had a field from the log before.
 */
export function merge(
  base: Fields,
  local: Fields,
  theirs: Fields,
  isLoaded: (name: string) => boolean,
): Fields {
  // A field that is loaded without an edit is taken as it is, and not compared with its initial value.
  const needsJoin = (name: string): boolean => isLoaded(name) || !sameField(base, local, name);
  const changes = deepDiff(filterFields(base, needsJoin), filterFields(theirs, needsJoin));

  const joined = changes.flatMap((change) => {
    if (change.type !== 'update') return [];
    const { path, previous, value } = change;
    const kind = classify(value);
    const joins = JOINS[kind] as Joins<unknown> | undefined;
    if (!joins) return [];
    const own = path.reduce(childOf, local);
    if (classify(previous) !== kind || classify(own) !== kind) return [];
    const join = isLoaded(path[0] as string) ? joins.takeIn : joins.load;
    return [{ ...change, value: join(previous, own, value) }];
  });
  return deepPatch(rebase(base, local, theirs), joined);
}

const history: Joins<UndoHistory<unknown>> = {
  /** Steps that were taken while loading are taken again, after the saved ones. */
  load(base, local, saved) {
    const { past: labels } = local.labels;
    let from = local.jump(Math.min(0, base.index - local.index));
    let result = saved.absorb(rebase(base.present, from.present, saved.present));
    for (const label of labels.slice(from.index)) {
      const to = from.redo();
      result = result.push(rebase(from.present, to.present, result.present), { label });
      from = to;
    }
    return result;
  },
  takeIn: (base, local, theirs) =>
    local.absorb(rebase(base.present, local.present, theirs.present)),
};

const optimistic: Joins<Optimistic<unknown>> = {
  /** Edits that were made while loading are made again, each as one step after the saved ones. */
  load(base, local, saved) {
    let result = saved.receive(rebase(base.confirmed, local.confirmed, saved.confirmed));
    const known = new Set([...base.pending, ...saved.pending].map(({ id }) => id));
    // After a group or an undo, edits and steps no longer pair up.
    const { past } = local.labels;
    const labels = past.length === local.pending.length ? past : [];
    for (const [i, { id, changes }] of local.pending.entries()) {
      if (known.has(id)) continue;
      result = result.edit(deepPatch(result.present, changes), { id, label: labels[i] });
    }
    return result;
  },
  takeIn: (base, local, theirs) => local.takeIn(base, theirs),
};

const JOINS: Partial<Record<string, unknown>> = { history, optimistic };
