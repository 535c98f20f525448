// These stand apart so that the tests can swap in tiny ones, under which small maps split and merge.

/** The most entries of a block. */
export const FULL = 32;
/** The fewest entries of a block that has a neighbour. At most half of `FULL`, and at least 2. */
export const LEAST = 8;
