// An `Optimistic` as a history, persistent maps and plain data, which is how it is saved.
import { refuse } from '../errors.js';
import { classify } from '../keys/classify.js';
import type { PersistentLinkedMap } from '../persistent/linked/map.js';
import type { Answer } from './correction.js';
import type { Queue } from './queue.js';
import type { UndoHistory } from './undo-history.js';

export interface OptimisticParts<T> {
  readonly confirmed: T;
  /** Its present is `confirmed` with the edits of `queue` made on it. */
  readonly history: UndoHistory<T>;
  readonly queue: Queue<T>;
  /** How many edits have been made. A step has the number of its first, so no number is used twice. */
  readonly serial: number;
  /** The highest number of a state that an answered edit led to. */
  readonly answered: number;
  /** The last answers that changed or rejected an edit, by its id, for other tabs to learn from. */
  readonly answers: PersistentLinkedMap<string, Answer>;
}

/** The parts of an `Optimistic` of any copy of the package. O(1). */
export function optimisticPartsOf<T>(value: OptimisticParts<T>): OptimisticParts<T> {
  const { confirmed, history, queue, serial, answered, answers } = value;
  return { confirmed, history, queue, serial, answered, answers };
}

export function checkOptimisticParts(parts: OptimisticParts<unknown>): void {
  const { history, serial } = parts;
  if (classify(history) !== 'history') refuse('history of an Optimistic', 'a history', history);
  for (const name of ['queue', 'answers'] as const) {
    if (parts[name]?.[Symbol.toStringTag] === 'PersistentLinkedMap') continue;
    refuse(`${name} of an Optimistic`, 'a linked map', parts[name]);
  }
  if (!Number.isSafeInteger(parts.answered)) {
    refuse('last answered state of an Optimistic', 'a whole number', parts.answered);
  }
  const [last] = history.states.last()!;
  if (!Number.isSafeInteger(serial) || serial < last) {
    refuse('count of edits of an Optimistic', `a whole number, ${last} or more`, serial);
  }
}
