// Puts a server's id in place of a temporary one, in the edits and the steps that mention it.
import { valueAt } from '../../changes/children.js';
import type { DeepChange } from '../../changes/deep-diff.js';
import { deepPatch } from '../../changes/deep-patch.js';
import { Substitution } from '../../changes/substitute.js';
import { frozen } from '../cached.js';
import { ABSENT } from '../../persistent/structure.js';
import type { Effect } from './effect.js';
import type { Indexes } from './indexes.js';
import { mentionsOf } from './mentions.js';
import { addAnswer, type OptimisticParts, type Replacement } from './parts.js';
import { replayOnNews } from './present.js';
import { mapEdit } from './queue.js';
import { SIDES, type Stack } from './stacks.js';
import type { Step } from './step.js';

export function replaceId<T>(
  parts: OptimisticParts<T>,
  replacement: Replacement,
  indexes: Indexes,
): OptimisticParts<T> {
  const { temporary, id } = replacement;
  const substitution = new Substitution(temporary, id);
  const written: DeepChange[] = [...parts.lastAccepted];

  const inEffect = (effect: Effect<T>): Effect<T> => {
    const { changes, neighbours } = mentionsOf(effect);
    for (const change of changes) written.push(change);
    const inState = (state: T): T =>
      substitution.inPlaces(
        substitution.inKeys(state, neighbours),
        changes.map(({ path }) => path),
      );
    return { ...effect, before: inState(effect.before), after: inState(effect.after) };
  };
  const inStep = (step: Step<T>): Step<T> => ({
    ...step,
    ...(step.meta !== undefined && { meta: substitution.in(step.meta) }),
    ...(step.held && { held: substitution.in(step.held) }),
    effects: step.effects.map(inEffect),
  });
  const queue = indexes.edits
    .find(parts.queue, temporary)
    .reduce(
      (edits, key) => edits.set(key, mapEdit(edits.get(key)!, inEffect, inStep)),
      parts.queue,
    );
  const [past, future] = SIDES.map((side) =>
    indexes[side]
      .find(parts[side], temporary)
      .reduce((stack, key) => stack.set(key, inStep(stack.get(key)!)), parts[side]),
  ) as [Stack<T>, Stack<T>];

  // Where the server's state has the row under its id already, that row is the true one.
  const paths = written.map(({ path }) => path);
  const known = paths.flatMap((path) => {
    const row = path.slice(0, path.findIndex((step) => substitution.in(step) !== step) + 1);
    return row.length > 0 && valueAt(parts.confirmed, substitution.in(row)) !== ABSENT ? [row] : [];
  });
  const removals = known.map((path): DeepChange => ({ type: 'remove', path, previous: null }));
  const confirmed = substitution.inPlaces(deepPatch(parts.confirmed, removals), paths);
  const present =
    queue.size === 0 || known.length > 0
      ? replayOnNews(parts.present, confirmed, queue)
      : substitution.inPlaces(parts.present, paths);

  const conflicts = frozen(substitution.in(parts.conflicts));
  const lastAccepted = parts.lastAccepted.map((change) => ({
    ...change,
    path: substitution.in(change.path),
  }));
  const draft = { ...parts, confirmed, present, queue, past, future, conflicts, lastAccepted };
  addAnswer(draft, replacement);
  return draft;
}
