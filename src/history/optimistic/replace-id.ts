// Puts a server's id in place of a temporary one, in the edits and the steps that mention it.
import { childOf, valueAt } from '../../changes/children.js';
import type { DeepChange } from '../../changes/deep-diff.js';
import { deepPatch } from '../../changes/deep-patch.js';
import { Substitution } from '../../changes/substitute.js';
import { cached, frozen } from '../cached.js';
import { ABSENT } from '../../persistent/structure.js';
import type { Effect } from './effect.js';
import type { Indexes } from './indexes.js';
import { mentionsOf } from './mentions.js';
import { addAnswer, type OptimisticParts, type Replacement } from './parts.js';
import { replayOnNews } from './present.js';
import { effectsTakenBack, mapEdit, type QueuedEdit } from './queue.js';
import { SIDES, type Stack } from './stacks.js';
import type { Step } from './step.js';

export function withIdReplaced<T>(
  parts: OptimisticParts<T>,
  replacement: Replacement,
  indexes: Indexes,
): OptimisticParts<T> {
  const { temporary, id } = replacement;
  const substitution = new Substitution(temporary, id);
  /** Where the id may be in the present and in the confirmed state. */
  const paths = parts.lastAccepted.map(({ path }) => path);

  /** Rewrites `effect` at the places at which any of `owners` mentions the id. */
  const rewrite = (effect: Effect<T>, owners: readonly Effect<T>[]): Effect<T> => {
    const mentions = owners.flatMap(mentionsOf).filter(({ texts }) => texts.has(String(temporary)));
    const [own, neighbours] = [
      mentions.map(({ path }) => path),
      mentions.flatMap((each) => each.neighbours),
    ];
    for (const path of own) paths.push(path);
    const inState = (state: T): T =>
      substitution.inPlaces(substitution.inKeys(state, neighbours), own);
    return { ...effect, before: inState(effect.before), after: inState(effect.after) };
  };
  const inEffect = cached((effect: Effect<T>) => rewrite(effect, [effect]));
  const inStep = (step: Step<T>): Step<T> => ({
    ...step,
    ...(step.meta !== undefined && { meta: substitution.in(step.meta) }),
    ...(step.held && { held: substitution.in(step.held) }),
    effects: step.effects.map(inEffect),
  });
  const inEdit = (edit: QueuedEdit<T>): QueuedEdit<T> => {
    // A move may be made again on its first state, which then needs all the rows that its steps name.
    const named = effectsTakenBack(edit);
    return mapEdit(
      edit,
      edit.move ? (effect) => rewrite(effect, [effect, ...named]) : inEffect,
      inStep,
    );
  };
  const queue = indexes.edits
    .find(parts.queue, temporary)
    .reduce((edits, key) => edits.set(key, inEdit(edits.get(key)!)), parts.queue);
  const [past, future] = SIDES.map((side) =>
    indexes[side]
      .find(parts[side], temporary)
      .reduce((stack, key) => stack.set(key, inStep(stack.get(key)!)), parts[side]),
  ) as [Stack<T>, Stack<T>];

  // Where the server's state has the row under its id already, that row is the true one.
  const known = paths.flatMap((path) => {
    for (const [depth, key] of path.entries()) {
      const table = valueAt(parts.confirmed, path.slice(0, depth));
      const newKey = substitution.keyIn(table, key);
      if (newKey !== key)
        return childOf(table, newKey) === ABSENT ? [] : [path.slice(0, depth + 1)];
    }
    return [];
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
