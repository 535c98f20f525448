// The operators that make one value of all entries.
import { refuse } from '../errors.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT } from '../persistent/structure.js';
import { ExactSum } from './exact-sum.js';
import { incremental, isMove } from './incremental.js';

type Fold<K, V, A> = (total: A, value: V, key: K) => A;

/** @param open Gives a total that `add` and `remove` are free to change. */
export function reduce<K, V, A>(
  initial: A,
  add: Fold<K, V, A>,
  remove: Fold<K, V, A>,
  open = (total: A): A => total,
): (input: PersistentMap<K, V>) => A {
  return incremental<K, V, A>({
    load(input) {
      let total = open(initial);
      input.forEach((value, key) => (total = add(total, value, key)));
      return total;
    },
    update(last, changes) {
      const edits = changes.filter((change) => !isMove(change));
      let total = open(last);
      // All leave first: an entry may come back under an equal key, or with another's value.
      for (const { key, before } of edits)
        if (before !== ABSENT) total = remove(total, before, key);
      for (const { key, after } of edits) if (after !== ABSENT) total = add(total, after, key);
      return total;
    },
  });
}

export function sum<K, V>(
  of: (value: V, key: K) => number,
): (input: PersistentMap<K, V>) => number {
  function termOf(value: V, key: K): number {
    const term = of(value, key);
    return typeof term === 'number' ? term : refuse('term of a sum', 'a number', term);
  }
  const exactSumOf = reduce<K, V, ExactSum>(
    new ExactSum(),
    (total, value, key) => total.add(termOf(value, key), 1),
    (total, value, key) => total.add(termOf(value, key), -1),
    (total) => total.copy(),
  );
  return (input) => exactSumOf(input).rounded();
}
