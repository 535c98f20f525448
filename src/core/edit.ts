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
  /** The map that a builder has made since it took its token, and so may change too. */
  draft: unknown;
  /** The value that the key had, or `ABSENT`. */
  previous: unknown;
  /** By how much the size changed: 1, 0 or -1. */
  growth: number;
  /** Whether a tree's block split or ran thin, or a linked map's entry moved. */
  reshaped: boolean;
}

export function newEdit(owner: Owner): Edit {
  return { owner, draft: null, previous: ABSENT, growth: 0, reshaped: false };
}

/** Notes that a write of `value` found `previous`. */
export function noteFound(edit: Edit, previous: unknown, value: unknown): void {
  noteGrowth(edit, previous, (previous === ABSENT ? 1 : 0) - (value === ABSENT ? 1 : 0));
}

/** Like `noteFound`, for a write that knows its growth. */
export function noteGrowth(edit: Edit, previous: unknown, growth: number): void {
  edit.previous = previous;
  edit.growth = growth;
  edit.reshaped = false;
}

export function mayEdit(nodeOwner: unknown, owner: Owner): boolean {
  return owner !== NOBODY && nodeOwner === owner;
}

/** Where a lookup found a value, so that its owner can replace it without a second search. */
export interface Spot<V = unknown> {
  value: Maybe<V>;
  /** The value is in `slots[slot]`, and the stored key just before it. */
  slots: unknown[] | null;
  slot: number;
  owner: unknown;
  /** The key's hash, if the lookup needed it and a write would need it again. */
  hash: number | undefined;
  /** How many writes the map had seen before the lookup. After another, the spot is stale. */
  readonly writes: number;
}

export function newSpot<V>(writes: number): Spot<V> {
  return { value: ABSENT, slots: null, slot: 0, owner: NOBODY, hash: undefined, writes };
}

export function noteSpot(spot: Spot, slots: unknown[], slot: number, owner: unknown): void {
  spot.slots = slots;
  spot.slot = slot;
  spot.owner = owner;
}

/** The stored key of the entry that a lookup found. */
export function keyAt<K>(spot: Spot): K {
  return spot.slots![spot.slot - 1] as K;
}

/** Replaces the value at a spot that is not stale, and tells whether `owner` may. */
export function overwrite(spot: Spot, value: unknown, owner: Owner): boolean {
  if (!mayEdit(spot.owner, owner)) return false;
  spot.slots![spot.slot] = value;
  return true;
}
