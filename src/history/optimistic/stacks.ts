// The undo steps of one tab. They name their edits by id, so they need nothing of another tab's steps.
import type { ChangePath } from '../../changes/deep-diff.js';
import type { PersistentHashMap } from '../../persistent/hash-map.js';
import type { PersistentTreeMap } from '../../persistent/tree-map.js';
import { frozen, NONE } from '../cached.js';
import { infoOf, type PushOptions, withInfo } from '../step-info.js';
import { type Direction, distinct } from '../timeline.js';
import { adopt, type Effect, type Shift } from './effect.js';
import { editOf, type QueuedEdit } from './queue.js';
import { holding, type Step, takeBack, withEffects } from './step.js';

/** By the `clock` at which each step was made, so the last is the next to be taken back. */
export type Stack<T> = PersistentTreeMap<number, Step<T>>;

export interface Stacks<T> {
  readonly past: Stack<T>;
  readonly future: Stack<T>;
  /** The key of the step of each pending edit of this tab. That step may be gone. */
  readonly stepKeys: PersistentHashMap<string, number>;
  /** Goes up whenever the user adds, moves, clears or maps steps. */
  readonly clock: number;
  readonly limit: number;
  readonly conflicts: ChangePath[];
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
export function withEdit<T, S extends Stacks<T>>(
  stacks: S,
  { pending, effects }: QueuedEdit<T>,
  options: PushOptions,
  groupKey?: number,
): S {
  const clock = stacks.clock + 1;
  const group = groupKey === undefined ? undefined : stacks.past.get(groupKey);
  const key = group ? groupKey! : clock;
  const step: Step<T> = group
    ? holding({ ...infoOf(group), effects: [...group.effects, ...effects] }, group.held)
    : { effects };
  let past = stacks.past.set(key, withInfo(step, options));
  if (past.size > stacks.limit) past = past.without(0, past.size - stacks.limit);
  const [future, stepKeys] = [stacks.future.clear(), stacks.stepKeys.set(pending.id, key)];
  return { ...stacks, past, future, stepKeys, clock, conflicts: NONE };
}

/**
 * Takes back up to `count` steps, or redoes them if it is positive. Gives the new stacks, and the
 * edit if there is anything to send. Without a step to take, it gives `undefined`.
 */
export function withMove<T, S extends Stacks<T>>(
  stacks: S,
  present: T,
  count: number,
  id: string,
  hasPending: boolean,
): [S, QueuedEdit<T> | undefined] | undefined {
  const direction = count < 0 ? -1 : 1;
  const [from, to] = sidesFor(direction);
  const [steps, effects, conflicts]: [Step<T>[], Effect<T>[], ChangePath[][]] = [[], [], []];
  let source: Stack<T> = stacks[from];
  for (let top; steps.length < Math.abs(count) && (top = topOf(source));) {
    const before = effects.length > 0 ? effects.at(-1)!.after : present;
    const merged = takeBack(top[1], direction, before);
    effects.push({ id, before, after: merged.value, ...(steps.length && { part: steps.length }) });
    steps.push(top[1]);
    conflicts.push(merged.conflicts);
    source = source.delete(top[0]);
    const beyond = merged.held && topOf(source);
    if (beyond) source = source.set(beyond[0], holding(beyond[1], merged.held));
  }
  if (steps.length === 0) return undefined;

  // Steps that cancel out may no longer do so after an answer, so their jump has to be in the queue.
  const edit = editOf(id, effects, { direction, steps });
  const isQueued = edit.pending.changes.length > 0 || (steps.length > 1 && hasPending);
  let { [to]: target, clock } = stacks as Stacks<T>;
  const stepKeys = isQueued ? stacks.stepKeys.set(id, clock + 1) : stacks.stepKeys;
  for (const [i, effect] of effects.entries()) {
    const own = isQueued ? effect : { before: effect.before, after: effect.after };
    target = target.set(++clock, { ...infoOf(steps[i]!), effects: [own] });
  }
  const paths = frozen(distinct(conflicts.flat()));
  const moved = { ...stacks, [from]: source, [to]: target, stepKeys, clock, conflicts: paths };
  return [moved, isQueued ? edit : undefined];
}

/** Changes the steps that an edit is part of, if this tab has any. */
export function withStepsOf<T, S extends Stacks<T>>(
  stacks: S,
  { pending, move }: QueuedEdit<T>,
  change: (step: Step<T>) => Step<T>,
): S {
  const first = stacks.stepKeys.get(pending.id);
  if (first === undefined) return stacks;
  const side = move ? sidesFor(move.direction)[1] : 'past';
  let stack: Stack<T> = stacks[side];
  for (let key = first; key < first + (move?.steps.length ?? 1); key++) {
    const step = stack.get(key);
    if (step) stack = withStep(stack, key, change(step));
  }
  return side === 'past' ? { ...stacks, past: stack } : { ...stacks, future: stack };
}

/** A step that is void for good is dropped, and hands on what it held. */
function withStep<T>(stack: Stack<T>, key: number, step: Step<T>): Stack<T> {
  if (!step.isVoid || step.effects.some(({ id }) => id !== undefined)) return stack.set(key, step);
  const beyond = step.held && stack.lower(key);
  return (beyond ? stack.set(beyond[0], holding(beyond[1], step.held)) : stack).delete(key);
}

/**
 * The server did not let a move land where it was meant to. The steps beyond it ended there, so they
 * adopt the values at which it has landed, and do not take those for someone else's.
 */
export function withMissedMove<T, S extends Stacks<T>>(
  stacks: S,
  { pending, move }: QueuedEdit<T>,
  shifts: Shift<T>[],
): S {
  const key = stacks.stepKeys.get(pending.id);
  if (!move || key === undefined) return stacks;
  const [side] = sidesFor(move.direction);
  let stack: Stack<T> = stacks[side];
  for (const [older, step] of stack.range({ to: key }).descending()) {
    if (shifts.length === 0) break;
    const [effects, rest] = adopt(step.effects, shifts);
    if (effects !== step.effects) stack = withStep(stack, older, withEffects(step, effects));
    shifts = rest;
  }
  return { ...stacks, [side]: stack };
}
