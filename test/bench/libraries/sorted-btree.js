import btree from 'sorted-btree';
import { mapMethods } from './common.js';

// Its manual recommends `simpleComparator` over the default one for speed.
const { default: BTree, simpleComparator } = btree;

export const sorted = {
  ...mapMethods,
  empty: () => new BTree(undefined, simpleComparator),
  // On unsorted pairs the constructor beats a sort followed by `bulkLoad`.
  load: (pairs) => new BTree(pairs, simpleComparator),
  insert: (tree, key, value) => tree.with(key, value, true),
  update: (tree, key, value) => tree.with(key, value, true),
  delete: (tree, key) => tree.without(key),
  forEach: (tree, visit) => tree.forEachPair((key, value) => visit(value)),
};
