// The loop under every operator: keep the last input and output, and fold over the differences.
import type { PersistentMap } from '../persistent/index.js';
import {
  ABSENT,
  forEachDifference,
  type Maybe,
  unlessRefused,
  type Write,
} from '../persistent/structure.js';

/** A key's value in two versions. */
export interface Difference<K, V> {
  readonly key: K;
  readonly before: Maybe<V>;
  readonly after: Maybe<V>;
  /** Whether the key has changed its place in a linked map. */
  readonly moved: boolean;
}

/** Two ways to one output. Neither may change `last`, so that a throw loses nothing. */
export interface Operator<K, V, O, I = PersistentMap<K, V>> {
  load(input: I): O;
  update(last: O, changes: Difference<K, V>[], input: I): O;
}

/** Turns an operator into a function of its input, which costs what changed since its last call. */
export function incremental<K, V, O, I>(
  operator: Operator<K, V, O, I>,
  changesBetween: (from: I, to: I) => Difference<K, V>[] | undefined,
): (input: I) => O {
  let last: { readonly input: I; readonly output: O } | undefined;
  return (input) => {
    const known = last;
    if (known && known.input === input) return known.output;
    const changes = known && changesBetween(known.input, input);
    const output = changes ? operator.update(known.output, changes, input) : operator.load(input);
    last = { input, output };
    return output;
  };
}

/** The differences, unless there are so many that a bulk load is cheaper than a write for each. */
export function fewDifferences<K, V>(
  from: PersistentMap<K, V>,
  to: PersistentMap<K, V>,
): Difference<K, V>[] | undefined {
  return differences(from, to, Math.max(32, to.size / 8));
}

/** Gives `undefined` if there are more than `limit`, or if the two maps' keys cannot be paired. */
export function differences<K, V>(
  from: PersistentMap<K, V>,
  to: PersistentMap<K, V>,
  limit = Infinity,
): Difference<K, V>[] | undefined {
  const changes: Difference<K, V>[] = [];
  const note = (key: K, before: Maybe<V>, after: Maybe<V>, moved = false): boolean =>
    changes.push({ key, before, after, moved }) > limit;
  const isComplete =
    from.isAlike(to) && unlessRefused(() => !forEachDifference(from, to, 'moves', note));
  return isComplete ? changes : undefined;
}

export function isOnlyMoved({ before, after }: Difference<unknown, unknown>): boolean {
  return Object.is(before, after);
}

export function addition<K, V>(key: K, value: V): Difference<K, V> {
  return { key, before: ABSENT, after: value, moved: false };
}

export function removal<K, V>(key: K, value: V): Difference<K, V> {
  return { key, before: value, after: ABSENT, moved: false };
}

/** How many entries the changes add, less those that they remove. */
export function growthOf(changes: Difference<unknown, unknown>[]): number {
  let growth = 0;
  for (const { before, after } of changes)
    growth += Number(before === ABSENT) - Number(after === ABSENT);
  return growth;
}

export function writeOf<K, V>({ key, after, moved }: Difference<K, V>): Write<K, V> {
  return { key, value: after, moved };
}
