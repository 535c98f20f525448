// What the server's answer to an edit means for the states that were made from that edit.
import { childOf } from '../changes/children.js';
import { type DeepChange, deepDiff } from '../changes/deep-diff.js';
import { deepPatch } from '../changes/deep-patch.js';
import { merge } from '../changes/merge.js';
import { rebase } from '../changes/rebase.js';
import { sameContent } from '../changes/same-content.js';
import { classify } from '../keys/classify.js';
import { isPlainObject } from '../keys/kinds.js';
import { ABSENT } from '../persistent/structure.js';
import { OTHERS_WIN_BUT_ROWS_GO } from './timeline.js';

/** The two states of a step or an edit, in the order in which a correction meets them. */
export type Ends<T> = readonly [near: T, far: T];

/** Wherever a state has a value of `wrong` that `right` does not, it should have that of `right`. */
export class Correction<T> {
  private constructor(
    private readonly wrong: T,
    private readonly right: T,
    readonly changes: readonly DeepChange[],
  ) {}

  /** Gives `undefined` if there is nothing to correct. */
  static of<T>(wrong: T, right: T): Correction<T> | undefined {
    const changes = deepDiff(wrong, right);
    return changes.length > 0 ? new Correction(wrong, right, changes) : undefined;
  }

  applyTo(state: T): T {
    return merge(this.wrong, this.right, state, OTHERS_WIN_BUT_ROWS_GO).value;
  }

  /** The same change, starting from the corrected state. */
  applyToChange([near, far]: Ends<T>): Ends<T> {
    const corrected = this.applyTo(near);
    return [corrected, rebase(near, far, corrected)];
  }

  /** What is left to correct beyond a change: a place that it overwrote is right from there on. */
  beyond([near, far]: Ends<T>): Correction<T> | undefined {
    return Correction.of(rebase(near, far, this.wrong), rebase(near, far, this.right));
  }

  /** Whether a change may touch a place of this correction. It reads those places only. */
  concerns([near, far]: Ends<T>): boolean {
    return this.changes.some(({ type, path }) => {
      let [a, b]: unknown[] = [near, far];
      const depth = type === 'move' ? path.length - 1 : path.length;
      for (let i = 0; i < depth && !Object.is(a, b) && classify(a) === classify(b); i++) {
        [a, b] = [childOf(a, path[i]), childOf(b, path[i])];
      }
      return !Object.is(a, b);
    });
  }
}

/** The values that the server's state has in place of those that `changes` asked for. */
export function valuesGiven(changes: readonly DeepChange[], server: unknown): DeepChange[] {
  return changes.flatMap((change): DeepChange[] => {
    if (change.type === 'move') return [];
    const { path } = change;
    const parent = path.slice(0, -1).reduce(childOf, server);
    const value = path.length === 0 ? server : childOf(parent, path.at(-1));
    if (value === ABSENT) {
      // A missing row was deleted by someone else, or has got another id, which `map` can follow.
      if (change.type === 'remove' || !isPlainObject(parent) || isPlainObject(change.value))
        return [];
      return [{ type: 'remove', path, previous: change.value }];
    }
    const isAsAsked =
      change.type !== 'remove' &&
      (classify(parent) === 'persistent set' || sameContent(change.value, value, true));
    return isAsAsked ? [] : [{ type: 'add', path, value }];
  });
}

/** What the server made of an edit: `null` if it was rejected, or else the values that it gave. */
export type Answer = readonly DeepChange[] | null;

export function correctionFor<T>([from, to]: Ends<T>, answer: Answer): Correction<T> | undefined {
  return Correction.of(to, answer ? deepPatch(to, answer) : from);
}
