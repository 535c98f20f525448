/** Remembers what `compute` gives for each immutable value, so that reads keep their reference. */
export function cached<Owner extends object, Value>(
  compute: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => {
    if (!values.has(owner)) values.set(owner, compute(owner));
    return values.get(owner) as Value;
  };
}

/** As `cached`, for an array that the caller may change: the next read then gets a new one. */
export function cachedArray<Owner extends object, Item>(
  compute: (owner: Owner) => Item[],
): (owner: Owner) => Item[] {
  const entryOf = cached((owner: Owner) => {
    const items = compute(owner);
    return { items, given: items.slice() };
  });
  return (owner) => {
    const entry = entryOf(owner);
    const { items, given } = entry;
    const isIntact =
      items.length === given.length && items.every((item, i) => Object.is(item, given[i]));
    return isIntact ? given : (entry.given = items.slice());
  };
}

/**
 * Freezes an array that every reader is given. Its type stays mutable, because Immer's `Draft` type
 * makes arrays so, and a history could otherwise not be assigned to a field of a draft.
 */
export function frozen<Item>(items: readonly Item[]): Item[] {
  return Object.freeze(items) as Item[];
}

export const NONE: never[] = /*#__PURE__*/ frozen([]);
