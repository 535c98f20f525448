// Patching, and the set operations as plans for the core.
import type { Plan, Resolve } from '../core/visit.js';
import { type Change, outcomeOf } from './change.js';
import type { PersistentMap } from './map.js';
import { checkIterable } from './source.js';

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
