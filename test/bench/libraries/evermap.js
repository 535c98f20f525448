import { evermap } from './build.js';
import { mapMethods, Point } from './common.js';

const adapterOf = (Kind) => ({
  ...mapMethods,
  empty: () => Kind.empty(),
  load: (pairs) => Kind.from(pairs),
  whole: {
    union: (a, b) => a.union(b),
    intersection: (a, b) => a.intersection(b),
    difference: (a, b) => a.difference(b),
    setAll: (map, pairs) => map.setAll(pairs),
    filter: (map, test) => map.filter(test),
    mapValues: (map, change) => map.mapValues(change),
    equals: (a, b) => a.equals(b),
  },
  countChanges: (before, after) => before.diff(after).length,
});

export const hash = {
  ...adapterOf(evermap.PersistentHashMap),
  objectKey: (x, y) => new Point(x, y),
  hashOf: (key) => evermap.Equivalence.natural.hash(key),
};
export const sorted = adapterOf(evermap.PersistentTreeMap);
export const linked = adapterOf(evermap.PersistentLinkedMap);

const add = (a, b) => a + b;

export function countWords(words) {
  const counts = new evermap.HashMap();
  for (const word of words) counts.merge(word, 1, add);
  return counts;
}
