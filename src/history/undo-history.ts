import type { ChangePath } from '../changes/deep-diff.js';
import { checkFunction, checkOptions } from '../errors.js';
import type { Family } from '../keys/classify.js';
import { PersistentTreeMap } from '../persistent/index.js';
import { Inspectable } from '../persistent/structure.js';
import { cachedArray, frozen, NONE } from './cached.js';
import { mapTimeline, stateMapper } from './map-states.js';
import { checkLimit, checkParts, checkSteps, type HistoryParts } from './parts.js';
import {
  continues,
  type Labels,
  listOfSteps,
  type OpenGroup,
  openGroup,
  type PushOptions,
  type StepInfo,
  type StepList,
  withInfo,
} from './step-info.js';
import { absorbAt, cut, edited, extendStep, type Timeline, travel } from './timeline.js';

/** How much an {@link UndoHistory} remembers. */
export interface HistoryOptions {
  /** The most steps that can be undone. The default is no limit. */
  readonly limit?: number;
}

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
  /**
   * The paths that the last undo or redo left alone because of an outside change. It is empty if
   * there were none, and after the next `push`. O(1).
   */
  readonly conflicts: ChangePath[];
  /** @internal */
  readonly states: Timeline<T>['states'];
  /** @internal */
  readonly seams: Timeline<T>['seams'];
  /** @internal */
  readonly steps: Timeline<T>['steps'];
  /** @internal */
  readonly ownsRows: boolean;
  /** @internal */
  readonly lineage: object;
  /** @internal How many states come before the present. */
  readonly index: number;
  /** @internal The group of the push that made the present, until the present moves. */
  readonly group: OpenGroup | undefined;

  private constructor(
    timeline: Timeline<T>,
    index: number,
    limit: number,
    group?: OpenGroup,
    conflicts: readonly ChangePath[] = NONE,
  ) {
    super();
    if (limit === undefined) throw new TypeError('Use the static UndoHistory.of(), not new.');
    this.present = timeline.states.at(index)![1];
    this.limit = limit;
    this.conflicts = conflicts.length > 0 ? frozen(conflicts) : NONE;
    this.states = timeline.states;
    this.seams = timeline.seams;
    this.steps = timeline.steps;
    this.ownsRows = timeline.ownsRows;
    this.lineage = timeline.lineage;
    this.index = index;
    this.group = group;
  }

  /** A history with one state. O(1). */
  static of<T>(this: void, present: T, options: HistoryOptions = {}): UndoHistory<T> {
    checkOptions(options, 'limit');
    const { limit = Infinity } = options;
    return UndoHistory.fromStates([present], 0, limit);
  }

  /**
   * The states that `jump` would go back to, oldest first. Each read gives the same array, unless you
   * have changed it. O(n), plus that jump on the first read.
   */
  get past(): T[] {
    return pastOf(this) as T[];
  }

  /** The states that `jump` would go on to, the next first. Like `past`, it is O(n). */
  get future(): T[] {
    return futureOf(this) as T[];
  }

  /**
   * The labels of the steps, in a frozen object that keeps its reference for as long as they stay
   * the same. O(n log n) on the first read.
   *
   * @example
   * UndoHistory.of(0).push(1, { label: 'Add' }).push(2).labels.past; // ['Add', undefined]
   */
  get labels(): Labels {
    return listOfSteps('label', this, this.lineage, () => listSteps(this));
  }

  /**
   * The `meta` of the steps, as `labels` has their labels. O(n log n) on the first read.
   *
   * @example
   * UndoHistory.of(0).push(1, { meta: ['a'] }).metadata.past; // [['a']]
   */
  get metadata(): StepList<unknown> {
    return listOfSteps('meta', this, this.lineage, () => listSteps(this));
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
   * Makes `next` the present and drops the future. Pushing the current state does nothing. O(log n),
   * and O(s) more for a group that goes on after an outside change.
   */
  push(next: T, options: PushOptions = {}): UndoHistory<T> {
    checkOptions(options, 'group', 'label', 'atomic', 'meta');
    if (Object.is(next, this.present)) return this;
    const now = this.presentNumber();
    const isInGroup = continues(this.group, options);
    // A step does not take the number of one that it drops, so that saving can tell the two apart.
    const number = isInGroup ? now : (this.canRedo ? this.states.last()![0] : now) + 1;
    const kept = cut(isInGroup ? extendStep(this, now, -1, next) : this, 0, this.index + 1);
    const states = kept.states.set(number, next);
    const info = states.size > 1 && withInfo(kept.steps.get(number), options);
    const steps = info ? kept.steps.set(number, info) : kept.steps;
    const timeline = cut(edited(kept, { states, steps }), states.size - 1 - this.limit, Infinity);
    const group = isInGroup ? this.group : openGroup(options.group);
    return new UndoHistory(timeline, timeline.states.size - 1, this.limit, group);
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
    return this.withTimeline(absorbAt(this, this.presentNumber(), next));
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
    const timeline = extendStep(extendStep(this, now, -1, next), now, 1, next);
    return this.withTimeline(edited(timeline, { states: timeline.states.set(now, next) }));
  }

  /**
   * Changes every state, as a migration to a new schema does. The results share structure again, and
   * outside changes stay outside. `change` is called O(n) times, from the present outwards.
   *
   * @example
   * UndoHistory.of(1).push(2).map((n) => ({ count: n })).undo().present; // { count: 1 }
   */
  map<U>(change: (state: T) => U): UndoHistory<U> {
    checkFunction(change);
    const timeline = mapTimeline(this, this.presentNumber(), stateMapper(change));
    return timeline
      ? this.withTimeline(timeline)
      : (this as UndoHistory<unknown> as UndoHistory<U>);
  }

  /** Closes the open group, if there is one, so that the next push starts a step. O(log n). */
  endGroup(): UndoHistory<T> {
    if (!this.group) return this;
    return new UndoHistory<T>(this, this.index, this.limit, undefined, this.conflicts);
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
    checkSteps(steps);
    const index = Math.max(0, Math.min(this.states.size - 1, this.index + steps));
    if (index === this.index) return this;
    if (this.seams.size === 0) return new UndoHistory<T>(this, index, this.limit);
    const { timeline, conflicts } = travel(this, this.presentNumber(), this.states.at(index)![0]);
    return new UndoHistory<T>(timeline, index, this.limit, undefined, conflicts);
  }

  /** Keeps the present, and forgets the past and the future. O(log n). */
  clear(): UndoHistory<T> {
    if (this.states.size === 1) return this;
    return new UndoHistory(cut(this, this.index, this.index + 1), 0, this.limit);
  }

  /** The past, the present and the future. `evermap/serialize` keeps more, in less space. O(n). */
  toJSON(): { past: T[]; present: T; future: T[] } {
    return { past: this.past, present: this.present, future: this.future };
  }

  get [Symbol.toStringTag](): string {
    return 'UndoHistory';
  }

  // Stryker disable next-line StringLiteral: it fails on the quoted name of a getter
  /** @internal */
  get '@@evermap'(): Family {
    return 'history';
  }

  /** @internal The next push applies the new limit. */
  withLimit(limit: number): UndoHistory<T> {
    if (limit === this.limit) return this;
    return new UndoHistory<T>(this, this.index, limit, this.group, this.conflicts);
  }

  /** @internal The open group and the conflicts stay. */
  private withTimeline<U>(timeline: Timeline<U>): UndoHistory<U> {
    return new UndoHistory(timeline, this.index, this.limit, this.group, this.conflicts);
  }

  /** @internal */
  presentNumber(): number {
    return this.states.at(this.index)![0];
  }

  /** @internal */
  static fromStates<T>(states: readonly T[], index: number, limit: number): UndoHistory<T> {
    checkLimit(limit);
    return new UndoHistory(
      timelineOf({ states: PersistentTreeMap.from(states.entries()) }),
      index,
      limit,
    );
  }

  /** @internal Puts together what `partsOf` gave, or throws if the parts do not fit. O(log n). */
  static fromParts<T>(parts: HistoryParts<T>): UndoHistory<T> {
    checkParts(parts);
    return new UndoHistory(timelineOf(parts), parts.index, parts.limit, undefined, parts.conflicts);
  }
}

function timelineOf<T>(parts: Partial<Timeline<T>> & Pick<Timeline<T>, 'states'>): Timeline<T> {
  const none = PersistentTreeMap.empty<number, never>();
  const { states, seams = none, steps = none, ownsRows = false } = parts;
  return { states, seams, steps, ownsRows, lineage: Object.freeze({}) };
}

function listSteps({ states, steps, index }: UndoHistory<unknown>): StepList<StepInfo | undefined> {
  const all = Array.from(states.keys(), (number) => steps.get(number));
  return { past: all.slice(1, index + 1), future: all.slice(index + 1) };
}

const pastOf = /*#__PURE__*/ cachedArray((history: UndoHistory<unknown>) => {
  const { states } = history.jump(-Infinity);
  return [...states.without(history.index, states.size).values()];
});

const futureOf = /*#__PURE__*/ cachedArray((history: UndoHistory<unknown>) => {
  const { states } = history.jump(Infinity);
  return [...states.without(0, history.index + 1).values()];
});
