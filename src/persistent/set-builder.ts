import { checkIterable } from '../errors.js';
import type { MapBuilder } from './builder.js';
import { Inspectable } from './inspect.js';
import type { PersistentSet } from './set.js';

/** A mutable draft of a persistent set. It never changes a set that it came from or has built. */
export class SetBuilder<T, S extends PersistentSet<T> = PersistentSet<T>>
  extends Inspectable
  implements Iterable<T>
{
  /** @internal */
  private readonly keys: MapBuilder<T, true>;
  /** @internal */
  private built: S;

  /** @internal */
  constructor(set: S) {
    super();
    this.keys = set.map.toBuilder();
    this.built = set;
  }

  /** The number of elements. O(1). */
  get size(): number {
    return this.keys.size;
  }

  /** Whether `value` is present. O(log n). */
  has(value: T): boolean {
    return this.keys.has(value);
  }

  /** Adds `value`, and returns the builder. O(log n). */
  add(value: T): this {
    this.keys.set(value, true);
    return this;
  }

  /**
   * Adds all of `values`, and returns the builder. O(m log n) for m elements.
   *
   * @example
   * PersistentHashSet.from([1]).toBuilder().addAll([1, 2]).size; // 2
   */
  addAll(values: Iterable<T>): this {
    checkIterable(values, 'elements');
    for (const value of [...values]) this.keys.put(value, true);
    return this;
  }

  /** Removes `value`, and tells whether it was present. O(log n). */
  delete(value: T): boolean {
    return this.keys.delete(value);
  }

  /** Removes all elements, and returns the builder. O(1). */
  clear(): this {
    this.keys.clear();
    return this;
  }

  /** The content as an immutable set. The builder stays usable. O(1). */
  build(): S {
    return (this.built = this.built.withMap(this.keys.build()));
  }

  /** The elements as they are now. Later writes are not visible. O(1), and O(n) to iterate. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.keys.keys();
  }

  /** The elements, as for a set. O(n). */
  toJSON(): T[] {
    return [...this];
  }

  /** The name of the class, which also keeps Vue from proxying it. O(1). */
  get [Symbol.toStringTag](): string {
    return 'SetBuilder';
  }
}
