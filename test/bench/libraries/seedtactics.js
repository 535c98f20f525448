import { HashMap } from '@seedtactics/immutable-collections';
import * as tree from '@seedtactics/immutable-collections/tree';
import { mapMethods, Point } from './common.js';

class Key extends Point {
  hash() {
    return this.hashCode();
  }

  compare(other) {
    return this.x - other.x || this.y - other.y;
  }
}

const mine = (value) => value;
const theirs = (_, value) => value;

export const hash = {
  ...mapMethods,
  empty: () => HashMap.empty(),
  load: (pairs) => HashMap.from(pairs),
  whole: {
    union: (a, b) => a.union(b, theirs),
    intersection: (a, b) => a.intersection(b, mine),
    difference: (a, b) => a.difference(b),
    setAll: (map, pairs) => map.append(pairs),
    filter: (map, test) => map.filter(test),
    mapValues: (map, change) => map.mapValues(change),
    equals: (a, b) =>
      a.size === b.size && a.fold((same, key, value) => same && b.get(key) === value, true),
  },
  objectKey: (x, y) => new Key(x, y),
};

// The OrderedMap class sorts strings with the slow localeCompare. The functions beneath it take a
// comparator, so they can use the same order as every other library here.
const order = { compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0) };
const set = (root, key, value) => tree.alter(order, key, () => value, root);
const absent = () => undefined;
const pair = (key, value) => [key, value];

export const sorted = {
  empty: () => null,
  load: (pairs) => tree.from(order, pairs),
  size: (root) => root?.size ?? 0,
  get: (root, key) => tree.lookup(order, key, root),
  insert: set,
  update: set,
  delete: (root, key) => tree.alter(order, key, absent, root),
  forEach: (root, visit) => tree.foldl((_, key, value) => visit(value), undefined, root),
  entries: (root) => tree.iterateAsc(pair, root),
  whole: {
    union: (a, b) => tree.union(order, theirs, a, b),
    intersection: (a, b) => tree.intersection(order, mine, a, b),
    difference: (a, b) => tree.difference(order, a, b),
    setAll: (root, pairs) => tree.union(order, theirs, root, tree.from(order, pairs)),
    filter: (root, test) =>
      tree.collectValues((value) => (test(value) ? value : undefined), false, root),
    mapValues: (root, change) => tree.mapValues(change, root),
    equals(a, b) {
      const others = tree.iterateAsc(pair, b);
      const matches = (same, key, value) => {
        const other = same && others.next().value;
        return same && other[0] === key && other[1] === value;
      };
      return a.size === b.size && tree.foldl(matches, true, a);
    },
  },
};
