import { classify } from '../keys/classify.js';
import { type Fields, isIterable, isObject, isPlainObject } from '../keys/kinds.js';
import {
  alikeMaps,
  checkDepth,
  type Entries,
  fieldOf,
  mapBehind,
  namesOf,
  withMapBehind,
} from '../paths/containers.js';
import { FieldsBuilder } from '../paths/fields-builder.js';
import type { Leaf } from '../paths/path-types.js';
import type { MapSource, PersistentMap, PersistentSet } from '../persistent/index.js';
import { entriesOf, ofThisCopy, refill } from '../persistent/structure.js';
import { reuseMovedItems } from './moved-items.js';
import { Repeats } from './repeats.js';
import {
  deepEquals,
  differInPrototype,
  hasReplacedKey,
  isInterchangeable,
} from './same-content.js';

/** Fresh data for a `T`: the same shape, with any source in place of a persistent map or set. */
export type Fresh<T> =
  | T
  | (T extends PersistentMap<infer K, infer V>
      ? MapSource<K, V>
      : T extends PersistentSet<infer Element>
        ? Iterable<Element>
        : T extends Leaf
          ? never
          : { readonly [Name in keyof T]: Fresh<T[Name]> });

/**
 * Returns a map with the entries and the order of `next`, which reuses every part of `previous` that
 * has not changed. It keeps the kind and the key rules of `previous`, and is `previous` itself if
 * nothing changed. O(the size of `next`), or O(d log n) for a related version.
 *
 * @throws RangeError if both contain themselves, or are nested over 500 levels deep.
 *
 * @example
 * const rows = PersistentLinkedMap.from({ tea: { price: 4 } });
 * reconcile(rows, { tea: { price: 4 } }) === rows; // true
 */
export function reconcile<K, V, M extends PersistentMap<K, V>, S = never>(
  previous: M & PersistentMap<K, V>,
  next: MapSource<NoInfer<K>, NoInfer<V>, S>,
): M;
/** The same, for any value. The order of an object's fields is no change. O(the size of `next`). */
export function reconcile<T>(previous: T | undefined, next: T): T;
/** The same, with sources in place of maps and sets further inside. O(the size of `next`). */
export function reconcile<T>(previous: T, next: NoInfer<Fresh<T>>): T;
export function reconcile(previous: unknown, next: unknown): unknown {
  const walk = new Reconciler(true, deepEquals);
  const isMapRoot = classify(previous) === 'persistent map';
  // What is no source is refused here, where further inside it takes the place of the map.
  return isMapRoot ? walk.entries(previous as Entries, next, 0) : walk.value(previous, next, 0);
}

/**
 * `reconcile` for values that the caller has not asked to have converted or checked. It reuses
 * only interchangeable parts, so each map keeps the kind that it has in `next`. A value that is too
 * deep to go into is taken whole.
 */
export function reuse<T>(previous: unknown, next: T): T {
  try {
    return new Reconciler(false, isInterchangeable).value(previous, next, 0, true) as T;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return isInterchangeable(previous, next) ? (previous as T) : next;
  }
}

/** After a row that is not flat, so many more are not even tried as flat ones. */
const PAUSE = 16;

class Reconciler {
  private readonly repeats = new Repeats<unknown>();
  /** The names and values of the row in hand, by turns. */
  private readonly row: unknown[] = [];
  private pause = 0;

  constructor(
    private readonly converts: boolean,
    private readonly isSame: (previous: unknown, next: unknown) => boolean,
  ) {}

  /** A row is an item of an array, or a value of a map. */
  value(previous: unknown, next: unknown, depth: number, isRow = false): unknown {
    const { repeats } = this;
    const start = ++repeats.steps;
    if (!isObject(next) || !isObject(previous) || previous === next) return next;
    checkDepth(depth);
    const known = repeats.find(previous, next);
    if (known) return known;
    const isSame = isRow && this.isSameRow(previous as Fields, next as Fields);
    return repeats.note(
      start,
      isSame ? previous : this.object(previous, next, depth + 1),
      previous,
      next,
    );
  }

  entries(previous: Entries, source: unknown, depth: number): Entries {
    return refill(ofThisCopy(previous), source as Entries, (old, value) =>
      this.value(old, value, depth, true),
    );
  }

  private object(previous: object, next: object, depth: number): unknown {
    if (isPlainObject(previous) && isPlainObject(next)) return this.fields(previous, next, depth);
    if (Array.isArray(previous) && Array.isArray(next)) return this.items(previous, next, depth);
    const map = mapBehind(previous);
    const source = map && this.sourceFor(previous, next);
    if (source) return withMapBehind(previous, this.entries(map, source, depth));
    return this.isSame(previous, next) ? previous : next;
  }

  /**
   * Whether a flat row is as it was, as most of a poll is. This lists no names, since what is
   * allocated while fresh rows are young makes the garbage collector copy all of them.
   */
  private isSameRow(previous: Fields, next: Fields): boolean {
    if (this.pause-- > 0 || Object.getPrototypeOf(previous) !== Object.prototype) return false;
    const { row } = this;
    let end = 0;
    for (const name in previous) {
      row[end++] = name;
      if (!isObject((row[end++] = previous[name]))) continue;
      this.pause = PAUSE;
      return false;
    }
    if (Object.getPrototypeOf(next) !== Object.prototype) return false;
    this.repeats.steps += end;
    let i = 0;
    for (const name in next) {
      if (i === end || name !== row[i++] || !Object.is(next[name], row[i++])) return false;
    }
    return i === end && !hasSymbols(previous) && !hasSymbols(next);
  }

  /** `next` as entries for the map behind a persistent map or set, if it can be that. */
  private sourceFor(collection: object, next: object): unknown {
    if (!this.converts) {
      const maps = alikeMaps(collection, next);
      return maps && !hasReplacedKey(...maps) && maps[1];
    }
    if (classify(collection) === 'persistent set') return isIterable(next) && entriesOf(next);
    return (isIterable(next) || isPlainObject(next)) && next;
  }

  private fields(previous: Fields, next: Fields, depth: number): Fields {
    const oldNames = namesOf(previous);
    const names = namesOf(next);
    this.repeats.steps += names.length;
    /** The names up to here hold what they held. Most rows end there, and are never copied. */
    let same = 0;
    let isInOrder = true;
    let result: FieldsBuilder | undefined;
    for (let i = 0; i < names.length; i++) {
      const name = names[i]!;
      isInOrder &&= oldNames[i] === name;
      const old = isInOrder ? previous[name] : fieldOf(previous, name);
      const fresh = next[name];
      const value = isObject(fresh) ? this.value(old, fresh, depth) : fresh;
      if (same === i && Object.is(value, old)) same++;
      else if (!Object.is(value, fresh)) (result ??= new FieldsBuilder(next)).write(name, value);
    }
    const hasSameFields = same === names.length && same === oldNames.length;
    if (hasSameFields && (this.converts || (isInOrder && !differInPrototype(previous, next))))
      return previous;
    for (const name of names.slice(0, same)) {
      if (!Object.is(previous[name], next[name]))
        (result ??= new FieldsBuilder(next)).write(name, previous[name]);
    }
    return result?.build() ?? next;
  }

  private items(previous: unknown[], next: unknown[], depth: number): unknown[] {
    let start = 0;
    let value: unknown;
    while (start < next.length) {
      value = this.value(previous[start], next[start], depth, true);
      if (!Object.is(value, previous[start])) break;
      start++;
    }
    if (start === next.length && start === previous.length) return previous;

    const items = next.slice();
    for (let i = 0; i < next.length; i++) {
      const item =
        i < start
          ? previous[i]
          : i === start
            ? value
            : this.value(previous[i], next[i], depth, true);
      if (!Object.is(item, next[i])) items[i] = item;
    }
    reuseMovedItems(previous, next, items, this.isSame);
    if (items.every((item, i) => Object.is(item, next[i]))) return next;
    return Object.isFrozen(next) ? (Object.freeze(items) as unknown[]) : items;
  }
}

function hasSymbols(object: object): boolean {
  return Object.getOwnPropertySymbols(object).length > 0;
}
