// The loop under every operator: keep the last input and output, and fold over the differences.
import { unlessRefused } from '../persistent/content.js';
import { PersistentLinkedMap } from '../persistent/linked-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT, compareExactly, type Maybe } from '../persistent/structure.js';

/** A key's value in two versions. If it is the same in both, the key has moved in a linked map. */
export interface Difference<K, V> {
  readonly key: K;
  readonly before: Maybe<V>;
  readonly after: Maybe<V>;
}

/** Two ways to one output. Neither may change `last`, so that a throw loses nothing. */
export interface Operator<K, V, O> {
  load(input: PersistentMap<K, V>): O;
  update(last: O, changes: Difference<K, V>[], input: PersistentMap<K, V>): O;
}

/** A new value for a key, or `ABSENT` to remove it. */
export interface Write<K, V> {
  readonly key: K;
  readonly value: Maybe<V>;
}

/** Beyond this many changes, a bulk load is cheaper than a write for each. */
const worthUpdating = (size: number): number => Math.max(32, size / 8);

/** Makes of an operator a function of its input, which costs what changed since its last call. */
export function incremental<K, V, O>(
  operator: Operator<K, V, O>,
  limitFor = worthUpdating,
): (input: PersistentMap<K, V>) => O {
  let last: { readonly input: PersistentMap<K, V>; readonly output: O } | undefined;
  return (input) => {
    const known = last;
    if (known?.input === input) return known.output;
    const changes = known && differences(known.input, input, limitFor(input.size));
    const output = changes ? operator.update(known.output, changes, input) : operator.load(input);
    last = { input, output };
    return output;
  };
}

/** Gives `undefined` if there are more than `limit`, or if the two maps' keys cannot be paired. */
export function differences<K, V>(
  from: PersistentMap<K, V>,
  to: PersistentMap<K, V>,
  limit = Infinity,
): Difference<K, V>[] | undefined {
  const changes: Difference<K, V>[] = [];
  const note = (key: K, before: Maybe<V>, after: Maybe<V>): boolean =>
    changes.push({ key, before, after }) > limit;
  const isComplete = from.isAlike(to) && unlessRefused(() => !compareExactly(from, to, note));
  return isComplete ? changes : undefined;
}

export function isMove({ before, after }: Difference<unknown, unknown>): boolean {
  return Object.is(before, after);
}

/** The position of a key in a linked map. In the other kinds, the key alone decides its place. */
export function positionIn<K>(map: PersistentMap<K, unknown>, key: K): number | undefined {
  return map instanceof PersistentLinkedMap ? map.positionOf(key) : undefined;
}

export function positionsIn<K>(map: PersistentMap<K, unknown>): number[] | undefined {
  return map instanceof PersistentLinkedMap ? map.positions() : undefined;
}

/** Writes to a map that holds some of the keys of `input`, each at the position that it has there. */
export function applyWrites<K, W>(
  output: PersistentMap<K, W>,
  writes: Write<K, W>[],
  input: PersistentMap<K, unknown>,
): PersistentMap<K, W> {
  const builder = output.toBuilder();
  const places = writes.map(({ key, value }) =>
    value === ABSENT ? undefined : positionIn(input, key),
  );
  // One entry may take the position or the key that another gives up, so all leave first.
  writes.forEach(({ key, value }, i) => {
    const leaves = value === ABSENT || (writes.length > 1 && positionIn(output, key) !== places[i]);
    if (leaves) builder.remove(key);
  });
  writes.forEach(({ key, value }, i) => {
    if (value !== ABSENT) builder.write(key, value, places[i]);
  });
  return builder.build();
}
