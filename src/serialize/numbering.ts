import { isPersistentMap } from './collections.js';
import { malformed } from './error.js';
import { needsRecord } from './records.js';
import { DeltaFinder } from './write/delta-finder.js';

/** The height of what may change in place: a Java collection, and all that holds one. */
export const MUTABLE = Infinity;

/**
 * The value of each record, by its number. A writer and its readers count the same records, so an
 * entry of a journal refers to all that it did not change by number.
 *
 * The numbering of one entry continues that of the `earlier` ones, and leaves it as it is.
 */
export class Numbering {
  /** The number of the first value that is not in `earlier`. */
  readonly first: number;
  readonly values: unknown[] = [];
  /** How many levels each value nests, at most. */
  private readonly heights: number[] = [];
  /** Only a writer needs this, so it covers the first `indexed` values alone. */
  private readonly numbers = new Map<unknown, number>();
  readonly maps: DeltaFinder;
  private indexed = 0;
  private hasMutable = false;
  private cyclesStart: number | undefined = undefined;

  constructor(private readonly earlier?: Numbering) {
    this.first = earlier?.next ?? 1;
    this.maps = new DeltaFinder(earlier?.maps);
  }

  /** The number that the next value gets. */
  get next(): number {
    return this.first + this.values.length;
  }

  /** A caller that knows the value to be no persistent map says so, which spares a look at it. */
  add(value: unknown, height: number, mayBeMap = true): number {
    if (mayBeMap && isPersistentMap(value)) this.maps.add(value);
    if (height === MUTABLE) this.hasMutable = true;
    this.heights.push(height);
    return this.first + this.values.push(value) - 1;
  }

  /** Has `numberOf` give `mark` until the value gets its number. */
  reserve(value: unknown, mark: number): void {
    this.index();
    this.numbers.set(value, mark);
  }

  /** Brings `numberAmongIndexed` up to date. */
  index(): void {
    for (; this.indexed < this.values.length; this.indexed++) {
      const value = this.values[this.indexed];
      if (needsRecord(value)) this.numbers.set(value, this.first + this.indexed);
    }
  }

  numberOf(value: unknown): number | undefined {
    this.index();
    return this.numberAmongIndexed(value);
  }

  /** As `numberOf`, for a value that is known not to be among those added since the last `index`. */
  numberAmongIndexed(value: unknown): number | undefined {
    return this.numbers.get(value) ?? this.earlier?.numbers.get(value);
  }

  /** `number` comes from a text, so it is checked. */
  valueAt(number: number): unknown {
    const holder = this.holderOf(number);
    const height = holder.heights[number - holder.first];
    if (height === undefined || (height === MUTABLE && holder !== this)) {
      malformed('it refers to an object that comes later, or that no entry holds');
    }
    return holder.values[number - holder.first];
  }

  heightAt(number: number): number {
    const holder = this.holderOf(number);
    return holder.heights[number - holder.first]!;
  }

  /** Replaces an estimated height with a better one. */
  lowerHeight(number: number, height: number): void {
    const { heights, first } = this.holderOf(number);
    const estimate = heights[number - first]!;
    if (estimate !== MUTABLE && height < estimate) heights[number - first] = height;
  }

  /** Says that the next value may be part of a cycle. */
  noteCycle(): void {
    this.cyclesStart ??= this.values.length;
  }

  /** Gives the numbering of the whole log up to this entry. It forgets what may change in place. */
  commit(): Numbering {
    // A value in a cycle got its height before all that it reaches was known.
    const start = this.cyclesStart ?? Infinity;
    if (this.hasMutable && this.heights.includes(MUTABLE, start)) this.heights.fill(MUTABLE, start);
    if (!this.earlier && !this.hasMutable) return this;
    const whole = this.earlier ?? new Numbering();
    for (let i = 0; i < this.values.length; i++) {
      const height = this.heights[i]!;
      whole.add(height === MUTABLE ? undefined : this.values[i], height);
    }
    return whole;
  }

  private holderOf(number: number): Numbering {
    return number < this.first ? (this.earlier ?? this) : this;
  }
}
