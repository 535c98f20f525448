import createTree from 'functional-red-black-tree';

/** The library has a cursor but no iterator, so this puts the protocol over the cursor. */
function entries(tree) {
  const cursor = tree.begin;
  return {
    [Symbol.iterator]() {
      return this;
    },
    next() {
      if (!cursor.valid) return { done: true, value: undefined };
      const value = [cursor.key, cursor.value];
      cursor.next();
      return { done: false, value };
    },
  };
}

export const sorted = {
  empty: () => createTree(),
  // It has no bulk load.
  load: (pairs) => pairs.reduce((tree, [key, value]) => tree.insert(key, value), createTree()),
  size: (tree) => tree.length,
  get: (tree, key) => tree.get(key),
  insert: (tree, key, value) => tree.insert(key, value),
  // `insert` would add a second entry for the key.
  update: (tree, key, value) => tree.find(key).update(value),
  delete: (tree, key) => tree.remove(key),
  forEach: (tree, visit) => tree.forEach((key, value) => visit(value)),
  entries,
};
