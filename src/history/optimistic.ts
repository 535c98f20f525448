import { type ChangePath, deepDiff } from '../changes/deep-diff.js';
import { checkFunction, describe, refuse } from '../errors.js';
import type { Family } from '../keys/classify.js';
import { Inspectable } from '../persistent/inspect.js';
import { PersistentLinkedMap } from '../persistent/linked/map.js';
import { checkOptions } from '../persistent/options.js';
import { endEdit } from './answer.js';
import { type Answer, type Ends, valuesGiven } from './correction.js';
import { newEditId } from './edit-id.js';
import { stateMapper } from './map-states.js';
import {
  checkOptimisticParts,
  type OptimisticParts,
  optimisticPartsOf,
} from './optimistic-parts.js';
import { partsOf } from './parts.js';
import { PendingList } from './pending-list.js';
import { presentAfter, replayOnNews, replayQueue } from './present.js';
import { applyEdit, type PendingEdit, type QueuedEdit, withEnds } from './queue.js';
import { QueueIndex } from './queue-index.js';
import { takeIn } from './take-in.js';
import { type HistoryOptions, type Labels, type PushOptions, UndoHistory } from './undo-history.js';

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
  readonly history: OptimisticParts<T>['history'];
  /** @internal */
  readonly queue: OptimisticParts<T>['queue'];
  /** @internal */
  readonly serial: number;
  /** @internal */
  readonly answered: number;
  /** @internal */
  readonly answers: OptimisticParts<T>['answers'];
  /** @internal A cache, which is hidden from whatever copies or compares the fields. */
  declare private readonly list: PendingList;

  private constructor(parts: OptimisticParts<T>, known?: PendingList) {
    super();
    if (!parts?.history) throw new TypeError('Use the static Optimistic.of(), not new.');
    this.present = parts.history.present;
    this.confirmed = parts.confirmed;
    this.history = parts.history;
    this.queue = parts.queue;
    this.serial = parts.serial;
    this.answered = parts.answered;
    this.answers = parts.answers;
    const list = known?.queue === parts.queue ? known : new PendingList(parts.queue);
    Object.defineProperty(this, 'list', { value: list });
  }

  /** Starts from the server's state. `limit` caps the undo steps, and never drops an edit. O(1). */
  static of<T>(this: void, confirmed: T, options: HistoryOptions = {}): Optimistic<T> {
    return Optimistic.fromHistory(UndoHistory.of(confirmed, options));
  }

  /**
   * The edits to send, oldest first. One leaves only through `confirm` or `reject`. Each read gives
   * the same frozen array. O(p) on the first read.
   */
  get pending(): PendingEdit[] {
    return this.list.read();
  }

  /** Whether there is a step to undo. O(1). */
  get canUndo(): boolean {
    return this.history.canUndo;
  }

  /** Whether there is a step to redo. O(1). */
  get canRedo(): boolean {
    return this.history.canRedo;
  }

  /** The labels of the steps, as in an {@link UndoHistory}. O(n log n) for n steps. */
  get labels(): Labels {
    return this.history.labels;
  }

  /** The paths that the last undo or redo left alone because someone else changed them. O(1). */
  get conflicts(): ChangePath[] {
    return this.history.conflicts;
  }

  /**
   * Shows `next`, which is made from `present`, and adds the change as a pending edit and an undo
   * step. If nothing has changed, it does nothing. O(s log n).
   *
   * @throws RangeError if an edit with that `id` is pending.
   */
  edit(next: T, options: EditOptions = {}): Optimistic<T> {
    checkOptions(options, 'id', 'label', 'group', 'atomic');
    const { id = newEditId() } = options;
    if (typeof id !== 'string') refuse('id of an edit', 'a string', id);
    if (this.queue.has(id)) throw new RangeError(`The edit ${describe(id)} is already pending.`);
    return this.enqueue(id, this.history.pushAs(this.serial + 1, next, options), false) ?? this;
  }

  /**
   * Takes in news from the server: `next` is made from `confirmed`. It goes under the pending edits,
   * and is no undo step. O(s log n), and all p edits are replayed if it adds or removes their rows.
   */
  receive(next: T): Optimistic<T> {
    if (Object.is(next, this.confirmed)) return this;
    return this.showing(this, next, presentAfter(this.present, this.confirmed, next, this.queue));
  }

  /**
   * Ends an edit that the server has accepted. `next` is the new confirmed state: by default, the old
   * one with the edit made. An unknown id gives this object. As `receive` for the oldest edit, and
   * O(p) replays for another.
   */
  confirm(id: string, next?: T): Optimistic<T> {
    const edit = this.queue.get(id);
    if (!edit) return this;
    if (next !== undefined) return this.end(edit, valuesGiven(edit.pending.changes, next), next);
    return this.end(
      edit,
      [],
      this.queue.size === 1 ? this.present : applyEdit(this.confirmed, edit),
    );
  }

  /**
   * Ends an edit as if it had never been made. Later edits stay, and no undo or redo brings its
   * values back. An unknown id gives this object. O(p) replays at most.
   */
  reject(id: string): Optimistic<T> {
    const edit = this.queue.get(id);
    return edit ? this.end(edit, null, this.confirmed) : this;
  }

  /** Goes one step back, and adds the change, if there is one, as a pending edit. O(s log n). */
  undo(): Optimistic<T> {
    return this.jump(-1, newEditId());
  }

  /** Goes one step forward, and adds the change, if there is one, as a pending edit. O(s log n). */
  redo(): Optimistic<T> {
    return this.jump(1, newEditId());
  }

  /** Closes the open group, if there is one, so that the next edit starts a step. O(log n). */
  endGroup(): Optimistic<T> {
    return this.withHistory(this.history.endGroup());
  }

  /**
   * Changes every state, for a migration or for an id that the server has assigned. Pending edits keep
   * their ids, and get the changes between the new states. `change` is called O(steps + p) times.
   */
  map<U>(change: (state: T) => U): Optimistic<U> {
    checkFunction(change);
    const mapState = stateMapper(change);
    const mapEnds = ([from, to]: Ends<T>): Ends<U> => [mapState(from), mapState(to)];
    const history = this.history.mapWith(mapState);
    const confirmed = mapState(this.confirmed);
    const queue = this.queue.mapValues((edit): QueuedEdit<U> => {
      const ends = mapEnds(edit.ends);
      if (ends.every((end, i) => Object.is(end, edit.ends[i])))
        return edit as QueuedEdit<unknown> as QueuedEdit<U>;
      return {
        ...withEnds(edit, ends),
        ...(edit.corrected && { corrected: mapEnds(edit.corrected) }),
      };
    });
    const isSame =
      Object.is(history, this.history) &&
      Object.is(confirmed, this.confirmed) &&
      Object.is(queue, this.queue);
    if (isSame) return this as Optimistic<unknown> as Optimistic<U>;
    // The answers speak of the old paths.
    const parts = {
      ...optimisticPartsOf(this),
      confirmed,
      history,
      queue,
      answers: this.answers.clear(),
    };
    return this.showing(parts, confirmed, replayQueue(history.present, confirmed, queue));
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

  /** @internal Moves by any number of steps, as one edit with this `id`. */
  jump(steps: number, id: string): Optimistic<T> {
    const history = this.history.jump(steps);
    return this.enqueue(id, history, true) ?? this.withHistory(history.absorb(this.present));
  }

  /** @internal The history must have the same present. */
  withHistory(history: UndoHistory<T>): Optimistic<T> {
    return history === this.history
      ? this
      : new Optimistic({ ...optimisticPartsOf(this), history }, this.list);
  }

  /** @internal Takes in what another tab has saved since `base`: all but its history. O(p) replays. */
  takeIn(base: Optimistic<T>, theirs: Optimistic<T>): Optimistic<T> {
    const parts = takeIn(base, optimisticPartsOf(this), theirs);
    const { confirmed, queue, answers } = parts;
    if (queue !== this.queue) {
      return this.showing(parts, confirmed, replayOnNews(this.present, confirmed, queue));
    }
    // An answer to an edit that this tab never saw is kept too: a third tab may still have that edit.
    const informed =
      answers === this.answers
        ? this
        : new Optimistic({ ...optimisticPartsOf(this), answers }, this.list);
    return informed.receive(confirmed);
  }

  /** @internal Its present counts as confirmed. */
  static fromHistory<T>(history: UndoHistory<T>): Optimistic<T> {
    const none = PersistentLinkedMap.empty<string, never>();
    const [serial] = history.states.last()!;
    return new Optimistic({
      confirmed: history.present,
      history: UndoHistory.fromParts({ ...partsOf(history), ownsRows: true }),
      queue: none,
      serial,
      answered: serial,
      answers: none,
    });
  }

  /** @internal Puts together what `optimisticPartsOf` gave, or throws if the parts do not fit. */
  static fromParts<T>(parts: OptimisticParts<T>): Optimistic<T> {
    checkOptimisticParts(parts);
    return new Optimistic(parts);
  }

  /** @internal To the history, all that the server does is an outside change. */
  private showing<U>(
    parts: OptimisticParts<U>,
    confirmed: U,
    present: U,
    list = this.list,
  ): Optimistic<U> {
    const history = parts.history.absorb(present);
    return new Optimistic({ ...optimisticPartsOf(parts), confirmed, history }, list);
  }

  /** @internal Queues the change to the present of `history`, unless that is none. */
  private enqueue(id: string, history: UndoHistory<T>, isMove: boolean): Optimistic<T> | undefined {
    const ends = [this.present, history.present] as const;
    const changes = deepDiff(...ends);
    if (changes.length === 0) return undefined;
    const at = history.presentNumber();
    const span = [this.history.presentNumber(), at] as const;
    const edit = { pending: { id, changes }, ends, span, at, ...(isMove && { isMove }) };
    const queue = this.queue.set(id, edit);
    QueueIndex.handOn(this.queue, queue, edit);
    return new Optimistic({ ...optimisticPartsOf(this), history, queue, serial: this.serial + 1 });
  }

  /** @internal */
  private end(edit: QueuedEdit<T>, answer: Answer, confirmed: T): Optimistic<T> {
    const { parts, isRestIntact } = endEdit(optimisticPartsOf(this), edit, answer);
    const { queue } = parts;
    const present =
      isRestIntact && queue.size > 0
        ? presentAfter(this.present, applyEdit(this.confirmed, edit), confirmed, queue)
        : (answer ? replayOnNews : replayQueue)(this.present, confirmed, queue);
    return this.showing(
      parts,
      confirmed,
      present,
      isRestIntact ? this.list.withoutFirst(queue) : this.list,
    );
  }
}
