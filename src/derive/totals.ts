// The operators that make one value of all entries, of a map or of each of its groups.
import { describe } from '../errors.js';
import { isNull, isPlainObject } from '../keys/kinds.js';
import { ABSENT, show } from '../persistent/structure.js';
import { ExactSum } from './exact-sum.js';
import { type Difference, growthOf, incremental, isOnlyMoved } from './incremental.js';
import { keepReference } from './keep-reference.js';
import type { GroupGatherer } from './partition.js';
import { entryDifferences, type MapOrSelection } from './selected.js';

type Accumulate<K, V, A> = (total: A, value: V, key: K) => A;

/** How entries enter and leave a running total `A`. */
export interface Fold<K, V, A> {
  readonly initial: A;
  readonly add: Accumulate<K, V, A>;
  readonly remove: Accumulate<K, V, A>;
  /** Gives a total that `add` and `remove` are free to change. */
  open(total: A): A;
  /** Makes a function from a total to its result, which keeps the reference of an equal result. */
  newReader(): (total: A) => unknown;
}

const itself = <T>(value: T): T => value;

export function reducing<K, V, A>(
  initial: A,
  add: Accumulate<K, V, A>,
  remove: Accumulate<K, V, A>,
): Fold<K, V, A> {
  return {
    initial: guarded(initial),
    add,
    remove,
    open: itself,
    newReader: () => keepReference(itself),
  };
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

function checkTerm(term: unknown, key: unknown, total: string): number {
  if (typeof term === 'number') return term;
  throw new TypeError(
    `The term of ${total} must be a number; got ${describe(term)} for the key ${show(key)}.`,
  );
}

export function summing<K, V>(of: (value: V, key: K) => unknown): Fold<K, V, ExactSum> {
  return {
    initial: new ExactSum(),
    add: (total, value, key) => total.add(checkTerm(of(value, key), key, 'a sum'), 1),
    remove: (total, value, key) => total.add(checkTerm(of(value, key), key, 'a sum'), -1),
    open: (total) => total.copy(),
    newReader: () => (total) => total.rounded(),
  };
}

interface Terms {
  readonly sum: ExactSum;
  count: number;
}

export function averaging<K, V>(of: (value: V, key: K) => unknown): Fold<K, V, Terms> {
  function step(terms: Terms, value: V, key: K, sign: 1 | -1): Terms {
    const term = of(value, key);
    if (isNull(term)) return terms;
    terms.sum.add(checkTerm(term, key, 'an average'), sign);
    terms.count += sign;
    return terms;
  }
  const meanOf = ({ sum, count }: Terms): number | undefined =>
    count === 0 ? undefined : sum.rounded() / count;
  return {
    initial: { sum: new ExactSum(), count: 0 },
    add: (terms, value, key) => step(terms, value, key, 1),
    remove: (terms, value, key) => step(terms, value, key, -1),
    open: ({ sum, count }) => ({ sum: sum.copy(), count }),
    newReader: () => meanOf,
  };
}

/** Runs several folds side by side. Its result is an object of theirs. */
export function combining<K, V>(
  names: string[],
  folds: Fold<K, V, unknown>[],
): Fold<K, V, unknown[]> {
  function step(method: 'add' | 'remove'): Accumulate<K, V, unknown[]> {
    return (totals, value, key) => {
      folds.forEach((fold, i) => (totals[i] = fold[method](totals[i], value, key)));
      return totals;
    };
  }
  return {
    initial: folds.map((fold) => fold.initial),
    add: step('add'),
    remove: step('remove'),
    open: (totals) => folds.map((fold, i) => fold.open(totals[i])),
    newReader() {
      const readers = folds.map((fold) => fold.newReader());
      return keepReference((totals) =>
        Object.fromEntries(names.map((name, i) => [name, readers[i]!(totals[i])])),
      );
    },
  };
}

function advance<K, V, A>(fold: Fold<K, V, A>, last: A, changes: Difference<K, V>[]): A {
  const edits = changes.filter((change) => !isOnlyMoved(change));
  if (edits.length === 0) return last;
  let total = fold.open(last);
  // All leave first: an entry may come back under an equal key, or with another's value.
  for (const { key, before } of edits)
    if (before !== ABSENT) total = fold.remove(total, before, key);
  for (const { key, after } of edits) if (after !== ABSENT) total = fold.add(total, after, key);
  return total;
}

export function total<K, V, A>(fold: Fold<K, V, A>): (input: MapOrSelection<K, V>) => unknown {
  const totalOf = incremental<K, V, A, MapOrSelection<K, V>>(
    {
      load(input) {
        let total = fold.open(fold.initial);
        input.forEach((value, key) => (total = fold.add(total, value, key)));
        return total;
      },
      update: (last, changes) => advance(fold, last, changes),
    },
    entryDifferences,
  );
  const read = fold.newReader();
  return (input) => read(totalOf(input));
}

/** All that must be kept of a group whose total alone is asked for. */
export interface Tally<A> {
  readonly size: number;
  readonly total: A;
}

export function intoTallies<K, V, A>(
  fold: Fold<K, V, A>,
): GroupGatherer<K, V, Tally<A>, MapOrSelection<K, V>> {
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
      return { size: last.size + growthOf(changes), total: advance(fold, last.total, changes) };
    },
  };
}
