// The operators that make one value of all entries, of a map or of each of its groups.
import { describe } from '../errors.js';
import { isPlainObject } from '../keys/kinds.js';
import { show } from '../persistent/content.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT } from '../persistent/structure.js';
import { ExactSum } from './exact-sum.js';
import { type Difference, incremental, isMove } from './incremental.js';
import type { Collector } from './partition.js';

type Step<K, V, A> = (total: A, value: V, key: K) => A;

/** How entries enter and leave a running total `A`. */
export interface Fold<K, V, A> {
  readonly initial: A;
  readonly add: Step<K, V, A>;
  readonly remove: Step<K, V, A>;
  /** Gives a total that `add` and `remove` are free to change. */
  open(total: A): A;
  resultOf(total: A): unknown;
}

const itself = <T>(value: T): T => value;

export function reducing<K, V, A>(
  initial: A,
  add: Step<K, V, A>,
  remove: Step<K, V, A>,
): Fold<K, V, A> {
  return { initial: guarded(initial), add, remove, open: itself, resultOf: itself };
}

/** Every group and every bulk load starts from this value, so an `add` that changes it must throw. */
function guarded<A>(initial: A): A {
  if (Array.isArray(initial)) return Object.freeze(initial.slice()) as A;
  if (!isPlainObject(initial)) return initial;
  return Object.freeze(Object.setPrototypeOf({ ...initial }, Reflect.getPrototypeOf(initial))) as A;
}

export function counting<K, V>(): Fold<K, V, number> {
  return reducing(
    0,
    (count) => count + 1,
    (count) => count - 1,
  );
}

export function summing<K, V>(of: (value: V, key: K) => number): Fold<K, V, ExactSum> {
  function termOf(value: V, key: K): number {
    const term = of(value, key);
    if (typeof term === 'number') return term;
    throw new TypeError(
      `The term of a sum must be a number; got ${describe(term)} for the key ${show(key)}.`,
    );
  }
  return {
    initial: new ExactSum(),
    add: (total, value, key) => total.add(termOf(value, key), 1),
    remove: (total, value, key) => total.add(termOf(value, key), -1),
    open: (total) => total.copy(),
    resultOf: (total) => total.rounded(),
  };
}

function advance<K, V, A>(fold: Fold<K, V, A>, last: A, changes: Difference<K, V>[]): A {
  const edits = changes.filter((change) => !isMove(change));
  let total = fold.open(last);
  // All leave first: an entry may come back under an equal key, or with another's value.
  for (const { key, before } of edits)
    if (before !== ABSENT) total = fold.remove(total, before, key);
  for (const { key, after } of edits) if (after !== ABSENT) total = fold.add(total, after, key);
  return total;
}

export function total<K, V, A>(fold: Fold<K, V, A>): (input: PersistentMap<K, V>) => unknown {
  const totalOf = incremental<K, V, A>({
    load(input) {
      let total = fold.open(fold.initial);
      input.forEach((value, key) => (total = fold.add(total, value, key)));
      return total;
    },
    update: (last, changes) => advance(fold, last, changes),
  });
  return (input) => fold.resultOf(totalOf(input));
}

/** All that must be kept of a group whose total alone is asked for. */
export interface Tally<A> {
  readonly size: number;
  readonly total: A;
}

export function intoTallies<K, V, A>(fold: Fold<K, V, A>): Collector<K, V, Tally<A>> {
  return {
    loaders: () => () => {
      let size = 0;
      let total = fold.open(fold.initial);
      return {
        add(value, key) {
          size++;
          total = fold.add(total, value, key);
        },
        finish: () => ({ size, total }),
      };
    },
    update(last = { size: 0, total: fold.initial }, changes) {
      let { size } = last;
      for (const { before, after } of changes)
        size += Number(before === ABSENT) - Number(after === ABSENT);
      return { size, total: advance(fold, last.total, changes) };
    },
  };
}
