// Converts between the steps of an `Optimistic` and an `UndoHistory`.
import { PersistentTreeMap } from '../../persistent/index.js';
import { frozen } from '../cached.js';
import { type HistoryParts, partsOf } from '../parts.js';
import { infoOf, type StepInfo } from '../step-info.js';
import { DIRECTIONS, type Seam } from '../timeline.js';
import { initialParts, type OptimisticParts } from './parts.js';
import { type Stack, visibleIn } from './stacks.js';
import { type Step, takeBack } from './step.js';

/** The present of the history counts as confirmed. */
export function partsOfHistory<T>(history: HistoryParts<T>): OptimisticParts<T> {
  const { states, seams, steps, index, limit, conflicts = [] } = partsOf(history);
  const list = [...states];
  /** The step that leads to the state at `far`, from its neighbour at `near`. */
  const stepTo = (far: number, near: number): Step<T> => {
    const [number, before] = list[far]!;
    const { from: after, ...known } = seams.get(number) ?? { from: list[near]![1] };
    return { ...steps?.get(list[Math.max(far, near)]![0]), ...known, effects: [{ before, after }] };
  };
  const stackOf = (length: number, stepAt: (i: number) => Step<T>): Stack<T> =>
    PersistentTreeMap.from(Array.from({ length }, (_, i) => [i + 1, stepAt(i)] as const));
  const last = list.length - 1;
  return {
    ...initialParts(list[index]![1], limit),
    past: stackOf(index, (i) => stepTo(i, i + 1)),
    future: stackOf(last - index, (i) => stepTo(last - i, last - i - 1)),
    clock: last,
    conflicts: frozen(conflicts),
  };
}

/** A history whose undo and redo give what those of the `Optimistic` would. Every step has a seam. */
export function historyOfParts<T>(parts: OptimisticParts<T>): HistoryParts<T> {
  const { present, limit, conflicts } = parts;
  const { length: index } = visibleIn(parts.past);
  const states: [number, T][] = [[index, present]];
  const seams: [number, Seam<T>][] = [];
  const steps: [number, StepInfo][] = [];
  for (const direction of DIRECTIONS) {
    let [number, state] = [index, present];
    for (const step of visibleIn(direction < 0 ? parts.past : parts.future).reverse()) {
      const { value } = takeBack(step, direction, state);
      // A history has one pair of states for a step, so a group is taken back now.
      const { before, after } =
        step.effects.length === 1 ? step.effects[0]! : { before: value, after: state };
      const { held, conflicts: known } = step;
      const info = infoOf(step);
      if (info) steps.push([direction < 0 ? number : number + 1, info]);
      [number, state] = [number + direction, value];
      states.push([number, before]);
      seams.push([
        number,
        { from: after, ...(held && { held }), ...(known && { conflicts: known }) },
      ]);
    }
  }
  return {
    states: PersistentTreeMap.from(states),
    seams: PersistentTreeMap.from(seams),
    steps: PersistentTreeMap.from(steps),
    ownsRows: true,
    index,
    // A new limit applies from the next edit on.
    limit: Math.max(limit, states.length - 1),
    conflicts,
  };
}
