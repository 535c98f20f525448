import { describe, IllegalArgumentException } from '../../errors.js';
import { compareBy } from '../../keys/compare.js';
import type { MapBuilder, PersistentTreeMap } from '../../persistent/index.js';
import { ABSENT, type Cursor, type Maybe } from '../../persistent/structure.js';
import type { Store } from './store.js';

export interface Bound<K> {
  readonly key: K;
  readonly inclusive: boolean;
}

export type TreeBuilder<K, V> = MapBuilder<K, V, PersistentTreeMap<K, V>>;

/**
 * The keys of a tree between two optional bounds, in either direction. The bounds are absolute,
 * `low` below `high`, and are turned into indexes on each use, so the range is live.
 */
export class RangeStore<K, V> implements Store<K, V> {
  constructor(
    readonly builder: TreeBuilder<K, V>,
    private readonly low: Bound<K> | null = null,
    private readonly high: Bound<K> | null = null,
    readonly descending = false,
  ) {}

  get size(): number {
    return Math.max(0, this.end() - this.start());
  }

  get stamp(): number {
    return this.builder.stamp;
  }

  get overwrites(): number {
    return this.builder.overwrites;
  }

  lookup(key: K): Maybe<V> {
    return this.contains(key) ? this.builder.lookup(key) : ABSENT;
  }

  put(key: K, value: V): Maybe<V> {
    this.checkWithin(key);
    return this.builder.put(key, value);
  }

  remove(key: K): Maybe<V> {
    return this.contains(key) ? this.builder.remove(key) : ABSENT;
  }

  clear(): void {
    if (!this.low && !this.high) this.builder.clear();
    else if (this.size > 0)
      this.builder.reset(this.builder.draft.without(this.start(), this.end()));
  }

  cursor(): Cursor<K, V> {
    return new SeekingCursor(this);
  }

  /** A cursor that is good until the stamp moves, optionally from just after a key. */
  plainCursor(after?: { key: K }): Cursor<K, V> {
    let [start, end] = [this.start(), this.end()];
    if (after && this.descending) end = this.countBelow(after.key, false);
    else if (after) start = this.countBelow(after.key, true);
    return this.builder.draft.cursor(start, end, this.descending);
  }

  /** The first or last pair, in the direction of this range. */
  outermost(last: boolean): [K, V] | undefined {
    return this.pairAt(last === this.descending ? this.start() : this.end() - 1);
  }

  /** The nearest pair after or before `bound`, in the direction of this range. */
  nearest({ key, inclusive }: Bound<K>, after: boolean): [K, V] | undefined {
    const upward = after !== this.descending;
    const edge = upward ? this.low : this.high;
    if (edge) this.compare(key, edge.key); // Refuses a foreign key even if the tree is empty.
    return upward
      ? this.pairAt(Math.max(this.start(), this.countBelow(key, !inclusive)))
      : this.pairAt(Math.min(this.end(), this.countBelow(key, inclusive)) - 1);
  }

  reversed(): RangeStore<K, V> {
    return new RangeStore(this.builder, this.low, this.high, !this.descending);
  }

  /**
   * A part of this range. `from` and `to` are in its direction, and `null` keeps an end. If `lenient`,
   * as in Java's skip list, the part may end on the excluded key where this range starts, and the reverse.
   */
  narrowed(from: Bound<K> | null, to: Bound<K> | null, lenient: boolean): RangeStore<K, V> {
    const [low, high] = this.descending ? [to, from] : [from, to];
    for (const bound of [from, to]) {
      if (!bound) continue;
      const mayTouch = (end: Bound<K> | null): boolean =>
        !bound.inclusive || (lenient && bound !== end);
      if (!this.contains(bound.key, mayTouch(low), mayTouch(high))) outOfRange(bound.key);
      this.compare(bound.key, bound.key); // Refuses a key that cannot be compared.
    }
    if (low && high && this.compare(low.key, high.key) > 0) {
      throw new IllegalArgumentException(
        `The range starts at ${describe(from?.key)}, which is after its end, ${describe(to?.key)}.`,
      );
    }
    return new RangeStore(this.builder, low ?? this.low, high ?? this.high, this.descending);
  }

  /** The two flags let a key pass that is the excluded low or high bound. */
  contains(key: K, orAtLow = false, orAtHigh = false): boolean {
    const { low, high } = this;
    return (
      (!low || passes(this.compare(key, low.key), low.inclusive || orAtLow)) &&
      (!high || passes(-this.compare(key, high.key), high.inclusive || orAtHigh))
    );
  }

  checkWithin(key: K): void {
    if (!this.contains(key)) outOfRange(key);
  }

  private start(): number {
    return this.low ? this.countBelow(this.low.key, !this.low.inclusive) : 0;
  }

  private end(): number {
    return this.high ? this.countBelow(this.high.key, this.high.inclusive) : this.builder.size;
  }

  private countBelow(key: K, inclusive: boolean): number {
    const { builder } = this;
    const outer = builder.startSearch();
    return builder.endSearch(outer, builder.draft.countBelow(key, inclusive));
  }

  private pairAt(index: number): [K, V] | undefined {
    const within = index >= this.start() && index < this.end();
    return within ? this.builder.draft.pairAt(index) : undefined;
  }

  private compare(a: K, b: K): number {
    return compareBy(this.builder.draft.comparator, a, b);
  }
}

function passes(order: number, orAtBound: boolean): boolean {
  return order > 0 || (order === 0 && orAtBound);
}

function outOfRange(key: unknown): never {
  throw new IllegalArgumentException(
    `The key is out of this view's range: ${describe(key)}. Use the map that the view came from.`,
  );
}

/** Finds its place again by key whenever the tree has changed shape. */
class SeekingCursor<K, V> implements Cursor<K, V> {
  key = undefined as K;
  value = undefined as V;
  private started = false;
  private plain: Cursor<K, V>;
  private stamp: number;

  constructor(private readonly range: RangeStore<K, V>) {
    this.plain = range.plainCursor();
    this.stamp = range.stamp;
  }

  advance(): boolean {
    if (this.stamp !== this.range.stamp) {
      this.plain = this.range.plainCursor(this.started ? this : undefined);
      this.stamp = this.range.stamp;
    }
    if (!this.plain.advance()) return false;
    this.started = true;
    this.key = this.plain.key;
    this.value = this.plain.value;
    return true;
  }
}
