import { hash as hashOf, Map, OrderedMap } from 'immutable';
import { mapMethods, Point } from './common.js';

/** Immutable.js has no diff, so a program looks every key up on the other side. */
function countChanges(before, after) {
  let changes = 0;
  after.forEach((value, key) => {
    if (before.get(key) !== value) changes++;
  });
  before.forEach((_, key) => {
    if (!after.has(key)) changes++;
  });
  return changes;
}

const setAll = (map, pairs) =>
  map.withMutations((draft) => {
    for (const [key, value] of pairs) draft.set(key, value);
  });

/** Immutable.js has no intersection or difference, so these walk the smaller side where they can. */
const inOrder = {
  union: (a, b) => a.merge(b),
  intersection: (a, b) => a.filter((_, key) => b.has(key)),
  difference: (a, b) =>
    b.size < a.size / 2 ? a.deleteAll(b.keys()) : a.filter((_, key) => !b.has(key)),
  setAll,
  filter: (map, test) => map.filter(test),
  mapValues: (map, change) => map.map(change),
  equals: (a, b) => a.equals(b),
};

const inAnyOrder = {
  ...inOrder,
  union: (a, b) => (a.size < b.size / 2 ? b.mergeWith((theirs) => theirs, a) : a.merge(b)),
  intersection: (a, b) =>
    b.size < a.size / 2
      ? Map().withMutations((common) =>
          b.forEach((_, key) => void (a.has(key) && common.set(key, a.get(key)))),
        )
      : inOrder.intersection(a, b),
};

const adapterOf = (Kind) => ({
  ...mapMethods,
  empty: () => Kind(),
  // Faster than Kind(pairs), which first wraps the pairs in a Seq.
  load: (pairs) => setAll(Kind(), pairs),
});

export const hash = {
  ...adapterOf(Map),
  objectKey: (x, y) => new Point(x, y),
  hashOf,
  countChanges,
  whole: inAnyOrder,
};
export const linked = { ...adapterOf(OrderedMap), whole: inOrder };
