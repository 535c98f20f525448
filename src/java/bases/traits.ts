import { nullGuard } from './null-guard.js';

/** The ways in which Java's maps differ, apart from how they store entries. Views inherit them. */
export interface Traits {
  /** Is there if `null` and `undefined` are refused, as keys and as values. */
  readonly nullGuard?: typeof nullGuard;
  /** Whether an iterator's `next()` and `remove()` throw when the map has changed under it. */
  readonly failFast: boolean;
  /** Where else such a change throws. */
  readonly checks: { readonly [point in Checkpoint]?: true };
}

export type Checkpoint =
  /** After the callback of `compute`, `computeIfAbsent`, `computeIfPresent` or `merge`. */
  | 'afterCompute'
  /** After the last callback of the map's `forEach` or `replaceAll`. */
  | 'afterWalk'
  /** After the last callback of the `forEach` of its keys, values or entries. */
  | 'afterViewWalk'
  /** In a `next()` that would otherwise throw `NoSuchElementException`. */
  | 'pastEnd';

export const HASHED: Traits = {
  failFast: true,
  checks: { afterCompute: true, afterWalk: true, afterViewWalk: true, pastEnd: true },
};

export const SORTED: Traits = {
  failFast: true,
  checks: { afterCompute: true, afterWalk: true },
};

export const NULL_FREE: Traits = {
  nullGuard,
  failFast: true,
  checks: { afterCompute: true, afterWalk: true, pastEnd: true },
};

/** For the maps that, in Java, keep the default `compute` and `merge` of the `Map` interface. */
export const PLAIN: Traits = {
  failFast: true,
  checks: { afterWalk: true, pastEnd: true },
};

export const CONCURRENT: Traits = { nullGuard, failFast: false, checks: {} };
export const TOLERANT: Traits = { failFast: false, checks: {} };
