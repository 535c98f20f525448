// All that reviving knows about the internal fields of a history and of an `Optimistic`.
//
// `{ ...history, past, present, future }` is the usual way to edit a history in redux-undo, and
// redux-persist spreads slices too. Such a copy is a plain object with those internal fields.
import { refuse } from '../../../errors.js';
import {
  type AnyHistory,
  type Optimistic,
  savedPartsOf,
  UndoHistory,
} from '../../../history/index.js';
import { type Fields, isPlainObject } from '../../../keys/kinds.js';
import { isMap, sizeOf } from '../../../persistent/structure.js';
import { historyOfLists } from './json.js';

/** What a user may set on the copy of a history. The last is redux-undo's note of its present. */
const SETTABLE = ['past', 'present', 'future', '_latestUnfiltered'];
/** The fields of an `Optimistic`: today, and in the copies that were saved in format 3. */
const OPTIMISTIC_FIELDS = [
  ['present', 'confirmed', 'saved', 'group'],
  ['present', 'confirmed', 'history', 'queue', 'serial', 'answered', 'answers'],
];

export function limitOf(value: AnyHistory): number {
  return ('confirmed' in value ? value.history : value).limit;
}

/** The present and the undo steps of an `Optimistic` that has no pending edits. */
export function historyOf<S>({ history }: Optimistic<S>): UndoHistory<S> {
  return withParts(history, { ownsRows: false });
}

function withParts<S>(history: object, parts?: object): UndoHistory<S> {
  return UndoHistory.fromParts({ ...savedPartsOf(history), ...parts } as never);
}

/** Whether `value` is a spread copy of an `Optimistic`, or what JSON made of such a copy. */
export function isSpreadOptimistic(value: unknown): value is Fields {
  return isPlainObject(value) && fieldsOfCopy(value) !== undefined;
}

export function fieldsOfCopy(copy: Fields): string[] | undefined {
  // JSON drops a `group` that is `undefined`, and a state may have fields of the other names.
  if ('saved' in copy && !(isPlainObject(copy.saved) && 'answers' in copy.saved)) return undefined;
  return OPTIMISTIC_FIELDS.find((names) => names.every((name) => name in copy || name === 'group'));
}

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
export function historyOfCopy(copy: Fields): UndoHistory<unknown> {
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
  return withParts(history, { steps: steps.build() });
}

function originalOf(copy: Fields): UndoHistory<unknown> {
  if (isMap(copy.states)) {
    return withParts(copy);
  }
  throw new TypeError(
    'A history was spread into a plain object and then saved as JSON, which does not keep its ' +
      'steps. Use its `present` field as the state.',
  );
}
