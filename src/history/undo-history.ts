import { refuse } from '../errors.js';
import type { Family } from '../persistent/brand.js';
import { Inspectable } from '../persistent/inspect.js';
import { checkOptions } from '../persistent/options.js';
import { PersistentTreeMap } from '../persistent/tree-map.js';

/** How much an {@link UndoHistory} remembers. */
export interface HistoryOptions {
  /** The most steps that can be undone. The default is no limit. */
  readonly limit?: number;
}

/** How a state joins an {@link UndoHistory}. */
export interface PushOptions {
  /** Consecutive pushes of one group, compared with `Object.is`, are one step. */
  readonly group?: unknown;
}

/**
 * An immutable timeline of states, with a present that moves along it. The states can be anything;
 * persistent maps make each one cheap. In the costs, n is the number of states.
 *
 * @example
 * UndoHistory.of('a').push('b').undo().present; // 'a'
 */
export class UndoHistory<T> extends Inspectable {
  /** The current state. O(1). */
  readonly present: T;
  /** The most steps that can be undone, or `Infinity`. O(1). */
  readonly limit: number;
  /** @internal The states under consecutive numbers. A tree lets both ends be cut in O(log n). */
  readonly states: PersistentTreeMap<number, T>;
  /** @internal How many states come before the present. */
  readonly index: number;
  /** @internal The group of the push that made the present, until the present moves. */
  readonly group: unknown;

  private constructor(
    states: PersistentTreeMap<number, T>,
    index: number,
    limit: number,
    group?: unknown,
  ) {
    super();
    if (limit === undefined) throw new TypeError('Use the static UndoHistory.of(), not new.');
    this.present = states.at(index)![1];
    this.limit = limit;
    this.states = states;
    this.index = index;
    this.group = group;
  }

  /** A history with one state. O(1). */
  static of<T>(this: void, present: T, options: HistoryOptions = {}): UndoHistory<T> {
    checkOptions(options, 'limit');
    const { limit = Infinity } = options;
    return UndoHistory.fromStates([present], 0, limit);
  }

  /** The states that can be undone to, oldest first, in a new array. O(n). */
  get past(): T[] {
    return [...this.states.without(this.index, this.states.size).values()];
  }

  /** The states that can be redone to, the next one first, in a new array. O(n). */
  get future(): T[] {
    return [...this.states.without(0, this.index + 1).values()];
  }

  /** Whether there is a step to undo. O(1). */
  get canUndo(): boolean {
    return this.index > 0;
  }

  /** Whether there is a step to redo. O(1). */
  get canRedo(): boolean {
    return this.index < this.states.size - 1;
  }

  /** Makes `next` the present and drops the future. The present itself is no step. O(log n). */
  push(next: T, options: PushOptions = {}): UndoHistory<T> {
    checkOptions(options, 'group');
    const { group } = options;
    if (Object.is(next, this.present)) return this;
    const continues = group !== undefined && group !== null && Object.is(group, this.group);
    const number = this.presentNumber() + (continues ? 0 : 1);
    const states = this.states.range({ from: number - this.limit, to: number }).set(number, next);
    return new UndoHistory(states, states.size - 1, this.limit, group);
  }

  /** Goes one step back, if there is one. O(log n). */
  undo(): UndoHistory<T> {
    return this.jump(-1);
  }

  /** Goes one step forward, if there is one. O(log n). */
  redo(): UndoHistory<T> {
    return this.jump(1);
  }

  /** Goes forward by `steps`, or back if negative, and stops at either end. O(log n). */
  jump(steps: number): UndoHistory<T> {
    if (!isWhole(steps)) refuse('steps', 'a whole number', steps, RangeError);
    const index = Math.max(0, Math.min(this.states.size - 1, this.index + steps));
    return index === this.index ? this : new UndoHistory(this.states, index, this.limit);
  }

  /** Keeps the present, and forgets the past and the future. O(1). */
  clear(): UndoHistory<T> {
    return this.states.size === 1 ? this : UndoHistory.of(this.present, { limit: this.limit });
  }

  /** The past, the present and the future. `evermap/serialize` keeps more, in less space. O(n). */
  toJSON(): { past: T[]; present: T; future: T[] } {
    return { past: this.past, present: this.present, future: this.future };
  }

  get [Symbol.toStringTag](): string {
    return 'UndoHistory';
  }

  /** @internal */
  get '@@evermap'(): Family {
    return 'history';
  }

  /** @internal Changes the present without making a step. The future stays. */
  amend(present: T): UndoHistory<T> {
    const states = this.states.set(this.presentNumber(), present);
    return states === this.states
      ? this
      : new UndoHistory(states, this.index, this.limit, this.group);
  }

  /** @internal The next push applies the new limit. */
  withLimit(limit: number): UndoHistory<T> {
    return limit === this.limit
      ? this
      : new UndoHistory(this.states, this.index, limit, this.group);
  }

  /** @internal */
  static fromStates<T>(states: readonly T[], index: number, limit: number): UndoHistory<T> {
    if (!isWhole(limit) || limit < 0) {
      refuse('limit', 'a whole number, 0 or more', limit, RangeError);
    }
    return new UndoHistory(PersistentTreeMap.from(states.entries()), index, limit);
  }

  /** @internal */
  private presentNumber(): number {
    return this.states.first()![0] + this.index;
  }
}

function isWhole(value: unknown): boolean {
  return typeof value === 'number' && Math.floor(value) === value;
}
