/** Whole multiples of this are counted apart, so that no sum on the way overflows. */
const HUGE = 2 ** 996;

/**
 * A sum of doubles with no rounding error, so that taking a term out leaves no trace of it. The
 * finite part is an expansion, after Shewchuk: a few doubles whose bits do not overlap, smallest
 * first. What has no inverse is counted instead.
 */
export class ExactSum {
  private parts: number[] = [];
  private huge = 0;
  private positiveInfinities = 0;
  private negativeInfinities = 0;

  copy(): ExactSum {
    return Object.assign(new ExactSum(), this, { parts: this.parts.slice() });
  }

  /** Puts a term in, or with a `sign` of -1 takes it out. */
  add(term: number, sign: 1 | -1): this {
    if (Math.abs(term) < HUGE) {
      grow(this.parts, sign * term);
    } else if (Number.isFinite(term)) {
      this.huge += sign * Math.trunc(term / HUGE);
      grow(this.parts, sign * (term % HUGE));
    } else {
      // NaN counts as one of each, whose sum it is.
      if (term !== -Infinity) this.positiveInfinities += sign;
      if (term !== Infinity) this.negativeInfinities += sign;
    }
    return this;
  }

  /** The nearest double. */
  rounded(): number {
    if (this.positiveInfinities > 0) return this.negativeInfinities > 0 ? NaN : Infinity;
    if (this.negativeInfinities > 0) return -Infinity;
    if (this.huge === 0) return round(this.parts);
    const parts = this.parts.slice();
    // In halves, since the whole may overflow where its sum with the parts does not.
    const half = this.huge * (HUGE / 2);
    grow(parts, half);
    grow(parts, half);
    return Number.isFinite(parts.at(-1) ?? 0) ? round(parts) : this.huge * Infinity;
  }
}

/** What rounding took from `sum`, which is `a + b`. This is Knuth's two-sum, and is exact. */
function errorOf(a: number, b: number, sum: number): number {
  const shareOfB = sum - a;
  return a - (sum - shareOfB) + (b - shareOfB);
}

/** Carries a term up through an expansion, and leaves each rounding error behind as a part. */
function grow(parts: number[], term: number): void {
  let kept = 0;
  for (let i = 0; i < parts.length; i++) {
    const sum = term + parts[i]!;
    const error = errorOf(term, parts[i]!, sum);
    if (error !== 0) parts[kept++] = error;
    term = sum;
  }
  if (term !== 0) parts[kept++] = term;
  while (parts.length > kept) parts.pop();
}

function round(parts: number[]): number {
  let total = 0;
  for (let i = parts.length - 1; i >= 0; i--) {
    const sum = total + parts[i]!;
    const error = errorOf(total, parts[i]!, sum);
    if (error !== 0) {
      // The smaller parts matter only if `sum` was a tie, which they break.
      const neighbour = sum + 2 * error;
      const isTie = neighbour - sum === 2 * error;
      return isTie && Math.sign(parts[i - 1] ?? 0) === Math.sign(error) ? neighbour : sum;
    }
    total = sum;
  }
  return total;
}
