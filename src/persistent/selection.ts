// Filtering a linked map rebuilds both its sequence and its index, which takes longer than the test
// itself. A reader that needs no map can do with one bit for each position.
import { forEachSet, RUN, testEach } from '../core/sequence/bits.js';
import { PersistentHashMap } from './hash-map.js';
import type { PersistentLinkedMap } from './linked/map.js';
import { forEachDisplaced } from './linked/pairs.js';

/** Words of bits by their number. A position with a fraction has a word to itself. */
type Marks = PersistentHashMap<number, number>;

function wordOf(position: number): number {
  // Adding zero turns -0 into 0.
  return Number.isInteger(position) ? Math.floor(position / RUN) + 0 : position;
}

function offsetOf(position: number): number {
  return Number.isInteger(position) ? position & (RUN - 1) : 0;
}

function bitsFrom(marks: Marks, position: number): number {
  return (marks.get(wordOf(position)) ?? 0) >> offsetOf(position);
}

function isMarked(marks: Marks, position: number): boolean {
  return (bitsFrom(marks, position) & 1) === 1;
}

/** Some of the entries of a linked map, in its order. It never changes. */
export class Selection<K, V> {
  /** Private, so that it can still be set once the selection has been frozen. */
  #memo: unknown;

  private constructor(
    readonly source: PersistentLinkedMap<K, V>,
    private readonly marks: Marks,
    readonly size: number,
    /** The same for all selections that have followed one first selection. */
    readonly lineage: object,
  ) {}

  /** The entries that pass `test`. O(n). */
  static of<K, V>(
    source: PersistentLinkedMap<K, V>,
    test: (value: V, key: K) => unknown,
  ): Selection<K, V> {
    const words = new Map<number, number>();
    const note = (position: number, bits: number): void => {
      const word = wordOf(position);
      words.set(word, (words.get(word) ?? 0) | (bits << offsetOf(position)));
    };
    const size = source.order ? testEach(source.order, test, note) : 0;
    return new Selection(source, PersistentHashMap.from(words), size, {});
  }

  /** What a reader has worked out about it. A `WeakMap` would add a tenth to the time of an edit. */
  get memo(): unknown {
    return this.#memo;
  }

  set memo(memo: unknown) {
    this.#memo = memo;
  }

  /** O(log n). */
  has(key: K): boolean {
    const position = this.source.positionOf(key);
    return position !== undefined && isMarked(this.marks, position);
  }

  /** O(n) in the size of the source. */
  forEach(visit: (value: V, key: K) => void): void {
    const { source, marks } = this;
    if (source.order) forEachSet(source.order, (position) => bitsFrom(marks, position), visit);
  }

  /** What `filter` would have given. O(n). */
  toMap(): PersistentLinkedMap<K, V> {
    const positions = this.source.positions();
    let index = 0;
    return this.source.filter(() => isMarked(this.marks, positions[index++]!));
  }

  /**
   * The same keys in another version of the source, except that `verdicts` says anew whether each of
   * some keys is selected. O(d log n) for a related version.
   */
  follow(source: PersistentLinkedMap<K, V>, verdicts: readonly [K, boolean][]): Selection<K, V> {
    let { marks, size } = this;
    function mark(position: number, isSelected: boolean): void {
      if (isMarked(marks, position) === isSelected) return;
      const word = wordOf(position);
      const bits = (marks.get(word) ?? 0) ^ (1 << offsetOf(position));
      marks = bits === 0 ? marks.delete(word) : marks.set(word, bits);
      size += isSelected ? 1 : -1;
    }
    // One key may take the position that another gives up, so all leave first.
    const arrivals: number[] = [];
    forEachDisplaced(this.source, source, (_, from, to) => {
      if (!isMarked(this.marks, from)) return;
      mark(from, false);
      if (to !== undefined) arrivals.push(to);
    });
    for (const position of arrivals) mark(position, true);
    for (const [key, isSelected] of verdicts) mark(source.positionOf(key)!, isSelected);
    return new Selection(source, marks, size, this.lineage);
  }
}
