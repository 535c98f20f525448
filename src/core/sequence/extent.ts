/**
 * The lowest and the highest position that a sequence has ever had. A freed end is not handed out
 * again, so an entry that an undo brings back finds its old place free.
 *
 * The fields are private so that a deep comparison of two maps does not see their past.
 */
export class Extent {
  readonly #low: number;
  readonly #high: number;

  constructor(low: number, high: number) {
    this.#low = low;
    this.#high = high;
  }

  /** The fresh position at one end. */
  beyond(last: boolean): number {
    return last ? this.#high + 1 : this.#low - 1;
  }

  including(position: number): Extent {
    if (position > this.#high) return new Extent(this.#low, position);
    return position < this.#low ? new Extent(position, this.#high) : this;
  }
}

export const UNUSED: Extent = /*#__PURE__*/ new Extent(0, -1);
