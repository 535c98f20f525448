import { ABSENT, type Maybe } from '../core/edit.js';
import { refuse } from '../errors.js';

/** What happened to one key between two versions, as plain data. */
export type Change<K, V> =
  | { readonly type: 'add'; readonly key: K; readonly value: V }
  | { readonly type: 'remove'; readonly key: K; readonly previous: V }
  | { readonly type: 'update'; readonly key: K; readonly previous: V; readonly value: V };

export function changeOf<K, V>(key: K, previous: Maybe<V>, value: Maybe<V>): Change<K, V> {
  if (previous === ABSENT) return { type: 'add', key, value: value as V };
  if (value === ABSENT) return { type: 'remove', key, previous };
  return { type: 'update', key, previous, value };
}

/** The value that a change leaves behind. Throws if the argument is not a valid change. */
export function outcomeOf<K, V>(change: Change<K, V>): Maybe<V> {
  const { path } = (change ?? {}) as { path?: unknown };
  if (path && !('key' in change)) refuse('change', "one of a map's diff, not of deepDiff", change);
  if (change?.type === 'remove') return ABSENT;
  if (change?.type === 'add' || change?.type === 'update') return change.value;
  refuse('change', "of type 'add', 'remove' or 'update'", change);
}
