// A module of its own, so that the model tests can make small maps outgrow their windows.

/** How many entries the first scan selects. */
export const FIRST_CAPACITY: number = 128;

/** Each scan selects this many times more than the last, so n deletions cost O(log n) scans. */
export const GROWTH: number = 8;
