import { ABSENT, type Maybe } from './edit.js';

/** Steps through entries without allocating. It starts before the first one. */
export interface Cursor<K, V> {
  /** Moves to the next entry, and tells whether there was one. */
  advance(): boolean;
  readonly key: K;
  readonly value: V;
}

/** Hears of each key on which two maps differ. It returns true to stop the comparison. */
export type OnDifference<K, V> = (key: K, before: Maybe<V>, after: Maybe<V>) => boolean | void;

/** Gives an entry's new value, or `ABSENT` to drop the entry. */
export type Rewrite<K, V> = (value: V, key: K) => Maybe<V>;

/** Gives the value for a key that both maps have. */
export type Resolve<K, V> = (mine: V, theirs: V, key: K) => V;

/** Which keys a set operation keeps: those that only one side has, and those that both have. */
export interface Plan<K, V> {
  readonly mine: boolean;
  readonly theirs: boolean;
  readonly common: boolean;
  /** With it, every common key is visited, and nothing can be skipped for being shared. */
  resolve?(this: void, mine: V, theirs: V, key: K): V;
}

/** What becomes of a key that both sides have. A union takes their value. */
export function resolveBoth<K, V>(plan: Plan<K, V>, mine: V, theirs: V, key: K): Maybe<V> {
  const { resolve } = plan;
  if (resolve) return resolve(mine, theirs, key);
  return !plan.common ? ABSENT : plan.theirs ? theirs : mine;
}
