import { refuse } from '../errors.js';
import { isNull } from '../keys/kinds.js';
import type { Family } from '../persistent/brand.js';
import { Inspectable } from '../persistent/inspect.js';
import { checkOptions } from '../persistent/options.js';
import { PersistentTreeMap } from '../persistent/tree-map.js';
import { checkLimit, checkParts, type HistoryParts, isWhole } from './parts.js';
import { absorbAt, cut, rebaseStep, type Timeline, travel } from './timeline.js';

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

/** It is frozen, which keeps Redux Toolkit's immutability check out of whatever names the group. */
type OpenGroup = Readonly<{ name: unknown }>;

/**
 * An immutable timeline of states, with a present that moves along it. The states can be anything;
 * persistent maps make each one cheap. In the costs, n is the number of states, and s is the size
 * of a step: the entries and fields that it changed.
 *
 * @example
 * UndoHistory.of('a').push('b').undo().present; // 'a'
 */
export class UndoHistory<T> extends Inspectable {
  /** The current state. O(1). */
  readonly present: T;
  /** The most steps that can be undone, or `Infinity`. O(1). */
  readonly limit: number;
  /** @internal */
  readonly states: Timeline<T>['states'];
  /** @internal */
  readonly seams: Timeline<T>['seams'];
  /** @internal How many states come before the present. */
  readonly index: number;
  /** @internal The group of the push that made the present, until the present moves. */
  readonly group: OpenGroup | undefined;

  private constructor(timeline: Timeline<T>, index: number, limit: number, group?: OpenGroup) {
    super();
    if (limit === undefined) throw new TypeError('Use the static UndoHistory.of(), not new.');
    this.present = timeline.states.at(index)![1];
    this.limit = limit;
    this.states = timeline.states;
    this.seams = timeline.seams;
    this.index = index;
    this.group = group;
  }

  /** A history with one state. O(1). */
  static of<T>(this: void, present: T, options: HistoryOptions = {}): UndoHistory<T> {
    checkOptions(options, 'limit');
    const { limit = Infinity } = options;
    return UndoHistory.fromStates([present], 0, limit);
  }

  /** The states that `jump` would go back to, oldest first, in a new array. O(n), plus that jump. */
  get past(): T[] {
    const { states } = this.jump(-Infinity);
    return [...states.without(this.index, states.size).values()];
  }

  /** The states that `jump` would go on to, the next first, in a new array. O(n), plus that jump. */
  get future(): T[] {
    const { states } = this.jump(Infinity);
    return [...states.without(0, this.index + 1).values()];
  }

  /** Whether there is a step to undo. O(1). */
  get canUndo(): boolean {
    return this.index > 0;
  }

  /** Whether there is a step to redo. O(1). */
  get canRedo(): boolean {
    return this.index < this.states.size - 1;
  }

  /**
   * Makes `next` the present and drops the future. The present itself is no step. O(log n), and
   * O(s) more for a group that goes on after an outside change.
   */
  push(next: T, options: PushOptions = {}): UndoHistory<T> {
    checkOptions(options, 'group');
    if (Object.is(next, this.present)) return this;
    const name = options.group;
    const now = this.presentNumber();
    const continues = this.group !== undefined && Object.is(name, this.group.name);
    const number = continues ? now : now + 1;
    const kept = cut(continues ? rebaseStep(this, now, -1) : this, number - this.limit, number);
    const states = kept.states.set(number, next);
    const group = continues ? this.group : openGroup(name);
    return new UndoHistory({ states, seams: kept.seams }, states.size - 1, this.limit, group);
  }

  /**
   * Takes in a change from outside, such as a server's. It is no step, keeps the future and the open
   * group, and every later undo and redo leaves it in place. O(log n).
   *
   * @example
   * const history = UndoHistory.of({ mine: 0, theirs: 0 }).push({ mine: 1, theirs: 0 });
   * history.absorb({ mine: 1, theirs: 5 }).undo().present; // { mine: 0, theirs: 5 }
   */
  absorb(next: T): UndoHistory<T> {
    if (Object.is(next, this.present)) return this;
    const timeline = absorbAt(this, this.presentNumber(), next);
    return new UndoHistory(timeline, this.index, this.limit, this.group);
  }

  /**
   * Changes the present state alone, so that moving away leaves the change behind. It is no step,
   * and keeps the future and the open group. O(log n), and O(s) more after an outside change.
   *
   * @example
   * UndoHistory.of('a').push('b').amend('B').undo().redo().present; // 'B'
   */
  amend(next: T): UndoHistory<T> {
    if (Object.is(next, this.present)) return this;
    const now = this.presentNumber();
    const { states, seams } = rebaseStep(rebaseStep(this, now, -1), now, 1);
    const timeline = { states: states.set(now, next), seams };
    return new UndoHistory(timeline, this.index, this.limit, this.group);
  }

  /** Closes the open group, if there is one, so that the next push starts a step. O(log n). */
  endGroup(): UndoHistory<T> {
    return this.group ? new UndoHistory<T>(this, this.index, this.limit) : this;
  }

  /** Goes one step back, if there is one. O(log n), and O(s) more after an outside change. */
  undo(): UndoHistory<T> {
    return this.jump(-1);
  }

  /** Goes one step forward, if there is one. O(log n), and O(s) more after an outside change. */
  redo(): UndoHistory<T> {
    return this.jump(1);
  }

  /**
   * Goes forward by `steps`, or back if negative, and stops at either end. O(log n), and O(s) more
   * for each step that an outside change has to be carried over.
   */
  jump(steps: number): UndoHistory<T> {
    if (!isWhole(steps)) refuse('steps', 'a whole number', steps, RangeError);
    const index = Math.max(0, Math.min(this.states.size - 1, this.index + steps));
    if (index === this.index) return this;
    const timeline =
      this.seams.size === 0 ? this : travel<T>(this, this.presentNumber(), index - this.index);
    return new UndoHistory(timeline, index, this.limit);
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

  /** @internal The next push applies the new limit. */
  withLimit(limit: number): UndoHistory<T> {
    return limit === this.limit ? this : new UndoHistory<T>(this, this.index, limit, this.group);
  }

  /** @internal */
  static fromStates<T>(states: readonly T[], index: number, limit: number): UndoHistory<T> {
    checkLimit(limit);
    const tree = PersistentTreeMap.from(states.entries());
    return new UndoHistory<T>({ states: tree, seams: PersistentTreeMap.empty() }, index, limit);
  }

  /** @internal Puts together what `partsOf` gave, or throws if the parts do not fit. O(log n). */
  static fromParts<T>(parts: HistoryParts<T>): UndoHistory<T> {
    checkParts(parts);
    return new UndoHistory(parts, parts.index, parts.limit);
  }

  /** @internal */
  private presentNumber(): number {
    return this.states.first()![0] + this.index;
  }
}

function openGroup(name: unknown): OpenGroup | undefined {
  return isNull(name) ? undefined : Object.freeze({ name });
}
