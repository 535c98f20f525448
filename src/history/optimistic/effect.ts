import { childOf, valueAt } from '../../changes/children.js';
import { type ChangePath, type DeepChange, deepDiff } from '../../changes/deep-diff.js';
import { merge } from '../../changes/merge.js';
import { rebase } from '../../changes/rebase.js';
import { deepEquals } from '../../changes/same-content.js';
import { classify } from '../../keys/classify.js';
import { ABSENT } from '../../persistent/structure.js';
import { OTHERS_WIN_BUT_ROWS_GO } from '../timeline.js';

/**
 * What an edit did, and so what it overwrote. Only the difference between the two states counts: the
 * rest of them may be out of date, and is never read.
 */
export interface Effect<T> {
  readonly before: T;
  readonly after: T;
  /** The edit, for as long as it is pending. After that, the effect is final. */
  readonly id?: string;
  /** Which of the edit's effects this is, if not the first. A jump has one for each step. */
  readonly part?: number;
}

/** How the state under the pending edits differs from the one that they were made on. */
export interface Shift<T> extends Effect<T> {
  readonly changes: readonly DeepChange[];
}

/** As a list, which is empty if the two states do not differ. */
export function shiftBetween<T>(before: T, after: T): Shift<T>[] {
  const changes = deepDiff(before, after);
  return changes.length > 0 ? [{ before, after, changes }] : [];
}

/** From the start of the first to the end of the last, where each begins at the end of the one before. */
export function wholeOf<T>(effects: readonly Effect<T>[]): Effect<T> {
  return effects.length === 1 ? effects[0]! : { ...effects[0]!, after: effects.at(-1)!.after };
}

export function applyEffect<T>(state: T, { before, after }: Effect<T>): T {
  return rebase(before, after, state);
}

/** The same effect, with the rest of its states taken from `state`. Gives `undefined` if that lacks a row for it. */
export function transplanted<T>(effect: Effect<T>, state: T): Effect<T> | undefined {
  if (Object.is(state, effect.after)) return effect;
  const after = applyEffect(state, effect);
  const moved = { ...effect, after, before: rebase(effect.after, effect.before, after) };
  return haveSameChanges(moved, effect) ? moved : undefined;
}

/** Rows may have other neighbours in the two. */
export function haveSameChanges(a: Effect<unknown>, b: Effect<unknown>): boolean {
  const [first, second] = [a, b].map(({ before, after }) =>
    deepDiff(before, after).map((change) => ({ ...change, before: undefined })),
  );
  return deepEquals(first, second);
}

/** Two effects as one, unless someone else has changed a place of theirs in between. */
export function composed<T>(first: Effect<T>, second: Effect<T>): Effect<T> | undefined {
  const moved = transplanted(first, second.before);
  if (!moved) return undefined;
  const after = applyEffect(moved.after, second);
  const follows = moved === first || haveSameChanges({ before: moved.after, after }, second);
  return follows ? { before: moved.before, after } : undefined;
}

/** Whether the two states differ at a path. It reads that path only. */
function differsAt({ before, after }: Effect<unknown>, path: ChangePath): boolean {
  let [a, b] = [before, after];
  for (let i = 0; i < path.length && !Object.is(a, b) && classify(a) === classify(b); i++) {
    [a, b] = [childOf(a, path[i]), childOf(b, path[i])];
  }
  return !Object.is(a, b);
}

/** Whether an effect may have to do with any of the changes. */
export function touches(effect: Effect<unknown>, changes: readonly DeepChange[]): boolean {
  return changes.some(({ type, path }) =>
    differsAt(effect, type === 'move' ? path.slice(0, -1) : path),
  );
}

/**
 * Makes the last effect at each place of `shifts` end with the shifted value, which then counts as
 * its own. Also gives what is left of the shifts, for the effects before these.
 */
export function adopt<T>(
  effects: readonly Effect<T>[],
  shifts: Shift<T>[],
): [effects: readonly Effect<T>[], rest: Shift<T>[]] {
  let result = effects;
  for (let i = effects.length - 1; i >= 0; i--) {
    shifts = shifts.flatMap((shift) => {
      const effect = result[i]!;
      if (!touches(effect, shift.changes)) return shift;
      const back = (state: T): T => rebase(effect.after, effect.before, state);
      // A row that the effect has removed goes back to its own place, wherever the shift has put it.
      const isOwnPlace = ({ type, path }: DeepChange): boolean =>
        type === 'move' && differsAt(effect, path) && valueAt(effect.after, path) === ABSENT;
      const rest = shiftBetween(back(shift.before), back(shift.after)).filter(
        ({ changes }) => !changes.every(isOwnPlace),
      );
      result = result.with(i, {
        ...effect,
        before: rest.reduce(shifted, effect.before),
        after: shifted(effect.after, shift),
      });
      return rest;
    });
  }
  return [result, shifts];
}

/** A value that is not the one from which the shift starts is someone else's, and stays. */
function shifted<T>(state: T, { before, after }: Shift<T>): T {
  return merge(before, after, state, OTHERS_WIN_BUT_ROWS_GO).value;
}
