/** The latest inserts between neighbours, of which each went next to the one before. */
export interface Streak {
  /** The position of the last of them. */
  readonly position: number;
  /** How many there were: positive if they went upwards, and negative if downwards. */
  readonly length: number;
}

/** The streak of a sequence, and a token that all versions of that sequence share. */
interface Lineage extends Streak {
  readonly origin: object;
}

/**
 * The history of a sequence: mainly the lowest and the highest position that it has ever had. A
 * freed end is not handed out again, so an entry that an undo brings back finds its old position
 * free.
 *
 * The fields are private so that a deep comparison of two maps does not see their past.
 */
export class Extent {
  readonly #low: number;
  readonly #high: number;
  readonly #numbering: Lineage | undefined;

  constructor(low: number, high: number, numbering?: Lineage) {
    this.#low = low;
    this.#high = high;
    this.#numbering = numbering;
  }

  /** The fresh whole position at one end. */
  beyond(last: boolean): number {
    return last ? this.#high + 1 : this.#low - 1;
  }

  including(position: number): Extent {
    if (position >= this.#low && position <= this.#high) return this;
    return new Extent(
      Math.min(this.#low, Math.floor(position)),
      Math.max(this.#high, Math.ceil(position)),
      this.#numbering ?? { origin: {}, position, length: 0 },
    );
  }

  /** Whether both sequences grew from one, so that a key with one position in both has not moved. */
  sharesNumbering(other: Extent): boolean {
    return this.origin() === other.origin();
  }

  /** The token of `sharesNumbering`. Only a sequence that has had an entry has one. */
  origin(): object | undefined {
    return this.#numbering?.origin;
  }

  /** Only a sequence that has had an entry has one. */
  streak(): Streak {
    return this.#numbering!;
  }

  withStreak(streak: Streak, origin = this.origin()!): Extent {
    return new Extent(this.#low, this.#high, { ...streak, origin });
  }
}

export const UNUSED: Extent = /*#__PURE__*/ new Extent(0, -1);

/** The extent of a new sequence from one position to another. With `last` below `first`, it is empty. */
export function extentOf(first: number, last: number): Extent {
  return last < first ? UNUSED : UNUSED.including(first).including(last);
}
