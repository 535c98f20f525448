// An `Optimistic` as persistent maps and plain data, which is how it is saved.
import type { DeepChange } from '../../changes/deep-diff.js';
import { refuse } from '../../errors.js';
import {
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentTreeMap,
} from '../../persistent/index.js';
import { NONE } from '../cached.js';
import { checkLimit } from '../parts.js';
import type { Queue } from './queue.js';
import type { Stacks } from './stacks.js';

/** What the server made of an edit: `null` if it was rejected, or else the values that it gave. */
export type Verdict = readonly DeepChange[] | null;

export interface Replacement {
  readonly temporary: string | number;
  readonly id: string | number;
}

/** What the server said beyond a plain yes. */
export type Answer = { readonly edit: string; readonly verdict: Verdict } | Replacement;

/** What all tabs have in common. */
export interface Shared<T> {
  confirmed: T;
  /** `confirmed`, with the edits of `queue` made on it. */
  present: T;
  queue: Queue<T>;
  /** The latest answers, numbered from 1 without a gap, so that a tab can tell which it has missed. */
  answers: PersistentTreeMap<number, Answer>;
  /** The changes of the last edit that was confirmed, in which a temporary id may still be. */
  lastAccepted: DeepChange[];
}

/** Those of an `Optimistic` never change. An operation changes a `draftOf` them. */
export interface OptimisticParts<T> extends Shared<T>, Stacks<T> {
  /** How many edits this tab has made. */
  serial: number;
}

export const ANSWERS_KEPT = 100;
/** One paste or one batch of drafts gets many ids at once, and most of them bring a second answer. */
const KEPT_WITH_IDS = 2000;

export function initialParts<T>(confirmed: T, limit: number): OptimisticParts<T> {
  checkLimit(limit);
  const none = PersistentTreeMap.empty<number, never>();
  return {
    confirmed,
    present: confirmed,
    queue: PersistentLinkedMap.empty(),
    answers: none,
    lastAccepted: NONE,
    past: none,
    future: none,
    stepKeys: PersistentHashMap.empty(),
    clock: 0,
    limit,
    conflicts: NONE,
    serial: 0,
  };
}

/** A spread takes several times as long, and that shows in every edit. */
export function draftOf<T>(
  stacks: OptimisticParts<T>,
  shared: Shared<T> = stacks,
): OptimisticParts<T> {
  const { confirmed, present, queue, answers, lastAccepted } = shared;
  const { past, future, stepKeys, clock, limit, conflicts, serial } = stacks;
  return {
    confirmed,
    present,
    queue,
    answers,
    lastAccepted,
    past,
    future,
    stepKeys,
    clock,
    limit,
    conflicts,
    serial,
  };
}

export function countOfAnswers({ answers }: Shared<unknown>): number {
  return answers.last()?.[0] ?? 0;
}

export function addAnswer(draft: Shared<unknown>, answer: Answer): void {
  const number = countOfAnswers(draft) + 1;
  const answers = draft.answers.set(number, answer);
  const latest = answers.slice(-ANSWERS_KEPT);
  const hasIds = answers !== latest && latest.some((each) => 'temporary' in each);
  draft.answers = hasIds ? answers.slice(-KEPT_WITH_IDS) : latest;
}

/** Checks that each part is of its kind. O(1). */
export function checkOptimisticParts(parts: OptimisticParts<unknown>): void {
  const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
  for (const [name, part] of Object.entries(initialParts(undefined, parts.limit))) {
    const given = parts[name as keyof typeof parts];
    if (part === undefined || kindOf(given) === kindOf(part)) continue;
    refuse(`${name} of an Optimistic`, `of the kind ${kindOf(part)}`, given);
  }
}
