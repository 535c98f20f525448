import { classify } from '../keys/classify.js';
import { isIterable, isObject, isPlainObject } from '../keys/kinds.js';
import {
  alikeMaps,
  checkDepth,
  type Entries,
  fieldOf,
  type Fields,
  mapBehind,
  namesOf,
  withMapBehind,
} from '../paths/containers.js';
import { FieldsBuilder } from '../paths/fields-builder.js';
import type { Leaf } from '../paths/path-types.js';
import type { PersistentMap } from '../persistent/map.js';
import { refill } from '../persistent/refill.js';
import { entriesOf, type PersistentSet } from '../persistent/set.js';
import type { MapSource } from '../persistent/source.js';
import { ofThisCopy } from '../persistent/structure.js';
import { reuseMovedItems } from './moved-items.js';
import { sameContent } from './same-content.js';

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
  const isMapRoot = classify(previous) === 'persistent map';
  const reconciler = new Reconciler(true);
  // What is no source is refused here, where further inside it takes the place of the map.
  return isMapRoot
    ? reconciler.entries(previous as Entries, next, 0)
    : reconciler.value(previous, next, 0);
}

/**
 * `reconcile` for values that the caller has not asked to have converted or checked. Each map keeps
 * the kind that it has in `next`, and a value that is too deep to go into is taken whole.
 */
export function reuse<T>(previous: unknown, next: T): T {
  return reuseWith(new Reconciler(false), previous, next);
}

/** As `reuse`, but gives `next` itself unless that lacks an object that `previous` can supply. */
export function reuseIfNeeded<T>(previous: T, next: T): T {
  const reconciler = new Reconciler(false);
  const value = reuseWith(reconciler, previous, next);
  return reconciler.hasReused ? value : next;
}

function reuseWith<T>(reconciler: Reconciler, previous: unknown, next: T): T {
  try {
    return reconciler.value(previous, next, 0) as T;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return sameContent(previous, next, true) ? (previous as T) : next;
  }
}

class Reconciler {
  /** Whether an object of the old value stands in for a copy of it, below the root. */
  hasReused = false;

  constructor(private readonly converts: boolean) {}

  value(previous: unknown, next: unknown, depth: number): unknown {
    if (previous === next || !isObject(previous) || !isObject(next)) return next;
    checkDepth(depth);
    const value = this.object(previous, next, depth + 1);
    if (value === previous && depth > 0) this.hasReused = true;
    return value;
  }

  entries(previous: Entries, source: unknown, depth: number): Entries {
    return refill(ofThisCopy(previous), source as Entries, (old, value) =>
      this.value(old, value, depth),
    );
  }

  private object(previous: object, next: object, depth: number): unknown {
    if (isPlainObject(previous) && isPlainObject(next)) return this.fields(previous, next, depth);
    if (Array.isArray(previous) && Array.isArray(next)) return this.items(previous, next, depth);
    const map = mapBehind(previous);
    const source = map && this.sourceFor(previous, next);
    if (source) return withMapBehind(previous, this.entries(map, source, depth));
    return sameContent(previous, next, true) ? previous : next;
  }

  /** `next` as entries for the map behind a persistent map or set, if it can be that. */
  private sourceFor(collection: object, next: object): unknown {
    if (!this.converts) return alikeMaps(collection, next)?.[1];
    if (classify(collection) === 'persistent set') return isIterable(next) && entriesOf(next);
    return (isIterable(next) || isPlainObject(next)) && next;
  }

  private fields(previous: Fields, next: Fields, depth: number): Fields {
    const names = namesOf(next);
    let isSame = true;
    let result: FieldsBuilder | undefined;
    for (const name of names) {
      const old = fieldOf(previous, name);
      const fresh = next[name];
      if (Object.is(old, fresh)) continue;
      const value = this.value(old, fresh, depth);
      isSame &&= Object.is(value, old);
      if (!Object.is(value, fresh)) (result ??= new FieldsBuilder(next)).write(name, value);
    }
    if (isSame && names.length === namesOf(previous).length) return previous;
    return result?.build() ?? next;
  }

  private items(previous: unknown[], next: unknown[], depth: number): unknown[] {
    let isSame = previous.length === next.length;
    const items = next.slice();
    for (let i = 0; i < next.length; i++) {
      const value = this.value(previous[i], next[i], depth);
      isSame &&= Object.is(value, previous[i]);
      if (!Object.is(value, next[i])) items[i] = value;
    }
    if (isSame) return previous;
    reuseMovedItems(previous, next, items);
    if (items.every((item, i) => Object.is(item, next[i]))) return next;
    return Object.isFrozen(next) ? (Object.freeze(items) as unknown[]) : items;
  }
}
