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

export const hash = {
  ...mapMethods,
  empty: () => HashMap.empty(),
  load: (pairs) => HashMap.from(pairs),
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
};
