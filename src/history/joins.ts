// How two versions of a history or an `Optimistic` join: at loading, and between tabs. The data is
// merged, and the undo steps never are: the result always has the steps of one side.
import { rebase } from '../changes/rebase.js';
import { classify } from '../keys/classify.js';
import type { Optimistic } from './optimistic/optimistic.js';
import { ANSWERS_KEPT, countOfAnswers } from './optimistic/parts.js';
import type { UndoHistory } from './undo-history.js';

export interface Joins<H = unknown> {
  /** What was done while loading, between `base` and `local`, is done again after the saved steps. */
  load(base: H, local: H, saved: H): H;
  /** `local`, with what another tab has done to the data since `base`. */
  takeIn(base: H, local: H, theirs: H): H;
  /** Two tabs have each started one in the same place. */
  unite(local: H, theirs: H): H;
  /** The steps of `older`, with the data of `newer`. */
  catchUp(older: H, newer: H): H;
  /** Whether the user has added, moved or rewritten steps between the two. */
  hasOtherSteps(base: H, local: H): boolean;
  /** Whether `older` has to catch up soon, or it will not be able to. */
  isFallingBehind(older: H, newer: H): boolean;
}

/** The joins of a history or an `Optimistic`, if all the values are of that one kind. */
export function joinsOf(value: unknown, ...others: unknown[]): Joins | undefined {
  const kind = classify(value);
  if (others.some((other) => classify(other) !== kind)) return undefined;
  return kind === 'history' ? history : kind === 'optimistic' ? optimistic : undefined;
}

const history: Joins<UndoHistory<unknown>> = {
  load(base, local, saved) {
    let from = local.jump(Math.min(0, base.index - local.index));
    let result = saved.absorb(rebase(base.present, from.present, saved.present));
    while (from.index < local.index) {
      const to = from.redo();
      const next = rebase(from.present, to.present, result.present);
      result = result.push(next, to.steps.get(to.presentNumber()));
      from = to;
    }
    return result;
  },
  takeIn: (base, local, theirs) =>
    local.absorb(rebase(base.present, local.present, theirs.present)),
  unite: (local) => local,
  catchUp: (older, newer) => older.absorb(newer.present),
  hasOtherSteps(base, local) {
    const now = local.presentNumber();
    if (now !== base.presentNumber() || local.states.size !== base.states.size) return true;
    const [previous] = local.states.lower(now) ?? [];
    // An outside change leaves a seam, where a push in an open group leaves none.
    const hasGrown =
      local.group && !local.seams.has(previous ?? now) && local.present !== base.present;
    return Boolean(hasGrown) || base.states.diff(local.states).some(({ key }) => key !== now);
  },
  isFallingBehind: () => false,
};

const optimistic: Joins<Optimistic<unknown>> = {
  load: /*#__PURE__*/ ofOneRelease((base, local, saved) => saved.replay(base, local)),
  takeIn: /*#__PURE__*/ ofOneRelease((base, local, theirs) => local.takeIn(base, theirs)),
  // The pending edits of both have yet to be sent.
  unite: /*#__PURE__*/ ofOneRelease((local, theirs) =>
    theirs.replay(constructorOf(theirs).of(local.confirmed), local),
  ),
  // A version that was read from a log has no index of its queue yet.
  catchUp: /*#__PURE__*/ ofOneRelease((older, newer) =>
    older.takeIn(older, newer, {
      ...older.indexes,
      queue: newer.indexes?.queue,
      edits: newer.indexes?.edits,
    }),
  ),
  hasOtherSteps: (base, local) =>
    (base.parts?.clock ?? base.serial) !== (local.parts?.clock ?? local.serial),
  isFallingBehind: /*#__PURE__*/ ofOneRelease(
    (older, newer) =>
      !!older.parts &&
      countOfAnswers(newer.parts) - countOfAnswers(older.parts) >= ANSWERS_KEPT / 2,
  ),
};

/** An import would put the class into the bundle of every store. */
function constructorOf(doc: Optimistic<unknown>): typeof Optimistic {
  return doc.constructor as typeof Optimistic;
}

/** A store may hold an `Optimistic` of an earlier copy of the package, which is converted where it meets one of this. */
function ofOneRelease<Result>(
  join: (...docs: Docs) => Result,
): (...docs: Optimistic<unknown>[]) => Result {
  return (...docs) => {
    const recent = docs.find((doc) => doc.saved);
    return join(
      ...((recent ? docs.map((doc) => constructorOf(recent).upgraded(doc)) : docs) as Docs),
    );
  };
}

type Docs = [Optimistic<unknown>, Optimistic<unknown>, Optimistic<unknown>];
