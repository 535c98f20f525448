import { refuse } from '../errors.js';
import type { Comparator } from '../keys/comparator.js';
import { PersistentHashMap } from '../persistent/hash-map.js';
import { Inspectable } from '../persistent/inspect.js';
import { iterate } from '../persistent/iterators.js';
import type { PersistentMap } from '../persistent/map.js';
import { ABSENT } from '../persistent/structure.js';
import { PersistentTreeMap } from '../persistent/tree-map.js';
import { differences, incremental, positionIn, positionsIn } from './incremental.js';
import { orderOfPlaces, type RankedEntry } from './order.js';
import { presort } from './presort.js';

/** The entries of a map in the order that `sortBy` gave them. It never changes. */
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

const pairOf = <K, V>({ key }: RankedEntry<K, unknown>, value: V): [K, V] => [key, value];

export class TreeRanking<K, V> extends Inspectable implements Ranking<K, V> {
  readonly size: number;

  constructor(
    readonly tree: PersistentTreeMap<RankedEntry<K, unknown>, V>,
    readonly source: PersistentMap<K, V>,
    private readonly sortKeyOf: (value: V, key: K) => unknown,
  ) {
    super();
    this.size = tree.size;
  }

  at(index: number): [K, V] | undefined {
    const entry = this.tree.at(index);
    return entry && pairOf(...entry);
  }

  indexOf(key: K): number {
    // What a deletion takes away is the entry with its own key, of which `key` may be just an equal.
    const [entry] = differences(this.source, this.source.delete(key))!;
    return entry ? this.tree.indexOf(this.placeOf(entry.before as V, entry.key)) : -1;
  }

  slice(start = 0, end = Infinity): [K, V][] {
    checkIndexes(start, end);
    const pairs: [K, V][] = [];
    const [from, to] = [clamp(start, this.size), clamp(end, this.size)];
    if (from >= to) return pairs;
    const cursor = this.tree.cursor(from, to);
    while (cursor.advance()) pairs.push(pairOf(cursor.key, cursor.value));
    return pairs;
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return iterate(this.tree.cursor(), pairOf);
  }

  toJSON(): [K, V][] {
    return [...this];
  }

  get [Symbol.toStringTag](): string {
    return 'Ranking';
  }

  placeOf(value: V, key: K, source = this.source): RankedEntry<K, unknown> {
    return { sortKey: this.sortKeyOf(value, key), key, position: positionIn(source, key) };
  }
}

export function isRanking(value: unknown): value is TreeRanking<unknown, unknown> {
  return (value as Partial<Inspectable> | null | undefined)?.[Symbol.toStringTag] === 'Ranking';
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

export function sortBy<K, V>(
  sortKeyOf: (value: V, key: K) => unknown,
  comparator: Comparator<unknown>,
): (input: PersistentMap<K, V>) => TreeRanking<K, V> {
  function load(input: PersistentMap<K, V>): TreeRanking<K, V> {
    const positions = positionsIn(input);
    const places: RankedEntry<K, unknown>[] = [];
    const values: V[] = [];
    input.forEach((value, key) => {
      places.push({ sortKey: sortKeyOf(value, key), key, position: positions?.[places.length] });
      values.push(value);
    });
    const order = orderOfPlaces(input, comparator);
    const empty = PersistentTreeMap.empty<RankedEntry<K, unknown>, V>({ comparator: order });
    // Only a hash map does not give its entries in the order of their ties.
    const indexes = presort(
      places,
      comparator,
      input instanceof PersistentHashMap ? order : undefined,
    );
    const tree = empty.load(arranged(places, indexes), arranged(values, indexes));
    return new TreeRanking(tree, input, sortKeyOf);
  }

  return incremental<K, V, TreeRanking<K, V>>({
    load,
    update(last, changes, input) {
      const tree = last.tree.toBuilder();
      for (const { key, before } of changes) {
        // A value that was changed in place is no longer where its sort key says.
        if (before !== ABSENT && !tree.delete(last.placeOf(before, key))) return load(input);
      }
      for (const { key, after } of changes) {
        if (after !== ABSENT) tree.set(last.placeOf(after, key, input), after);
      }
      return new TreeRanking(tree.build(), input, sortKeyOf);
    },
  });
}

function arranged<T>(items: T[], indexes: Uint32Array | undefined): T[] {
  return indexes ? items.map((_, i) => items[indexes[i]!]!) : items;
}

/** A pair that stays on the page keeps its reference, so that its row need not render again. */
export function slice<K, V>(start?: number, end?: number): (ranking: Ranking<K, V>) => [K, V][] {
  let last: Ranking<K, V> | undefined;
  let page: [K, V][] = [];
  return (ranking) => {
    if (ranking === last) return page;
    const pairs = ranking.slice(start, end);
    if (pairs.length !== page.length || pairs.some((pair, i) => !isSamePair(pair, page[i]))) {
      const known = new Map(page.map((pair) => [pair[0], pair]));
      page = pairs.map((pair) =>
        isSamePair(pair, known.get(pair[0])) ? known.get(pair[0])! : pair,
      );
    }
    last = ranking;
    return page;
  };
}

export function isSamePair(a: [unknown, unknown], b: [unknown, unknown] | undefined): boolean {
  return b !== undefined && Object.is(a[0], b[0]) && Object.is(a[1], b[1]);
}
