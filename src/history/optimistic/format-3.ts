// The parts that format 3 saved an `Optimistic` as: a history, and edits that name its states by number.
import { deepDiff } from '../../changes/deep-diff.js';
import { rebase } from '../../changes/rebase.js';
import { refuse } from '../../errors.js';
import { classify } from '../../keys/classify.js';
import { type PersistentLinkedMap, PersistentTreeMap } from '../../persistent/index.js';
import { cached } from '../cached.js';
import type { Direction } from '../timeline.js';
import type { UndoHistory } from '../undo-history.js';
import { partsOfHistory } from './as-history.js';
import { type Effect, touches } from './effect.js';
import type { OptimisticParts, Verdict } from './parts.js';
import type { PendingEdit, QueuedEdit } from './queue.js';
import { SIDES } from './stacks.js';
import { type Step, takeBack } from './step.js';

interface Format3Edit<T> {
  readonly pending: PendingEdit;
  /** The states before and after the edit, and the same after the answers to earlier edits. */
  readonly ends: readonly [T, T];
  readonly corrected?: readonly [T, T];
  /** The numbers of those two states, in the history of the tab that made the edit. */
  readonly span: readonly [origin: number, target: number];
  readonly isMove?: true;
}

export interface Format3Parts<T> {
  readonly confirmed: T;
  readonly history: UndoHistory<T>;
  readonly queue: PersistentLinkedMap<string, Format3Edit<T>>;
  readonly serial: number;
  readonly answered: number;
  readonly answers: PersistentLinkedMap<string, Verdict>;
}

export function checkFormat3(parts: Format3Parts<unknown>): void {
  const { history, serial } = parts;
  if (classify(history) !== 'history') refuse('history of an Optimistic', 'a history', history);
  for (const name of ['queue', 'answers'] as const) {
    if (parts[name]?.[Symbol.toStringTag] === 'PersistentLinkedMap') continue;
    refuse(`${name} of an Optimistic`, 'a linked map', parts[name]);
  }
  if (!Number.isSafeInteger(serial))
    refuse('count of edits of an Optimistic', 'a whole number', serial);
}

/** A journal has a version for each entry, of which only the last is used. So this waits until then. */
export const fromFormat3 = /*#__PURE__*/ cached((old: Format3Parts<unknown>) => upgrade(old));

function upgrade<T>(old: Format3Parts<T>): OptimisticParts<T> {
  const parts = partsOfHistory(old.history);
  const numbers = [...old.history.states.keys()];
  /** The pending effects that each step consists of by now, by the number of its later state. */
  const pendingIn = new Map<number, Effect<T>[]>();
  const undone: number[] = [];
  /** What a move in `direction` has taken back of the step that leads to the state `number`. */
  function stepAt(number: number, direction: Direction): Effect<T> {
    const index = numbers.indexOf(number);
    const isPast = index <= old.history.index;
    const { before, after } = (
      isPast ? parts.past.get(index) : parts.future.get(numbers.length - index)
    )!.effects[0]!;
    return isPast === direction < 0 ? { before, after } : { before: after, after: before };
  }

  const queue = old.queue.mapValues((edit, id): QueuedEdit<T> => {
    const [asked, effect] = [edit.ends, edit.corrected ?? edit.ends].map(
      ([before, after]): Effect<T> => ({ id, before, after }),
    ) as [Effect<T>, Effect<T>];
    const [origin, target] = edit.span;
    const queued = { pending: edit.pending, asked, effects: [effect] };
    if (!edit.isMove) {
      // It has dropped the future.
      for (const number of undone.splice(0)) if (number > origin) pendingIn.delete(number);
      pendingIn.set(target, [...(pendingIn.get(target) ?? []), effect]);
      return queued;
    }
    const [low, high] = [Math.min(origin, target), Math.max(origin, target)];
    const direction = target < origin ? -1 : 1;
    const isCrossed = (number: number): boolean => low < number && number <= high;
    const kept = numbers.filter(isCrossed);
    // A jump is split into its steps if the history still has them.
    const crossed = kept.length > 1 ? (direction < 0 ? kept.reverse() : kept) : [high];
    let state = effect.before;
    const effects: Effect<T>[] = [];
    const steps = crossed.map((number, part) => {
      const isWhole = crossed.length === 1;
      const ends = isWhole
        ? { before: effect.after, after: effect.before }
        : stepAt(number, direction);
      const owners = isWhole ? [...pendingIn.keys()].filter(isCrossed) : [number];
      const step = naming(
        { effects: [ends] },
        owners.flatMap((owner) => pendingIn.get(owner) ?? []),
      );
      const after = isWhole ? effect.after : takeBack(step, direction, state).value;
      effects.push({ id, before: state, after, ...(part && { part }) });
      for (const owner of owners) pendingIn.delete(owner);
      pendingIn.set(number, effects.slice(-1));
      undone.push(number);
      state = after;
      return step;
    });
    return { ...queued, effects, move: { direction, steps } };
  });

  // The steps of pending edits were made last, in the order of the queue.
  let { clock } = parts;
  const stepKeys = parts.stepKeys.toBuilder();
  for (const [id, { effects }] of queue) {
    stepKeys.set(id, clock + 1);
    clock += effects.length;
  }
  const [past, future] = SIDES.map((side) => {
    const steps = Array.from(parts[side], ([oldKey, step]) => {
      const named = naming(
        step,
        pendingIn.get(side === 'past' ? numbers[oldKey]! : numbers.at(-oldKey)!) ?? [],
      );
      const [first, ...others] = named.effects.filter(({ id }) => id !== undefined);
      const key = first ? stepKeys.get(first.id!)! + (first.part ?? 0) : oldKey;
      for (const { id } of others) stepKeys.set(id!, key);
      return [key, named] as const;
    });
    return PersistentTreeMap.from(steps);
  });
  const answers = PersistentTreeMap.from(
    Array.from(old.answers, ([edit, verdict], i) => [i + 1, { edit, verdict }] as const),
  );
  const { confirmed, serial } = old;
  return {
    ...parts,
    confirmed,
    queue,
    answers,
    past: past!,
    future: future!,
    stepKeys: stepKeys.build(),
    clock,
    serial,
  };
}

/** Splits a step of one effect into the pending ones, and a final one for the rest. */
function naming<T>(step: Step<T>, candidates: Effect<T>[]): Step<T> {
  const { before, after } = step.effects[0]!;
  // Another tab's edit may have the same numbers.
  const changes = deepDiff(before, after);
  const named = candidates.filter((effect) => touches(effect, changes));
  if (named.length === 0) return step;
  const end = named.reduceRight((state, each) => rebase(each.after, each.before, state), after);
  return {
    ...step,
    effects: deepDiff(before, end).length > 0 ? [{ before, after: end }, ...named] : named,
  };
}
