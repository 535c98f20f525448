// The undo steps of one tab. They name their edits by id, so they need nothing of another tab's steps.
import type { ChangePath } from '../../changes/deep-diff.js';
import type { Held } from '../../changes/held.js';
import type { PersistentHashMap, PersistentTreeMap } from '../../persistent/index.js';
import { frozen, NONE } from '../cached.js';
import { infoOf, type PushOptions, withInfo } from '../step-info.js';
import { type Direction, distinct } from '../timeline.js';
import { adopt, type Effect, type Shift } from './effect.js';
import { editOf, type QueuedEdit } from './queue.js';
import { holding, type Step, takeBack, withEffects } from './step.js';

/** By the `clock` at which each step was made, so the last is the next to be taken back. */
export type Stack<T> = PersistentTreeMap<number, Step<T>>;

/** The functions here change it in place, so they are given a `draftOf` the parts. */
export interface Stacks<T> {
  past: Stack<T>;
  future: Stack<T>;
  /** The key of the step of each pending edit of this tab. That step may be gone. */
  stepKeys: PersistentHashMap<string, number>;
  /** Goes up whenever the user adds, moves, clears or maps steps. */
  clock: number;
  limit: number;
  conflicts: ChangePath[];
}

export const SIDES = ['past', 'future'] as const;

function sidesFor(direction: Direction): readonly [from: 'past' | 'future', to: 'past' | 'future'] {
  return direction < 0 ? SIDES : ['future', 'past'];
}

/** The next step to be taken back. */
export function topOf<T>(stack: Stack<T>): [number, Step<T>] | undefined {
  let top = stack.last();
  while (top?.[1].isVoid) top = stack.lower(top[0]);
  return top;
}

export function visibleIn<T>(stack: Stack<T>): Step<T>[] {
  return [...stack.values()].filter((step) => !step.isVoid);
}

/** Adds an edit as a step, or to the step with the key `groupKey`, and drops the future. */
export function addStep<T>(
  stacks: Stacks<T>,
  { pending, effects }: QueuedEdit<T>,
  options: PushOptions,
  groupKey?: number,
): void {
  const group = groupKey === undefined ? undefined : stacks.past.get(groupKey);
  const key = group ? groupKey! : stacks.clock + 1;
  const step: Step<T> = group
    ? holding({ ...infoOf(group), effects: [...group.effects, ...effects] }, group.held)
    : { effects };
  let past = stacks.past.set(key, withInfo(step, options));
  while (past.size > stacks.limit) past = past.delete(past.first()![0]);
  stacks.past = past;
  stacks.future = stacks.future.clear();
  stacks.stepKeys = stacks.stepKeys.set(pending.id, key);
  stacks.clock++;
  stacks.conflicts = NONE;
}

/**
 * Undoes up to `-count` steps, or redoes up to `count`. Gives the edit that does so, unless there is
 * nothing to send.
 */
export function moveSteps<T>(
  stacks: Stacks<T>,
  present: T,
  count: number,
  id: string,
  hasPending: boolean,
): QueuedEdit<T> | undefined {
  const direction = count < 0 ? -1 : 1;
  const [from, to] = sidesFor(direction);
  const steps: Step<T>[] = [];
  const effects: Effect<T>[] = [];
  let conflicts: ChangePath[] = NONE;
  for (let top, before = present; steps.length < Math.abs(count) && (top = topOf(stacks[from]));) {
    const [key, step] = top;
    const { value: after, held, conflicts: met } = takeBack(step, direction, before);
    effects.push(
      steps.length > 0 ? { id, before, after, part: steps.length } : { id, before, after },
    );
    steps.push(step);
    if (met.length > 0) conflicts = frozen(distinct([...conflicts, ...met]));
    stacks[from] = withoutStep(stacks[from], key, held);
    before = after;
  }
  if (steps.length === 0) return undefined;

  // Steps that cancel out may no longer do so after an answer, so their jump has to be in the queue.
  const edit = editOf(id, effects, { direction, steps });
  const isQueued = edit.pending.changes.length > 0 || (steps.length > 1 && hasPending);
  if (isQueued) stacks.stepKeys = stacks.stepKeys.set(id, stacks.clock + 1);
  effects.forEach((effect, i) => {
    const own = isQueued ? effect : { before: effect.before, after: effect.after };
    stacks[to] = stacks[to].set(++stacks.clock, withInfo<Step<T>>({ effects: [own] }, steps[i]!));
  });
  stacks.conflicts = conflicts;
  return isQueued ? edit : undefined;
}

/** Changes the steps that an edit is part of, if this tab has any. */
export function changeStepsOf<T>(
  stacks: Stacks<T>,
  { pending, move }: QueuedEdit<T>,
  change: (step: Step<T>) => Step<T>,
): void {
  const first = stacks.stepKeys.get(pending.id);
  if (first === undefined) return;
  const side = move ? sidesFor(move.direction)[1] : 'past';
  for (let key = first; key < first + (move?.steps.length ?? 1); key++) {
    const step = stacks[side].get(key);
    if (step) stacks[side] = withStep(stacks[side], key, change(step));
  }
}

/**
 * The server did not let a move land where it was meant to. The steps beyond it ended there, so they
 * adopt the values at which it has landed, and do not take those for someone else's.
 */
export function adoptMissedMove<T>(
  stacks: Stacks<T>,
  { pending, move }: QueuedEdit<T>,
  shifts: Shift<T>[],
): void {
  const key = move && stacks.stepKeys.get(pending.id);
  if (key === undefined) return;
  const [side] = sidesFor(move!.direction);
  for (const [older, step] of stacks[side].range({ to: key }).descending()) {
    if (shifts.length === 0) break;
    const [effects, rest] = adopt(step.effects, shifts);
    if (effects !== step.effects)
      stacks[side] = withStep(stacks[side], older, withEffects(step, effects));
    shifts = rest;
  }
}

/** A step that is void for good is dropped. */
function withStep<T>(stack: Stack<T>, key: number, step: Step<T>): Stack<T> {
  const isGone = step.isVoid && step.effects.every(({ id }) => id === undefined);
  return isGone ? withoutStep(stack, key, step.held) : stack.set(key, step);
}

/** The step beyond it goes on holding what it held. */
function withoutStep<T>(stack: Stack<T>, key: number, held: Held | undefined): Stack<T> {
  const beyond = held && topOf(stack.range({ to: key }));
  return (beyond ? stack.set(beyond[0], holding(beyond[1], held)) : stack).delete(key);
}
