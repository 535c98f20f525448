// The ids of edits are random for each launch. A session that is imported into Redux DevTools is
// replayed in another launch, and its answers name the old ids. So an exported action carries the
// ids of the edits that it made, and makes them with the same ids again.

/** By the name of the reducer and the count of its edits, since one action may make several. */
export type EditIds = Readonly<Record<string, string>>;

export const madeIds = /*#__PURE__*/ new WeakMap<object, EditIds>();
export const importedIds = /*#__PURE__*/ new WeakMap<object, EditIds>();

/** Calls `reduce` with the id for the next edit of `doc`, and notes it if that edit is made. */
export function withEditId<D extends { readonly serial: number }, A extends object>(
  reduce: (doc: D, action: A, id: string) => D,
  doc: D,
  action: A,
  prefix: string,
  name = '',
): D {
  const count = doc.serial + 1;
  const slot = `${name}#${count}`;
  const id = importedIds.get(action)?.[slot] ?? `${prefix}-${count}`;
  const next = reduce(doc, action, id);
  if (next.serial >= count) madeIds.set(action, { ...madeIds.get(action), [slot]: id });
  return next;
}
