// The members that the suite "members" times, in each library that has them. A library gives one
// object for each kind. `map` and `set` load pairs and keys, and `add` makes a version of a set.

const methodsNamed = (...names) =>
  Object.fromEntries(names.map((name) => [name, (target, a, b) => target[name](a, b)]));

const ES2025 = ['isSubsetOf', 'isSupersetOf', 'isDisjointFrom', 'symmetricDifference'];
const searches = methodsNamed('some', 'every', 'find', 'reduce');
const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export const libraries = {
  async evermap() {
    const { evermap } = await import('../libraries/build.js');
    const common = (name) => ({
      ...methodsNamed('add', 'alter', ...ES2025),
      ...searches,
      map: evermap[`Persistent${name}Map`].from,
      set: evermap[`Persistent${name}Set`].from,
      fromKeys: evermap[`Persistent${name}Set`].fromKeys,
      addAll: (set, keys) => set.toBuilder().addAll(keys).build(),
    });
    return {
      hash: common('Hash'),
      sorted: { ...common('Tree'), deleteRange: (map, from, to) => map.deleteRange({ from, to }) },
      linked: {
        ...common('Linked'),
        ...methodsNamed('at', 'indexOf', 'slice'),
        fromPlain: evermap.fromPlain,
        deepEquals: evermap.deepEquals,
      },
    };
  },

  async immutable() {
    const { fromJS, is, Map, OrderedMap, OrderedSet, Set } = await import('immutable');
    const common = (MapOf, SetOf) => ({
      ...methodsNamed('add'),
      ...searches,
      map: MapOf,
      set: SetOf,
      fromKeys: SetOf.fromKeys.bind(SetOf),
      addAll: (set, keys) => set.asMutable().union(keys).asImmutable(),
      isSubsetOf: (a, b) => a.isSubset(b),
      isSupersetOf: (a, b) => a.isSuperset(b),
    });
    return {
      hash: common(Map, Set),
      linked: {
        ...common(OrderedMap, OrderedSet),
        ...methodsNamed('slice'),
        at: (map, index) => map.entrySeq().get(index),
        indexOf: (map, key) => map.keySeq().indexOf(key),
        fromPlain: fromJS,
        deepEquals: is,
      },
    };
  },

  async seedtactics() {
    const { HashMap, HashSet } = await import('@seedtactics/immutable-collections');
    const tree = await import('@seedtactics/immutable-collections/tree');
    // As in libraries/seedtactics.js, the functions beneath its ordered classes avoid localeCompare.
    const order = { compare: ascending };
    const withSize = (root) => ({ root, size: root?.size ?? 0 });
    const treeOf = (pairs) => withSize(tree.from(order, pairs));
    return {
      hash: {
        ...methodsNamed('add', 'alter', ...ES2025),
        map: HashMap.from,
        set: HashSet.from,
        fromKeys: (map) => map.keySet(),
        addAll: (set, keys) => set.append(keys),
        reduce: (set, step, initial) => set.fold(step, initial),
      },
      sorted: {
        map: treeOf,
        set: (keys) => treeOf(keys.map((key) => [key, true])),
        add: ({ root }, key) => withSize(tree.alter(order, key, () => true, root)),
        alter: ({ root }, key, change) => withSize(tree.alter(order, key, change, root)),
        isSubsetOf: (a, b) => tree.isKeySubset(order, a.root, b.root),
        isSupersetOf: (a, b) => tree.isKeySubset(order, b.root, a.root),
        isDisjointFrom: (a, b) => tree.isDisjoint(order, a.root, b.root),
        symmetricDifference: (a, b) => withSize(tree.symmetricDifference(order, a.root, b.root)),
        reduce: ({ root }, step, initial) => tree.foldl(step, initial, root),
      },
    };
  },

  async effect() {
    const HashMap = await import('effect/HashMap');
    const HashSet = await import('effect/HashSet');
    const Option = await import('effect/Option');
    return {
      hash: {
        map: HashMap.fromIterable,
        set: HashSet.fromIterable,
        add: HashSet.add,
        alter: (map, key, change) =>
          HashMap.modifyAt(map, key, (old) => Option.fromUndefinedOr(change(old.value))),
        isSubsetOf: HashSet.isSubset,
        some: HashSet.some,
        every: HashSet.every,
        reduce: (set, step, initial) => HashSet.reduce(set, initial, step),
      },
    };
  },

  async 'sorted-btree'() {
    const { default: BTree, simpleComparator } = (await import('sorted-btree')).default;
    return {
      sorted: {
        map: (pairs) => new BTree(pairs, simpleComparator),
        deleteRange: (tree, from, to) => tree.withoutRange(from, to, false),
      },
    };
  },

  // Native collections, and an array of pairs for an order. A write copies the whole.
  native() {
    const isSubsetOf = (a, b) => [...a].every((key) => b.has(key));
    const onArray = (name) => (set, a, b) => [...set][name](a, b);
    const without = (a, b) => [...a].filter((key) => !b.has(key));
    const sets = {
      ...Object.fromEntries(Object.keys(searches).map((name) => [name, onArray(name)])),
      set: (keys) => new Set(keys),
      add: (set, key) => new Set(set).add(key),
      addAll: (set, keys) => keys.reduce((copy, key) => copy.add(key), new Set(set)),
      isSubsetOf,
      isSupersetOf: (a, b) => isSubsetOf(b, a),
      isDisjointFrom: (a, b) => ![...a].some((key) => b.has(key)),
      symmetricDifference: (a, b) => new Set([...without(a, b), ...without(b, a)]),
    };
    return {
      hash: { ...sets, map: (pairs) => new Map(pairs), fromKeys: (map) => new Set(map.keys()) },
      sorted: {
        map: (pairs) => pairs,
        deleteRange: (pairs, from, to) => new Map(pairs.filter(([key]) => key < from || key >= to)),
      },
      linked: {
        map: (pairs) => pairs,
        at: (pairs, index) => pairs[index],
        indexOf: (pairs, key) => pairs.findIndex(([other]) => other === key),
        slice: (pairs, start, end) => new Map(pairs.slice(start, end)),
      },
    };
  },
};
