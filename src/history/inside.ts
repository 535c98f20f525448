// What a history and an `Optimistic` are made of, for the code that saves, freezes or checks them.
// All of it holds for those of another copy of the package too.
import { classify, isPersistent } from '../keys/classify.js';
import type { PersistentMap } from '../persistent/index.js';
import { findFailing } from '../persistent/structure.js';
import type { Optimistic, SavedParts } from './optimistic/optimistic.js';
import type { Step } from './optimistic/step.js';
import { type HistoryParts, partsOf } from './parts.js';
import type { StepInfo } from './step-info.js';
import type { UndoHistory } from './undo-history.js';

export type AnyHistory<T = unknown> = UndoHistory<T> | Optimistic<T>;
type Parts = Record<string, unknown>;

const FORMAT_3_PARTS = ['confirmed', 'history', 'queue', 'serial', 'answered', 'answers'];

export function isAnyHistory(value: unknown): value is AnyHistory {
  const kind = classify(value);
  return kind === 'history' || kind === 'optimistic';
}

/** A few persistent maps and values, of which one edit changes few. It also takes a spread copy. O(1). */
export function savedPartsOf(value: object): Parts {
  if (!('confirmed' in value)) return partsOf(value as HistoryParts<unknown>) as object as Parts;
  const fields = value as Parts;
  return (
    (fields.saved as Parts) ??
    Object.fromEntries(FORMAT_3_PARTS.map((name) => [name, fields[name]]))
  );
}

/** Whether `value` is the object in which an `Optimistic` keeps its parts. */
export function isPartsObject(value: object): boolean {
  return 'serial' in value && 'answers' in value && isPersistent(value.answers);
}

/** All that a history or an `Optimistic` holds. Other values have none. */
export function contentsOf(value: unknown): unknown[] | undefined {
  return isAnyHistory(value) ? Object.values(savedPartsOf(value)) : undefined;
}

/**
 * For the parts of `value` that hold states: what those are close to. For a part that is a map,
 * `firstValues` has that for its first new value, and each later one is close to the one before.
 *
 * @param state The present of the last version.
 */
export function originsOfParts(
  value: AnyHistory,
  last: Parts,
  state: unknown,
): { values: Parts; firstValues: Parts } {
  if (!('confirmed' in value))
    return { values: {}, firstValues: { states: state, seams: { from: state } } };
  const asked = { before: value.present, after: value.present };
  const step = { effects: [asked] };
  return {
    values: { confirmed: last.confirmed ?? state, present: last.present ?? value.confirmed },
    firstValues: { queue: { asked, ...step }, past: step, future: step },
  };
}

/** The label, `atomic` and `meta` of the step to each state. */
export function stepInfosOf(history: UndoHistory<unknown>): (StepInfo | undefined)[] {
  const { states, steps } = partsOf(history);
  return Array.from(states.keys(), (number) => steps?.get(number));
}

/**
 * Finds a state other than the present that fails `test`, and names it as the public members do. It
 * skips the nodes in `passed`, and adds to them, so a later version costs only what is new.
 */
export function findState(
  value: AnyHistory,
  passed: WeakSet<object>,
  test: (state: unknown) => boolean,
): [name: string, state: unknown] | undefined {
  const firstFailing = <K>(map: PersistentMap<K, unknown>, passes = test): K | undefined =>
    findFailing(map, passed, passes)?.[0] as K | undefined;
  if (!('confirmed' in value)) {
    const { states, index } = value;
    const number = firstFailing(states);
    if (number === undefined) return undefined;
    const at = states.indexOf(number);
    return [at < index ? `past.${at}` : `future.${at - index - 1}`, states.get(number)];
  }
  // An `Optimistic` of an older copy of the package has the parts of format 3.
  const parts = (value.parts ?? savedPartsOf(value)) as SavedParts<unknown>;
  const isFine = (step: unknown): boolean =>
    (step as Step<unknown>).effects.every(({ before }) => test(before));
  const isSuspect =
    'history' in parts ||
    [parts.past, parts.future].some((stack) => firstFailing(stack, isFine) !== undefined);
  const inSteps = isSuspect && findState(value.history, passed, test);
  if (inSteps) return inSteps;
  const id = firstFailing(parts.queue, (edit) => {
    const { asked, ends } = edit as { asked?: { after: unknown }; ends: unknown[] };
    return test(asked ? asked.after : ends[1]);
  });
  if (id === undefined) return undefined;
  return [`pending.${parts.queue.indexOf(id)}`, parts.queue.get(id)!.pending];
}
