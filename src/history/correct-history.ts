/**
 * Takes a rejected or tidied value out of the steps of a history. The correction starts at the state
 * that the edit led to, and spreads both ways until a step has overwritten all of it:
 *
 *     title   A ──▶ X ──▶ Y ──▶ X ──▶ Z      the first X is rejected
 *     title   A ────────▶ Y ──▶ X ──▶ Z
 *
 * Only the steps that touch its places are rewritten. The others are replayed over the difference by
 * the seams, as after any outside change.
 */
import { sameContent } from '../changes/same-content.js';
import type { Correction, Ends } from './correction.js';
import { type Direction, edited, numberBeside, replaceState, type Timeline } from './timeline.js';
import type { UndoHistory } from './undo-history.js';

/** A step, by the numbers of its two states. */
type Span = readonly [earlier: number, later: number];

/** Corrects the steps before the state `start`, or after it. If it is gone, it counts as the one before. */
export function correctSteps<T>(
  history: UndoHistory<T>,
  correction: Correction<T>,
  start: number,
  direction: Direction,
): UndoHistory<T> {
  const { states } = history;
  const along = <Pair extends readonly [unknown, unknown]>(pair: Pair): Pair =>
    direction > 0 ? pair : ([pair[1], pair[0]] as readonly unknown[] as Pair);
  let now = history.presentNumber();
  let left: Correction<T> | undefined = correction;
  let near = (states.floor(start) ?? states.first()!)[0];

  while (left) {
    const far = numberBeside(history.states, near, direction);
    if (far === undefined) break;
    const span = along<Span>([near, far]);
    const ends = along(endsOf(history, now, span));
    near = far;
    if (!left.concerns(ends)) continue;

    const corrected = along(left.applyToChange(ends));
    left = left.beyond(ends);
    if (sameContent(...corrected, true)) {
      history = withoutStep(history, now, span);
      [now, near] = [history.presentNumber(), span[0]];
    } else history = history.withTimeline(withEnds(history, now, span, corrected));
  }
  return history;
}

/** The states before and after a step, as that step knows them. */
function endsOf<T>({ states, seams }: Timeline<T>, now: number, [earlier, later]: Span): Ends<T> {
  const seam = seams.get(later <= now ? earlier : later);
  const ends = [states.get(earlier) as T, states.get(later) as T] as const;
  if (!seam) return ends;
  return later <= now ? [ends[0], seam.from] : [seam.from, ends[1]];
}

function withEnds<T>(
  timeline: Timeline<T>,
  now: number,
  [earlier, later]: Span,
  [before, after]: Ends<T>,
): Timeline<T> {
  const [outer, direction, from, value] =
    later <= now ? ([earlier, -1, after, before] as const) : ([later, 1, before, after] as const);
  const seam = { ...timeline.seams.get(outer), from };
  const replaced = replaceState(timeline, outer, direction, value);
  return edited(replaced, { seams: replaced.seams.set(outer, seam) });
}

/** The step's two states become one, with the earlier number and the value nearer to the present. */
function withoutStep<T>(
  history: UndoHistory<T>,
  now: number,
  [earlier, later]: Span,
): UndoHistory<T> {
  const isPast = later <= now;
  const [inner, outer] = isPast ? [later, earlier] : [earlier, later];
  const value = history.states.get(inner) as T;
  const held = history.seams.get(outer)?.held;
  const { states, seams } = replaceState(history, outer, isPast ? -1 : 1, value, held);
  const seam = seams.get(inner);
  const timeline = edited(history, {
    states: states.delete(later),
    seams: seam ? seams.delete(inner).set(earlier, seam) : seams,
    steps: history.steps.delete(later),
  });
  const closed = later === now ? history.endGroup() : history;
  return closed.withTimeline(timeline, history.index - Number(isPast));
}
