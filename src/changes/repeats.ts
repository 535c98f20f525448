// A value that holds one object twice at each of 22 levels has four million paths, and only 22
// objects. A walk over such values notes what a visit gave, and skips it when it comes again.

/** A visit of fewer steps is cheaper to repeat than to note, so a table of rows has one note in all. */
const WORTH_NOTING = 256;

/** A level of maps for each of the four values that name a visit. */
type Notes = Map<unknown, Notes | undefined>;

/** The results of the long visits of one walk. */
export class Repeats<Result> {
  /** The walk adds one for each value that it looks at. */
  steps = 0;
  private notes: Notes | undefined = undefined;

  find(a: unknown, b: unknown, c?: unknown, d?: unknown): Result | undefined {
    return this.notes?.get(a)?.get(b)?.get(c)?.get(d) as Result | undefined;
  }

  /** Ends a visit that began when `steps` was `start`, and returns its result. */
  note(start: number, result: Result, a: unknown, b: unknown, c?: unknown, d?: unknown): Result {
    if (this.steps - start < WORTH_NOTING) return result;
    // These steps will not be taken again, so they are no reason to note the visits around this one.
    this.steps = start;
    let level = (this.notes ??= new Map() as Notes);
    for (const key of [a, b, c]) level = level.get(key) ?? level.set(key, new Map()).get(key)!;
    level.set(d, result as Notes);
    return result;
  }
}
