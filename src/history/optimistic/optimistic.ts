import type { ChangePath } from '../../changes/deep-diff.js';
import { checkFunction, checkOptions, refuse } from '../../errors.js';
import type { Family } from '../../keys/classify.js';
import { Inspectable } from '../../persistent/structure.js';
import { cached, frozen, NONE } from '../cached.js';
import { stateMapper } from '../map-states.js';
import { checkSteps } from '../parts.js';
import {
  continues,
  type Labels,
  listOfSteps,
  type OpenGroup,
  openGroup,
  type PushOptions,
  type StepList,
} from '../step-info.js';
import { type HistoryOptions, UndoHistory } from '../undo-history.js';
import { confirmedAfter, endEdit, valuesGiven } from './answer.js';
import { historyOfParts, partsOfHistory } from './as-history.js';
import { newEditId } from './edit-id.js';
import { checkFormat3, type Format3Parts, fromFormat3 } from './format-3.js';
import { type Indexes, newIndexes } from './indexes.js';
import { loaded } from './load.js';
import { mapParts } from './map-parts.js';
import {
  checkOptimisticParts,
  draftOf,
  initialParts,
  type OptimisticParts,
  type Verdict,
} from './parts.js';
import { PendingList } from './pending-list.js';
import { presentAfter, replayQueue } from './present.js';
import { editOf, type PendingEdit, type QueuedEdit } from './queue.js';
import { withIdReplaced } from './replace-id.js';
import { addStep, moveSteps, topOf, visibleIn } from './stacks.js';
import type { Step } from './step.js';
import { takeIn } from './take-in.js';

/** @internal */
export type SavedParts<T> = OptimisticParts<T> | Format3Parts<T>;

/** The group of the last edit, with the key of its step. */
type Group = OpenGroup & { readonly key: number };

/** What is hidden from whatever copies or compares the fields. */
interface Caches {
  list: PendingList | undefined;
  readonly indexes: Indexes;
}

/** How an edit joins an {@link Optimistic}. */
export interface EditOptions extends PushOptions {
  /** The id of the edit in `pending`. The default is unique across tabs and launches. */
  readonly id?: string;
}

/**
 * Optimistic updates as an immutable value: the state that the server has confirmed, the edits that
 * it has not answered yet, and their undo history. It makes no request itself. In the costs, s is
 * the size of a change, in entries and fields, and p is the number of pending edits.
 *
 * @example
 * const doc = Optimistic.of({ title: 'A' }).edit({ title: 'B' }, { id: 'rename' });
 * doc.reject('rename').present; // { title: 'A' }
 */
export class Optimistic<T> extends Inspectable {
  /** The state to show: `confirmed`, with every pending edit rebased on it in order. O(1). */
  readonly present: T;
  /** The server's state, as far as it is known. O(1). */
  readonly confirmed: T;
  /** @internal */
  readonly saved: object;
  /** @internal */
  readonly group: Group | undefined;
  /** @internal */
  declare private readonly caches: Caches;

  private constructor(saved: SavedParts<T>, indexes: Indexes, group?: Group, list?: PendingList) {
    super();
    if (!indexes) throw new TypeError('Use the static Optimistic.of(), not new.');
    this.present = 'history' in saved ? saved.history.present : saved.present;
    this.confirmed = saved.confirmed;
    this.saved = saved;
    this.group = group;
    Object.defineProperty(this, 'caches', { value: { list, indexes } });
  }

  /** Starts from the server's state. `limit` caps the undo steps, and never drops an edit. O(1). */
  static of<T>(this: void, confirmed: T, options: HistoryOptions = {}): Optimistic<T> {
    checkOptions(options, 'limit');
    const { limit = Infinity } = options;
    return new Optimistic(initialParts(confirmed, limit), newIndexes());
  }

  /**
   * The edits to send, oldest first. One leaves only through `confirm` or `reject`. Each read gives
   * the same frozen array. O(p) on the first read.
   */
  get pending(): PendingEdit[] {
    return this.pendingList().read();
  }

  /** Whether there is a step to undo. O(log n). */
  get canUndo(): boolean {
    return topOf(this.parts.past) !== undefined;
  }

  /** Whether there is a step to redo. O(log n). */
  get canRedo(): boolean {
    return topOf(this.parts.future) !== undefined;
  }

  /** The labels of the steps, as in an {@link UndoHistory}. O(n) for n steps. */
  get labels(): Labels {
    return listOfSteps('label', this, this.indexes, () => this.listSteps());
  }

  /** The `meta` of the steps, as in an {@link UndoHistory}. O(n) for n steps. */
  get metadata(): StepList<unknown> {
    return listOfSteps('meta', this, this.indexes, () => this.listSteps());
  }

  /** The paths that the last undo or redo left alone because someone else changed them. O(1). */
  get conflicts(): ChangePath[] {
    return frozen(this.parts.conflicts);
  }

  /**
   * Shows `next`, which is made from `present`, and adds the change as a pending edit and an undo
   * step. If nothing has changed, it does nothing. O(s log n).
   *
   * @throws RangeError if an edit with that `id` is pending.
   */
  edit(next: T, options: EditOptions = {}): Optimistic<T> {
    checkOptions(options, 'id', 'label', 'group', 'atomic', 'meta');
    const { id = newEditId() } = options;
    if (typeof id !== 'string') refuse('id of an edit', 'a string', id);
    if (this.isPending(id))
      throw new RangeError(`The edit ${JSON.stringify(id)} is already pending.`);
    const edit = editOf(id, [{ id, before: this.present, after: next }]);
    if (edit.pending.changes.length === 0) return this;

    const groupKey = continues(this.group, options) ? this.group!.key : undefined;
    const draft = draftOf(this.parts);
    addStep(draft, edit, options, groupKey);
    const group = openGroup(options.group) && { name: options.group, key: draft.stepKeys.get(id)! };
    return new Optimistic(enqueue(draft, edit), this.indexes, group && Object.freeze(group));
  }

  /**
   * Takes in news from the server: `next` is made from `confirmed`. It goes under the pending edits,
   * and is no undo step. O(s log n), and all p edits are replayed if it adds or removes their rows.
   */
  receive(next: T): Optimistic<T> {
    if (Object.is(next, this.confirmed)) return this;
    const draft = draftOf(this.parts);
    draft.present = presentAfter(
      this.present,
      this.confirmed,
      next,
      draft.queue,
      this.indexes.queue,
    );
    draft.confirmed = next;
    return this.with(draft);
  }

  /**
   * Ends an edit that the server has accepted. `next` is the new confirmed state: by default, the old
   * one with the edit made. An unknown id gives this object. As `receive` for the oldest edit, and
   * O(p) replays for another.
   */
  confirm(id: string, next?: T): Optimistic<T> {
    const edit = this.parts.queue.get(id);
    if (!edit) return this;
    if (next !== undefined) return this.end(edit, valuesGiven(edit.pending.changes, next), next);
    return this.end(edit, NONE, confirmedAfter(this.parts, edit, NONE));
  }

  /**
   * Ends an edit as if it had never been made. Later edits stay, and no undo or redo brings its
   * values back. An unknown id gives this object. O(p) replays at most.
   */
  reject(id: string): Optimistic<T> {
    const edit = this.parts.queue.get(id);
    return edit ? this.end(edit, null, this.confirmed) : this;
  }

  /**
   * Puts the server's `id` in place of a `temporary` one, wherever a pending edit or an undo step has
   * it as a key or as a value, in every tab. O(s log n) for each edit and step that mentions it.
   *
   * @example
   * const doc = Optimistic.of<Record<string, number>>({}).edit({ draft: 1 });
   * doc.replaceId('draft', 'a7').present; // { a7: 1 }
   */
  replaceId(temporary: string | number, id: string | number): Optimistic<T> {
    for (const value of [temporary, id]) {
      if (typeof value !== 'string' && !Number.isFinite(value))
        refuse('id', 'a string or a number', value);
    }
    return temporary === id
      ? this
      : this.with(withIdReplaced(this.parts, { temporary, id }, this.indexes));
  }

  /** Goes one step back, and adds the change, if there is one, as a pending edit. O(s log n). */
  undo(): Optimistic<T> {
    return this.jump(-1, newEditId());
  }

  /** Goes one step forward, and adds the change, if there is one, as a pending edit. O(s log n). */
  redo(): Optimistic<T> {
    return this.jump(1, newEditId());
  }

  /** Closes the open group, if there is one, so that the next edit starts a step. O(1). */
  endGroup(): Optimistic<T> {
    return this.group
      ? new Optimistic(this.parts, this.indexes, undefined, this.pendingList())
      : this;
  }

  /**
   * Changes every state, for a migration. Pending edits keep their ids, and get the changes between
   * the new states. `change` is called O(steps + p) times.
   */
  map<U>(change: (state: T) => U): Optimistic<U> {
    checkFunction(change);
    const parts = mapParts(this.parts, stateMapper(change));
    return parts ? this.with(parts) : (this as Optimistic<unknown> as Optimistic<U>);
  }

  /** The two states and the pending edits. `evermap/serialize` keeps the history too. O(p). */
  toJSON(): { confirmed: T; present: T; pending: PendingEdit[] } {
    return { confirmed: this.confirmed, present: this.present, pending: this.pending };
  }

  get [Symbol.toStringTag](): string {
    return 'Optimistic';
  }

  // Stryker disable next-line StringLiteral: it fails on the quoted name of a getter
  /** @internal */
  get '@@evermap'(): Family {
    return 'optimistic';
  }

  /** @internal */
  get parts(): OptimisticParts<T> {
    const saved = this.saved as SavedParts<T>;
    return 'history' in saved ? (fromFormat3(saved) as OptimisticParts<T>) : saved;
  }

  /** @internal */
  get indexes(): Indexes {
    return this.caches.indexes;
  }

  /** @internal An earlier release reads this to save an `Optimistic`, and would write one that is broken. */
  get answered(): never {
    throw new TypeError(
      'This Optimistic comes from a newer copy of evermap. Use that copy to save it.',
    );
  }

  /** @internal How many edits this tab has made. */
  get serial(): number {
    return this.parts.serial;
  }

  /** @internal */
  isPending(id: string): boolean {
    return this.parts.queue.has(id);
  }

  /** @internal The present and the steps, as a history. O(n log n). */
  get history(): UndoHistory<T> {
    return UndoHistory.fromParts(historyOfParts(this.parts));
  }

  /** @internal Moves by any number of steps, as one edit with this `id`. */
  jump(steps: number, id: string): Optimistic<T> {
    checkSteps(steps);
    const draft = draftOf(this.parts);
    const edit = moveSteps(draft, this.present, steps, id, draft.queue.size > 0);
    if (edit) return new Optimistic(enqueue(draft, edit), this.indexes);
    return draft.clock === this.parts.clock ? this : this.with(draft).endGroup();
  }

  /** @internal As `receive`, for a present that may not fit `confirmed`. O(p) replays. */
  replayedOn(confirmed: T): Optimistic<T> {
    const { parts } = this;
    return this.with({
      ...parts,
      confirmed,
      present: replayQueue(this.present, confirmed, parts.queue),
    });
  }

  /** @internal What was done between `base` and `local` while loading is done again, after these steps. */
  replay(base: Optimistic<T>, local: Optimistic<T>): Optimistic<T> {
    return loaded(base, local, this);
  }

  /** @internal Takes in what another tab has saved since `base`: all but its steps. */
  takeIn(base: Optimistic<T>, theirs: Optimistic<T>, indexes = this.indexes): Optimistic<T> {
    return this.with(takeIn(base.parts, this.parts, theirs.parts, indexes));
  }

  /** @internal Forgets the steps, and keeps the pending edits. */
  clear(): Optimistic<T> {
    const { past, future, clock } = this.parts;
    if (past.size + future.size === 0) return this;
    const none = past.clear();
    return this.with({
      ...this.parts,
      past: none,
      future: none,
      clock: clock + 1,
      conflicts: NONE,
    });
  }

  /** @internal The next edit applies the new limit. */
  withLimit(limit: number): Optimistic<T> {
    return limit === this.parts.limit ? this : this.with({ ...this.parts, limit });
  }

  /** @internal A later version, with the same open group. */
  with<U>(parts: OptimisticParts<U>, list?: PendingList): Optimistic<U> {
    if (Object.is(parts, this.parts)) return this as Optimistic<unknown> as Optimistic<U>;
    // An index keeps alive the states that it last saw.
    if (parts.queue.size === 0)
      for (const index of [this.indexes.queue, this.indexes.edits]) index.forget();
    const isSameQueue = Object.is(parts.queue, this.parts.queue);
    return new Optimistic(parts, this.indexes, this.group, isSameQueue ? this.pendingList() : list);
  }

  /** @internal `doc` itself, unless it comes from a release whose parts were those of format 3. */
  static upgraded<T>(doc: Optimistic<T>): Optimistic<T> {
    return doc.saved ? doc : (converted(doc) as Optimistic<T>);
  }

  /** @internal Its present counts as confirmed. */
  static fromHistory<T>(history: UndoHistory<T>): Optimistic<T> {
    return new Optimistic(partsOfHistory(history), newIndexes());
  }

  /** @internal Puts together the parts that were saved, or throws if they do not fit. O(1). */
  static fromParts<T>(parts: SavedParts<T>): Optimistic<T> {
    if ('history' in parts) checkFormat3(parts);
    else checkOptimisticParts(parts);
    return new Optimistic({ ...parts }, newIndexes());
  }

  /** @internal */
  private end(edit: QueuedEdit<T>, verdict: Verdict, confirmed: T): Optimistic<T> {
    const [parts, isRestIntact] = endEdit(this.parts, edit, verdict, confirmed, this.indexes.queue);
    return this.with(parts, isRestIntact ? this.caches.list?.withoutFirst(parts.queue) : undefined);
  }

  /** @internal */
  private pendingList(): PendingList {
    return (this.caches.list ??= new PendingList((this.saved as SavedParts<T>).queue));
  }

  /** @internal */
  private listSteps(): StepList<Step<T>> {
    return { past: visibleIn(this.parts.past), future: visibleIn(this.parts.future).reverse() };
  }
}

const converted = /*#__PURE__*/ cached((old: object) => Optimistic.fromParts({ ...old } as never));

function enqueue<T>(draft: OptimisticParts<T>, edit: QueuedEdit<T>): OptimisticParts<T> {
  draft.queue = draft.queue.set(edit.pending.id, edit);
  draft.present = edit.asked.after;
  draft.serial++;
  return draft;
}
