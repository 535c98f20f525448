import { checkFunction } from '../../errors.js';
import { equals } from '../../keys/equals.js';
import { hashCode, identityHashCode } from '../../keys/hash-code.js';
import { type AnySet, type Family, familyOf } from '../../persistent/brand.js';
import { collectionToString } from '../../persistent/content.js';
import { Inspectable } from '../../persistent/inspect.js';
import { checkItems, unsupported } from '../checks.js';
import { isEntry } from '../entry.js';
import type { JavaCollection, JavaIterator } from '../interfaces/collections.js';
import { forOf, removeThrough } from './iterator.js';

/**
 * A whole collection from `size()` and `iterator()`. Give the iterator a `remove()`, and override
 * `add`, to make it writable. Searching and removing take O(n) until you override them.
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
    return unsupported('This collection cannot add. Use put() on a map.');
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
    return this.removeIf(membershipOf(items));
  }

  retainAll(items: Iterable<T>): boolean {
    const isMember = membershipOf(items);
    return this.removeIf((item) => !isMember(item));
  }

  removeIf(test: (item: T) => unknown): boolean {
    checkFunction(test);
    let changed = false;
    for (const iterator = this.iterator(); iterator.hasNext();) {
      if (!test(iterator.next())) continue;
      removeThrough(iterator);
      changed = true;
    }
    return changed;
  }

  clear(): void {
    this.removeIf(() => true);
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

  /** Iterates as Java's enhanced `for` does. O(log n), and O(n) to finish. */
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
    return equals(a, b);
  }

  /** @internal An iterator that has just given `item`, if there is one. */
  $seek(item: T): JavaIterator<T> | undefined {
    const iterator = this.iterator();
    while (iterator.hasNext()) if (this.$same(item, iterator.next())) return iterator;
    return undefined;
  }
}

/** A collection of this library answers by its own rules; any other iterable, as a Java list. */
function membershipOf<T>(items: Iterable<T>): (item: T) => unknown {
  checkItems(items);
  const family = familyOf(items);
  if (family === 'set' || family === 'collection') {
    const collection = items as AnySet<T>;
    return (item) => ('contains' in collection ? collection.contains(item) : collection.has(item));
  }
  // An entry goes by its key, because it hashes by its map's rules, and so unlike an equal copy.
  const hashOf = (item: T): number => hashCode(isEntry(item) ? item.getKey() : item);
  const byHash = new Map<number, T[]>();
  for (const item of items) {
    const hash = hashOf(item);
    if (!byHash.get(hash)?.push(item)) byHash.set(hash, [item]);
  }
  return (item) => byHash.get(hashOf(item))?.some((other) => equals(item, other));
}
