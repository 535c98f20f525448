import { equals } from '../../keys/equals.js';
import { isNull } from '../../keys/kinds.js';
import { ABSENT, type Maybe } from '../../persistent/builder.js';
import type { Pick } from '../../persistent/iterators.js';
import { unsupported } from '../checks.js';
import type { JavaIterator } from '../interfaces/collections.js';
import { BaseMap } from './base-map.js';
import { MappedIterator, removeThrough } from './iterator.js';

/**
 * A whole map from `entrySet()`. Override `put` to make it writable, and `get`, `containsKey` and
 * `remove` to make it faster than O(n) a call. All other methods are built on those.
 */
export abstract class AbstractMap<K, V> extends BaseMap<K, V> {
  size(): number {
    return this.entrySet().size();
  }

  containsKey(key: K): boolean {
    return this.$scan(key) !== undefined;
  }

  get(key: K): V | null {
    const found = this.$scan(key);
    return found ? found.value : null;
  }

  put(_key: K, _value: V): V | null {
    return unsupported('This map cannot put. Override put().');
  }

  clear(): void {
    this.entrySet().clear();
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
  $find(key: K): Maybe<V> {
    const value = this.get(key);
    return isNull(value) && !this.containsKey(key) ? ABSENT : (value as V);
  }

  /** @internal */
  $put(key: K, value: V): V | null {
    return this.put(key, value);
  }

  /** @internal */
  $remove(key: K): Maybe<V> {
    return this.containsKey(key) ? (this.remove(key) as V) : ABSENT;
  }

  /** @internal */
  $take(key: K): V | null {
    const found = this.$scan(key);
    if (found) removeThrough(found.iterator);
    return found ? found.value : null;
  }

  /** @internal */
  $iterator<T>(pick: Pick<K, V, T>): JavaIterator<T> {
    return new MappedIterator(this.entrySet().iterator(), (e) => pick(e.getKey(), e.getValue()));
  }

  /** @internal */
  private $scan(key: K): { value: V; iterator: JavaIterator<unknown> } | undefined {
    for (const iterator = this.entrySet().iterator(); iterator.hasNext();) {
      const entry = iterator.next();
      if (equals(key, entry.getKey())) return { value: entry.getValue(), iterator };
    }
    return undefined;
  }
}
