import mori from 'mori';

/** mori predates the iteration protocol, so this puts one over its sequences. */
function entries(map) {
  let rest = mori.seq(map);
  return {
    [Symbol.iterator]() {
      return this;
    },
    next() {
      if (rest === null) return { done: true, value: undefined };
      const entry = mori.first(rest);
      rest = mori.next(rest);
      return { done: false, value: [mori.nth.f2(entry, 0), mori.nth.f2(entry, 1)] };
    },
  };
}

// The forms `f2` and `f3` skip mori's dispatch on the number of arguments.
export const hash = {
  empty: () => mori.hashMap(),
  load(pairs) {
    let map = mori.mutable.thaw(mori.hashMap());
    for (const [key, value] of pairs) map = mori.mutable.assoc.f3(map, key, value);
    return mori.mutable.freeze(map);
  },
  size: mori.count,
  get: mori.get.f2,
  insert: mori.assoc.f3,
  update: mori.assoc.f3,
  delete: mori.dissoc.f2,
  forEach: (map, visit) => mori.reduceKV((_, key, value) => visit(value), null, map),
  entries,
  // Only mori's own collections are compared by content.
  objectKey: (x, y) => mori.vector(x, y),
};
