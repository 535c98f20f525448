import type { Maybe } from './edit.js';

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
