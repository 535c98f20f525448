/** The ways in which Java's maps differ, apart from how they store entries. Views inherit them. */
export interface Traits {
  /** Whether `null` and `undefined` are refused, as keys and as values. */
  readonly refusesNull: boolean;
  /** Whether iterators and callbacks throw when the map changes under them. */
  readonly failFast: boolean;
  /**
   * Whether a change is noticed even after the last element: by the `forEach` of a view, and by a
   * `next()` that would otherwise throw `NoSuchElementException`.
   */
  readonly checksAtEnd: boolean;
}

export const HASHED: Traits = { refusesNull: false, failFast: true, checksAtEnd: true };
export const SORTED: Traits = { refusesNull: false, failFast: true, checksAtEnd: false };
export const NULL_FREE: Traits = { refusesNull: true, failFast: true, checksAtEnd: false };
export const CONCURRENT: Traits = { refusesNull: true, failFast: false, checksAtEnd: false };
export const TOLERANT: Traits = { refusesNull: false, failFast: false, checksAtEnd: false };
