// The edits that the server has not answered yet. All tabs share them, as plain data that is saved.
import { type DeepChange, deepDiff } from '../../changes/deep-diff.js';
import { deepPatch } from '../../changes/deep-patch.js';
import { sameContent } from '../../changes/same-content.js';
import type { PersistentLinkedMap } from '../../persistent/index.js';
import type { Direction } from '../timeline.js';
import { applyEffect, type Effect, wholeOf } from './effect.js';
import type { Step } from './step.js';

/** An edit that waits for the server's answer. */
export interface PendingEdit {
  /** What `confirm` and `reject` take. Send it as the idempotency key of the request. */
  readonly id: string;
  /** What to send, as `deepDiff` gives it. */
  readonly changes: DeepChange[];
}

export interface QueuedEdit<T> {
  readonly pending: PendingEdit;
  /** The two states between which `pending.changes` lead. */
  readonly asked: Effect<T>;
  /** What it does, given the answers so far. There is one for each step of a move, or else one. */
  readonly effects: readonly Effect<T>[];
  readonly move?: Move<T>;
}

/** What an undo or a redo takes back. With this, any tab can work out its values again. */
export interface Move<T> {
  readonly direction: Direction;
  readonly steps: readonly Step<T>[];
}

/** The effects that an undo or a redo takes back. Any other edit has none. */
export function effectsTakenBack<T>(edit: QueuedEdit<T> | undefined): Effect<T>[] {
  return edit?.move?.steps.flatMap(({ effects }) => effects) ?? [];
}

/** By id, oldest first. */
export type Queue<T> = PersistentLinkedMap<string, QueuedEdit<T>>;

/**
 * Two states do not always say which of their rows moved, and the server sees only the changes. So
 * those decide the order, which is then the same on the server and in every tab.
 */
export function applyEdit<T>(state: T, { asked, pending }: QueuedEdit<T>): T {
  const needsChanges = !Object.is(state, asked.before) && pending.changes.some(placesRow);
  return needsChanges ? deepPatch(state, pending.changes) : applyEffect(state, asked);
}

function placesRow(change: DeepChange): boolean {
  return change.type === 'move' || 'before' in change;
}

/** The edit that asks for all of `effects`, which follow one another. */
export function editOf<T>(id: string, effects: Effect<T>[], move?: Move<T>): QueuedEdit<T> {
  const asked = wholeOf(effects);
  const pending = { id, changes: deepDiff(asked.before, asked.after) };
  return move ? { pending, asked, effects, move } : { pending, asked, effects };
}

/** A request that is still the same keeps its reference. */
export function withPendingOf<T>(old: QueuedEdit<unknown>, edit: QueuedEdit<T>): QueuedEdit<T> {
  const isSame = sameContent(edit.pending.changes, old.pending.changes, true);
  return isSame ? { ...edit, pending: old.pending } : edit;
}

/** The same edit between other states. */
export function mapEdit<T, U>(
  edit: QueuedEdit<T>,
  mapEffect: (effect: Effect<T>) => Effect<U>,
  mapStep: (step: Step<T>) => Step<U>,
): QueuedEdit<U> {
  const asked = mapEffect(edit.asked);
  const effects = edit.effects.map((each) => (each === edit.asked ? asked : mapEffect(each)));
  const move = edit.move && { ...edit.move, steps: edit.move.steps.map(mapStep) };
  return withPendingOf(edit, { ...editOf(edit.pending.id, [asked], move), effects });
}
