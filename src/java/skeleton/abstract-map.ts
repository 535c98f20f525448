import { equals } from '../../keys/equals.js';
import { unsupported } from '../checks.js';
import { type Entry, SimpleEntry, SimpleImmutableEntry } from '../entry.js';
import type { JavaIterator, JavaSet } from '../interfaces/collections.js';
import { cloneWith } from '../bases/snapshots.js';
import { ABSTRACT_MAP, type Route, type Traits } from '../traits.js';
import { BaseMap } from './base-map.js';
import { removeThrough } from './iterator.js';

/**
 * A base class that implements a map on top of `entrySet()`. Override `put` to make it writable,
 * and `get`, `containsKey` and `remove` to make it faster than O(n) a call. All other methods are
 * built on those.
 */
export abstract class AbstractMap<K, V> extends BaseMap<K, V> {
  /** {@link SimpleEntry}, under its name in Java. O(1). */
  static get SimpleEntry(): typeof SimpleEntry {
    return SimpleEntry;
  }

  /** {@link SimpleImmutableEntry}, under its name in Java. O(1). */
  static get SimpleImmutableEntry(): typeof SimpleImmutableEntry {
    return SimpleImmutableEntry;
  }

  size(): number {
    return this.entrySet().size();
  }

  containsKey(key: K): boolean {
    return scan(this, key) !== undefined;
  }

  get(key: K): V | null {
    const found = scan(this, key);
    return found ? found.value : null;
  }

  put(_key: K, _value: V): V | null {
    return unsupported('This map does not support put(). Override put() to make it writable.');
  }

  clear(): void {
    this.entrySet().clear();
  }

  /** An object of the same class with the same fields. Override it to copy what they hold. O(1). */
  clone<Self>(this: Self): Self;
  /** The same. An override may give any map. O(1). */
  clone(): unknown;
  clone(): this {
    return cloneWith(this, {});
  }

  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** @internal As in Java, the library's own maps count too, though they need none of this. */
  static override [Symbol.hasInstance](value: object): boolean {
    const { prototype } = this === AbstractMap ? BaseMap : this;
    return Object.prototype.isPrototypeOf.call(prototype, value);
  }

  /** @internal */
  get $traits(): Traits {
    return ABSTRACT_MAP;
  }

  /** @internal */
  $size(_route: Route): number {
    return this.size();
  }

  /** @internal */
  $get(key: K, _route: Route): V | null {
    return this.get(key);
  }

  /** @internal */
  $has(key: K, _route: Route): boolean {
    return this.containsKey(key);
  }

  /** @internal */
  $set(key: K, value: V, _route: Route): V | null {
    return this.put(key, value);
  }

  /** @internal */
  $delete(key: K, _route: Route): void {
    this.remove(key);
  }

  /** @internal */
  $clear(_route: Route): void {
    this.clear();
  }

  /** @internal */
  $entries(_route: Route): JavaSet<Entry<K, V>> {
    return this.entrySet();
  }

  /** @internal */
  $remove(key: K): V | null {
    const found = scan(this, key);
    if (found) removeThrough(found.iterator);
    return found ? found.value : null;
  }

  /** @internal Java goes through the iterator. Where that cannot remove, the map may still. */
  $removeKey(key: K): boolean {
    const found = scan(this, key);
    try {
      if (found) removeThrough(found.iterator);
    } catch (error) {
      if ((error as Error | null)?.name !== 'UnsupportedOperationException') throw error;
      this.remove(key);
    }
    return found !== undefined;
  }
}

/** The value of `key`, with an iterator that has just given its entry. */
function scan<K, V>(
  map: AbstractMap<K, V>,
  key: K,
): { value: V; iterator: JavaIterator<unknown> } | undefined {
  for (const iterator = map.entrySet().iterator(); iterator.hasNext();) {
    const entry = iterator.next();
    if (equals(key, entry.getKey())) return { value: entry.getValue(), iterator };
  }
  return undefined;
}

// Inside the namespace, its own names hide those of the classes.
type WritableEntry<K, V> = SimpleEntry<K, V>;
type ReadOnlyEntry<K, V> = SimpleImmutableEntry<K, V>;

// eslint-disable-next-line @typescript-eslint/no-namespace -- Only a namespace can nest a type.
export declare namespace AbstractMap {
  type SimpleEntry<K, V> = WritableEntry<K, V>;
  type SimpleImmutableEntry<K, V> = ReadOnlyEntry<K, V>;
}
