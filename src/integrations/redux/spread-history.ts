// `{ ...history, past, present, future }` is the usual way to edit a history in redux-undo, and
// redux-persist spreads slices too. Such a copy is a plain object with the history's own fields.
import { refuse } from '../../errors.js';
import { type HistoryParts, partsOf } from '../../history/parts.js';
import { UndoHistory } from '../../history/undo-history.js';
import { isPlainObject } from '../../keys/kinds.js';
import { isMap, sizeOf } from '../../persistent/brand.js';

type Fields = Record<string, unknown>;

/** What a user may set on a copy. The last is redux-undo's note of its present. */
const SETTABLE = ['past', 'present', 'future', '_latestUnfiltered'];

/** Whether `value` is a spread copy of a history, or what JSON made of one. */
export function isSpreadHistory(value: unknown): value is Fields {
  if (!isPlainObject(value)) return false;
  const hasFields = 'present' in value && 'index' in value && 'limit' in value;
  return hasFields && (isMap(value.states) || holdsPair(value.states, value.index));
}

function holdsPair(list: unknown, index: unknown): boolean {
  const pair: unknown = Array.isArray(list) && list[index as number];
  return Array.isArray(pair) && pair.length === 2 && typeof pair[0] === 'number';
}

/** The names in a spread copy that mean nothing to a history. */
export function foreignFields(copy: Fields): string[] {
  const sample = UndoHistory.of(null);
  return Object.keys(copy).filter(
    (name) => !SETTABLE.includes(name) && !Object.hasOwn(sample, name),
  );
}

/** The history that was spread, with the `past`, `present` and `future` that the copy has now. */
export function reviveHistory(copy: Fields): UndoHistory<unknown> {
  const { past, present, future, limit } = copy;
  if (past === undefined && future === undefined) return originalOf(copy).amend(present);
  const listOf = (name: 'past' | 'future'): unknown[] => {
    const list = copy[name] === undefined ? originalOf(copy)[name] : copy[name];
    return Array.isArray(list) ? list : refuse(`${name} of a history`, 'an array of states', list);
  };
  const history = historyOfLists(
    listOf('past'),
    present,
    listOf('future'),
    Number(limit ?? Infinity),
  );
  const hasSteps = isMap(copy.steps) && sizeOf(copy.steps) > 0;
  return hasSteps ? withStepsOf(originalOf(copy), history) : history;
}

/**
 * Keeps the label and `atomic` of each step that is still there: all of a list that has kept its
 * length, as under `past.map(change)`, and otherwise those whose far state has kept its place.
 */
function withStepsOf(
  old: UndoHistory<unknown>,
  history: UndoHistory<unknown>,
): UndoHistory<unknown> {
  const shift = old.index - history.index;
  const isKept = (list: unknown[], oldList: unknown[], at: number): boolean =>
    list.length === oldList.length ||
    (at < list.length && at >= -list.length && Object.is(list.at(at), oldList.at(at)));
  const [past, oldPast, future, oldFuture] = [history.past, old.past, history.future, old.future];
  const steps = history.steps.toBuilder();
  for (const [number, step] of old.steps) {
    const target = old.states.indexOf(number);
    const at = target - old.index - 1;
    if (at < 0 ? isKept(past, oldPast, at) : isKept(future, oldFuture, at))
      steps.set(target - shift, step);
  }
  return UndoHistory.fromParts({ ...partsOf(history), steps: steps.build() });
}

/** If there are more steps than the limit, they all stay until `undoable` adds the next. */
export function historyOfLists<T>(
  past: T[],
  present: T,
  future: T[],
  limit: number,
): UndoHistory<T> {
  const states = [...past, present, ...future];
  return UndoHistory.fromStates(states, past.length, Math.max(limit, states.length - 1));
}

function originalOf(copy: Fields): UndoHistory<unknown> {
  if (isMap(copy.states)) {
    return UndoHistory.fromParts(partsOf(copy as unknown as HistoryParts<unknown>));
  }
  throw new TypeError(
    'A history was spread into a plain object and then saved as JSON, which does not keep its ' +
      'steps. Use its `present` field as the state.',
  );
}
