import { checkFunction } from '../../errors.js';
import { type Family, familyOf } from '../../keys/classify.js';
import { equals, valueEquals } from '../../keys/equals.js';
import { hashCode, identityHashCode, valueHashCode } from '../../keys/hash-code.js';
import {
  type AnySet,
  collectionToString,
  Inspectable,
  isEntry,
} from '../../persistent/structure.js';
import { checkItems, unsupported } from '../checks.js';
import type { JavaCollection, JavaIterator } from '../interfaces/collections.js';
import { forOf, removeThrough } from './iterator.js';

/**
 * A base class that implements a collection on top of `size()` and `iterator()`. Give the iterator
 * a `remove()`, and override `add`, to make it writable. Searching and removing take O(n) until you
 * override them.
 */
export abstract class AbstractCollection<T> extends Inspectable implements JavaCollection<T> {
  abstract size(): number;

  abstract iterator(): JavaIterator<T>;

  isEmpty(): boolean {
    return this.size() === 0;
  }

  contains(item: T): boolean {
    return this.$seek(item) !== undefined;
  }

  containsAll(items: Iterable<T>): boolean {
    checkItems(items);
    for (const item of items) if (!this.contains(item)) return false;
    return true;
  }

  forEach(action: (item: T) => void): void {
    checkFunction(action);
    for (const item of this) action(item);
  }

  toArray(): T[] {
    return [...this];
  }

  add(_item: T): boolean {
    return unsupported(
      'This collection does not support add(). For a view, use put() on its map. In a subclass, override add().',
    );
  }

  addAll(items: Iterable<T>): boolean {
    checkItems(items);
    let changed = false;
    for (const item of items) changed = this.add(item) || changed;
    return changed;
  }

  remove(item: T): boolean {
    const iterator = this.$seek(item);
    if (iterator) removeThrough(iterator);
    return iterator !== undefined;
  }

  removeAll(items: Iterable<T>): boolean {
    return removeWhere(this, membershipOf(items, this));
  }

  retainAll(items: Iterable<T>): boolean {
    const isMember = membershipOf(items, this);
    return removeWhere(this, (item) => !isMember(item));
  }

  removeIf(test: (item: T) => unknown): boolean {
    checkFunction(test);
    return removeWhere(this, test);
  }

  clear(): void {
    removeWhere(this, () => true);
  }

  equals(other: unknown): boolean {
    return other === this;
  }

  hashCode(): number {
    return identityHashCode(this);
  }

  /** The elements as `[a, b]`. O(n). */
  override toString(): string {
    return collectionToString(this);
  }

  /** The same as `toArray()`. O(n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** Iterates as Java's enhanced `for` does. O(log n), and O(n) to iterate. */
  [Symbol.iterator](): IterableIterator<T> {
    return forOf(this.iterator());
  }

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** @internal */
  get '@@evermap'(): Family {
    return 'collection';
  }

  /** @internal */
  $same(a: T, b: T): boolean {
    return valueEquals(a, b);
  }

  /** @internal An iterator that has just given `item`, if there is one. */
  $seek(item: T): JavaIterator<T> | undefined {
    const iterator = this.iterator();
    while (iterator.hasNext()) if (this.$same(item, iterator.next())) return iterator;
    return undefined;
  }
}

function removeWhere<T>(collection: JavaCollection<T>, test: (item: T) => unknown): boolean {
  let changed = false;
  for (const iterator = collection.iterator(); iterator.hasNext();) {
    if (!test(iterator.next())) continue;
    removeThrough(iterator);
    changed = true;
  }
  return changed;
}

/** An evermap collection uses its own equality. Any other iterable is treated as a Java list. */
function membershipOf<T>(items: Iterable<T>, asker: object): (item: T) => unknown {
  checkItems(items);
  const family = familyOf(items);
  if (family === 'set' || family === 'collection') {
    const collection = items as AnySet<T>;
    return (item) => ('contains' in collection ? collection.contains(item) : collection.has(item));
  }
  const [same, hash] =
    familyOf(asker) === 'set' ? [equals, hashCode] : [valueEquals, valueHashCode];
  const byHash = new Map<number, T[]>();
  const file = (item: T, code: number): unknown =>
    byHash.get(code)?.push(item) ?? byHash.set(code, [item]);
  // Our entries hash by their map's rules, and so unlike an equal copy. They are found by key.
  for (const item of items) {
    file(item, hash(item));
    if (isEntry(item)) file(item, hashCode(item.getKey()));
  }
  return (item) => {
    const code = isEntry(item) && familyOf(item) ? hashCode(item.getKey()) : hash(item);
    return byHash.get(code)?.some((other) => same(item, other));
  };
}
