/**
 * Each algorithm serves both persistent and in-place writes. A node carries the token of the
 * builder that made it. A write that holds the same token edits the node; any other write copies
 * it. A builder freezes all its nodes at once by taking a new token.
 *
 * Every write calls all user code (`hash`, `equals`, comparators) on the way down, and changes
 * nodes only on the way up. So a throw leaves everything as it was.
 */
export type Owner = object;

/** The token of nodes that are frozen from the start. Like all tokens, it deep-equals any other. */
export const NOBODY: Owner = {};

/** Stands for a missing entry, since `undefined` is a value like any other. */
export const ABSENT: unique symbol = /*#__PURE__*/ Symbol('absent');
export type Maybe<V> = V | typeof ABSENT;

/** Goes down with a write, and brings back what the write found. */
export interface Edit {
  /** Read only when a node is about to change: until then, user code may take a snapshot. */
  owner: Owner;
  /** The value that the key had, or `ABSENT`. */
  previous: unknown;
}

export function newEdit(owner: Owner): Edit {
  return { owner, previous: ABSENT };
}

/** By how much a finished write of `value` changed the size: 1, 0 or -1. */
export function growthOf(edit: Edit, value: unknown): number {
  return (edit.previous === ABSENT ? 1 : 0) - (value === ABSENT ? 1 : 0);
}

export function mayEdit(nodeOwner: unknown, owner: Owner): boolean {
  return owner !== NOBODY && nodeOwner === owner;
}
