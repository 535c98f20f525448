// Joins what was done to an `Optimistic` while its store was loading with the saved one.
import { deepPatch } from '../../changes/deep-patch.js';
import { rebase } from '../../changes/rebase.js';
import { infoOf } from '../step-info.js';
import type { Optimistic } from './optimistic.js';
import { effectsTakenBack, type QueuedEdit } from './queue.js';
import { hear } from './take-in.js';

/** The answers and the edits between `base` and `local` are made again, after the saved steps. */
export function loaded<T>(
  base: Optimistic<T>,
  local: Optimistic<T>,
  saved: Optimistic<T>,
): Optimistic<T> {
  const { queue, past, stepKeys } = local.parts;
  const undone = [...queue.values()].flatMap(({ move }) => move?.steps ?? []);
  const heard = saved.with(hear(saved.parts, base.parts, local.parts, saved.indexes));
  let result = heard.receive(rebase(base.confirmed, local.confirmed, heard.confirmed));

  for (const [id, edit] of queue) {
    const { pending, move } = edit;
    if (base.isPending(id) || saved.isPending(id)) continue;
    const named = idsNamedBy(edit);
    if (move && named.every((each) => queue.has(each!))) {
      // An undo stays one, unless the edits that it takes back changed nothing in the saved state.
      if (!named.some((each) => result.isPending(each!))) continue;
      const moved = result.jump(move.direction * move.steps.length, id);
      if (idsNamedBy(moved.parts.queue.get(id)).every((each) => named.includes(each))) {
        result = moved;
        continue;
      }
    }
    const group = stepKeys.get(id);
    const step =
      past.get(group ?? 0) ?? undone.find(({ effects }) => effects.some((each) => each.id === id));
    result = result.edit(deepPatch(result.present, pending.changes), {
      ...(step && infoOf(step)),
      id,
      group,
    });
  }
  return result.endGroup();
}

function idsNamedBy(edit: QueuedEdit<unknown> | undefined): (string | undefined)[] {
  return effectsTakenBack(edit).map(({ id }) => id);
}
