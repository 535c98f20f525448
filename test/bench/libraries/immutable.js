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

const adapterOf = (Kind) => ({
  ...mapMethods,
  empty: () => Kind(),
  // Faster than Kind(pairs), which first wraps the pairs in a Seq.
  load: (pairs) =>
    Kind().withMutations((map) => {
      for (const [key, value] of pairs) map.set(key, value);
    }),
});

export const hash = {
  ...adapterOf(Map),
  objectKey: (x, y) => new Point(x, y),
  hashOf,
  countChanges,
};
export const linked = adapterOf(OrderedMap);
