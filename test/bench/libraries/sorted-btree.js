// Its manual recommends `simpleComparator` over the default one for speed.
import btree, { simpleComparator } from 'sorted-btree';
import diffAgainst from 'sorted-btree/extended/diffAgainst.js';
import intersect from 'sorted-btree/extended/intersect.js';
import subtract from 'sorted-btree/extended/subtract.js';
import union from 'sorted-btree/extended/union.js';
import { mapMethods } from './common.js';

// Bun unwraps the default export of a CommonJS module, and Node does not.
const BTree = btree.default ?? btree;

const stop = () => ({ break: true });

export const sorted = {
  ...mapMethods,
  empty: () => new BTree(undefined, simpleComparator),
  // On unsorted pairs the constructor beats a sort followed by `bulkLoad`.
  load: (pairs) => new BTree(pairs, simpleComparator),
  insert: (tree, key, value) => tree.with(key, value, true),
  update: (tree, key, value) => tree.with(key, value, true),
  delete: (tree, key) => tree.without(key),
  forEach: (tree, visit) => tree.forEachPair((key, value) => visit(value)),
  whole: {
    union: (a, b) => union.default(a, b, (key, mine, theirs) => theirs),
    intersection: (a, b) => intersect.default(a, b, (key, mine) => mine),
    difference: (a, b) => subtract.default(a, b),
    setAll: (tree, pairs) => tree.withPairs(pairs, true),
    filter: (tree, test) => tree.filter((key, value) => test(value)),
    mapValues: (tree, change) => tree.mapValues(change),
    equals: (a, b) => a.size === b.size && !diffAgainst.default(a, b, stop, stop, stop),
  },
};
