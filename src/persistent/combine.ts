// Runs of writes, and the set operations as plans for the core.
import type { Plan, Resolve } from '../core/visit.js';
import { checkIterable } from '../errors.js';
import { type Change, outcomeOf } from './change.js';
import type { PersistentMap } from './map.js';
import { type Pair, readSource } from './source.js';

export type { Resolve };

export function union<K, V>(resolve?: Resolve<K, V>): Plan<K, V> {
  return { mine: true, theirs: true, common: true, resolve };
}

export function intersection<K, V>(resolve?: Resolve<K, V>): Plan<K, V> {
  return { mine: false, theirs: false, common: true, resolve };
}

export function difference<K, V>(): Plan<K, V> {
  return { mine: true, theirs: false, common: false, resolve: undefined };
}

export function patch<K, V, M extends PersistentMap<K, V>>(
  map: M,
  changes: Iterable<Change<K, V>>,
): M {
  checkIterable(changes, 'changes');
  return map.withMutations((builder) => {
    for (const change of changes) builder.write(change?.key, outcomeOf(change));
  });
}

/** For a few pairs, this is faster than making a map of them for a union. */
export function setEach<K, V, M extends PersistentMap<K, V>>(map: M, pairs: Pair<K, V>[]): M {
  const { keys, values } = readSource(pairs);
  const next = map.withMutations((builder) => builder.putEach(keys, values));
  // A later pair may have taken an earlier one back.
  return keys.every((key) => Object.is(map.lookup(key), next.lookup(key))) ? map : next;
}
