import { refuse } from '../errors.js';
import { type Cursor, Inspectable, iterate } from '../persistent/structure.js';
import { type Difference, differences, isOnlyMoved } from './incremental.js';
import type { RankedEntry, Sorting } from './order.js';
import { areSameEntries, entryDifferences, type MapOrSelection, sourceOf } from './selected.js';
import { Window } from './window.js';

/**
 * The entries of a map in the order that `sortBy` gave them. It never changes.
 *
 * It sorts only as far as it is read. A read that goes further than any before it first scans or
 * sorts the other entries, and later versions inherit that work. The costs below leave it out.
 */
export interface Ranking<K, V> extends Iterable<[K, V]> {
  /** The number of entries. O(1). */
  readonly size: number;
  /** The pair at `index`, or `undefined`. A negative one counts from the end. O(log n). */
  at(index: number): [K, V] | undefined;
  /** The index of the entry that has `key` in the map, or -1 if there is none. O(log n). */
  indexOf(key: K): number;
  /** The pairs between two indexes, read as an array's `slice` reads them. O(log n + length). */
  slice(start?: number, end?: number): [K, V][];
  /** The `[key, value]` pairs in order. O(log n), and O(n) to finish. */
  [Symbol.iterator](): IterableIterator<[K, V]>;
}

const pairOf = <K, V>({ key, value }: RankedEntry<K, V>): [K, V] => [key, value];

export class LazyRanking<K, V> extends Inspectable implements Ranking<K, V> {
  readonly size: number;
  /** Private, so that it can still grow once the ranking has been frozen. */
  #window: Window<K, V>;

  constructor(
    readonly entries: MapOrSelection<K, V>,
    readonly sorting: Sorting<K, V>,
    window = Window.empty(sourceOf(entries)),
  ) {
    super();
    this.size = entries.size;
    this.#window = window;
  }

  at(index: number): [K, V] | undefined {
    const entry = this.entryAt(index < 0 ? this.size + index : index);
    return entry && pairOf(entry);
  }

  indexOf(key: K): number {
    const { entries, sorting } = this;
    if (!entries.has(key)) return -1;
    const source = sourceOf(entries);
    // Deleting finds the entry with its stored key, of which `key` may be just an equal.
    const { key: stored, before } = differences(source, source.delete(key))![0]!;
    const window = this.#window.has(stored) ? this.#window : this.windowOf(this.size);
    return window.indexOf(before as V, stored, sorting, source);
  }

  slice(start = 0, end = Infinity): [K, V][] {
    checkIndexes(start, end);
    const pairs: [K, V][] = [];
    const [from, to] = [clamp(start, this.size), clamp(end, this.size)];
    if (from >= to) return pairs;
    const cursor = this.windowOf(to).cursor(from, to);
    while (cursor.advance()) pairs.push(pairOf(cursor.key));
    return pairs;
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return iterate(this.cursor(), pairOf);
  }

  toJSON(): [K, V][] {
    return [...this];
  }

  get [Symbol.toStringTag](): string {
    return 'Ranking';
  }

  entryAt(index: number): RankedEntry<K, V> | undefined {
    const exists = Number.isInteger(index) && index >= 0 && index < this.size;
    return exists ? this.windowOf(index + 1).at(index) : undefined;
  }

  /** The window, grown if need be to hold the first `count` entries. */
  windowOf(count: number): Window<K, V> {
    if (this.#window.size < Math.min(count, this.size)) {
      this.#window = this.#window.grown(count, this.sorting, this.entries);
    }
    return this.#window;
  }

  /** The ranking of `entries`, which differ from this one's by `changes`. */
  updated(changes: Difference<K, V>[], entries: MapOrSelection<K, V>): LazyRanking<K, V> {
    const { sorting } = this;
    const window = this.#window.updated(
      changes,
      sorting,
      sourceOf(this.entries),
      sourceOf(entries),
    );
    return new LazyRanking(entries, sorting, window);
  }

  /** A quick test, for a slice that `other` has given. It may answer `false` for equal slices. */
  sharesSlice(other: LazyRanking<K, V>, start = 0, end = Infinity): boolean {
    const isSame = (index: number): boolean => clamp(index, this.size) === clamp(index, other.size);
    return this.#window === other.#window && isSame(start) && isSame(end);
  }

  hasSamePairs(other: LazyRanking<K, V>): boolean {
    if (this.size !== other.size) return false;
    if (this.sorting === other.sorting) {
      const changes = entryDifferences(this.entries, other.entries);
      if (changes) return changes.every(isOnlyMoved) && other.keepsIndexes(changes, this.entries);
      if (areSameEntries(this.entries, other.entries)) return true;
    }
    const others = other[Symbol.iterator]();
    for (const pair of this) if (!isSamePair(pair, others.next().value as [K, V])) return false;
    return true;
  }

  /** Whether moving some entries, which gives `entries`, leaves each of them at its index. */
  private keepsIndexes(moves: Difference<K, V>[], entries: MapOrSelection<K, V>): boolean {
    if (moves.length === 0) return true;
    // Read first, so that the two rankings share any sorting that this takes.
    const indexes = moves.map(({ key }) => this.indexOf(key));
    const moved = this.updated(moves, entries);
    return moves.every(({ key }, i) => moved.indexOf(key) === indexes[i]);
  }

  /** Walks the window as it is, and sorts the rest only if the walk gets that far. */
  private cursor(): Cursor<RankedEntry<K, V>, null> {
    let part = this.windowOf(1).cursor();
    let index = 0;
    const cursor = {
      key: part.key,
      value: null,
      advance: (): boolean => {
        if (index === this.size) return false;
        while (!part.advance()) part = this.windowOf(this.size).cursor(index);
        index++;
        cursor.key = part.key;
        return true;
      },
    };
    return cursor;
  }
}

export function isRanking(value: unknown): value is Ranking<unknown, unknown> {
  return (value as Partial<Inspectable> | null | undefined)?.[Symbol.toStringTag] === 'Ranking';
}

export function isSamePair(a: [unknown, unknown], b: [unknown, unknown] | undefined): boolean {
  return b !== undefined && Object.is(a[0], b[0]) && Object.is(a[1], b[1]);
}

export function checkIndexes(...indexes: unknown[]): void {
  for (const index of indexes) {
    if (index !== undefined && typeof index !== 'number') refuse('index', 'a number', index);
  }
}

function clamp(index: number, size: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? Math.max(size + whole, 0) : Math.min(whole, size);
}
