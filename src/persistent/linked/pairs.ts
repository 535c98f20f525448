// What a linked map does with another one. Versions of a map hold their common entries at the same
// positions, so the sequences are paired by position, and a key is looked up only where they differ.
import { ABSENT, type Maybe } from '../../core/edit.js';
import { forEachUnshared, keyIn, leafAt, valueIn } from '../../core/sequence/read.js';
import type { OnDifference, Plan, Resolve } from '../../core/visit.js';
import { identical } from '../../keys/equals.js';
import { entriesAt } from './indexes.js';
import type { PersistentLinkedMap } from './map.js';

/** Reports removals and updates in the order of `a`, and then additions in the order of `b`. */
export function compareLinked<K, V>(
  a: PersistentLinkedMap<K, V>,
  b: PersistentLinkedMap<K, V>,
  report: OnDifference<K, V>,
  exact: boolean,
): boolean {
  function valueElsewhere(map: PersistentLinkedMap<K, V>, key: K): Maybe<V> {
    const position = map.positionOf(key);
    if (position === undefined) return ABSENT;
    const leaf = leafAt(map.order, position);
    return exact && !identical(key, keyIn(leaf, position)) ? ABSENT : valueIn<V>(leaf, position);
  }
  return (
    forEachUnshared<K, V>(a.order, b.order, (before, key, _, inPlace) => {
      const after = inPlace === ABSENT ? valueElsewhere(b, key) : inPlace;
      return (exact || !Object.is(before, after)) && report(key, before, after);
    }) ||
    // With one index, the two have the same keys.
    (a.index !== b.index &&
      forEachUnshared<K, V>(
        b.order,
        a.order,
        (after, key, _, inPlace) =>
          inPlace === ABSENT && valueElsewhere(a, key) === ABSENT && report(key, ABSENT, after),
      ))
  );
}

/** Whether `a` has a key that `b` lacks. It is half of a comparison. */
export function hasKeyOutside<K, V>(
  a: PersistentLinkedMap<K, V>,
  b: PersistentLinkedMap<K, V>,
): boolean {
  return forEachUnshared<K, V>(
    a.order,
    b.order,
    (_value, key, _position, inPlace) => inPlace === ABSENT && b.positionOf(key) === undefined,
  );
}

export function combineLinked<K, V, M extends PersistentLinkedMap<K, V>>(
  mine: M,
  theirs: M,
  plan: Plan<K, V>,
): M {
  const { resolve } = plan;
  if (plan.theirs)
    return (4 * mine.size < theirs.size ? prepend : append)<K, V, M>(mine, theirs, resolve);
  if (plan.mine && 4 * theirs.size < mine.size) return mine.deleteAll(theirs.keys());
  const kept = select<K, V, M>(mine, theirs, plan.common);
  if (!resolve) return kept;
  return kept.rewrite((value, key) => resolve(value, theirs.lookup(key) as V, key));
}

function append<K, V, M extends PersistentLinkedMap<K, V>>(
  mine: M,
  theirs: M,
  resolve: Resolve<K, V> | undefined,
): M {
  return mine.withMutations((builder) =>
    forEachUnshared<K, V>(theirs.order, resolve ? null : mine.order, (value, key) => {
      const position = resolve && mine.positionOf(key);
      if (position !== undefined) {
        const leaf = leafAt(mine.order, position);
        value = resolve!(valueIn(leaf, position), value, keyIn(leaf, position));
      }
      builder.put(key, value);
    }),
  );
}

/** The same result as `append`, at the cost of my side: my entries go before all of theirs. */
function prepend<K, V, M extends PersistentLinkedMap<K, V>>(
  mine: M,
  theirs: M,
  resolve: Resolve<K, V> | undefined,
): M {
  let position = theirs.extent.beyond(false) - mine.size;
  return theirs.withMutations((builder) =>
    mine.forEach((value, key) => {
      const other = builder.remove(key);
      if (other !== ABSENT) value = resolve ? resolve(value, other, key) : other;
      builder.write(key, value, ++position);
    }),
  );
}

/** My entries whose key they have too, or else those whose key they lack. */
function select<K, V, M extends PersistentLinkedMap<K, V>>(mine: M, theirs: M, common: boolean): M {
  if (common && 4 * theirs.size < mine.size) {
    const found = Array.from(theirs.keys(), (key) => mine.positionOf(key));
    const positions = found.filter((position) => position !== undefined).sort((a, b) => a - b);
    return entriesAt<K, V, M>(mine, positions);
  }
  // The keys that they lack, and where I have them.
  const keys: K[] = [];
  const positions: number[] = [];
  forEachUnshared<K, V>(mine.order, theirs.order, (_, key, position, inPlace) => {
    if (inPlace !== ABSENT || theirs.positionOf(key) !== undefined) return;
    keys.push(key);
    positions.push(position);
  });
  if (8 * keys.length < mine.size) {
    return common ? mine.deleteAll(keys) : entriesAt<K, V, M>(mine, positions);
  }
  let next = 0;
  return mine.rewrite((value, key) => {
    const isLacking = next < keys.length && identical(key, keys[next]);
    if (isLacking) next++;
    return isLacking === common ? ABSENT : value;
  });
}

/** Visits, in order, the keys of `a` that `b` lacks or has at another position. O(d log n). */
export function forEachDisplaced<K>(
  a: PersistentLinkedMap<K, unknown>,
  b: PersistentLinkedMap<K, unknown>,
  visit: (key: K, position: number, other: number | undefined) => void,
): void {
  if (a.index === b.index) return;
  forEachUnshared<K, unknown>(a.order, b.order, (_, key, position, inPlace) => {
    const other = inPlace === ABSENT ? b.positionOf(key) : position;
    if (other !== position) visit(key, position, other);
  });
}
