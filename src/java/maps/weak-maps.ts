import { identical } from '../../keys/equals.js';
import { type Equivalence, identity, natural } from '../../keys/equivalence.js';
import { identityHashCode } from '../../keys/hash-code.js';
import type { MapSource } from '../../persistent/source.js';
import { StoredMap } from '../bases/stored-map.js';
import { NULL_FREE, PLAIN } from '../bases/traits.js';
import { WeakStore } from '../stores/weak-store.js';
import { sourceFrom } from '../bases/hashed-map.js';

/**
 * Java's `WeakHashMap`: an entry goes once nothing else refers to its key. Unlike a native
 * `WeakMap`, it has a size and can be iterated. Primitive keys are held, and `clear` is O(n).
 */
export class WeakHashMap<K, V> extends StoredMap<K, V> {
  /** An empty map, or one of the entries of a source. O(n). */
  constructor(sourceOrCapacity?: MapSource<K, V> | number, loadFactor?: number) {
    super(new WeakStore(natural as Equivalence<K>), PLAIN);
    this.putAll(sourceFrom(sourceOrCapacity, loadFactor));
  }

  override get [Symbol.toStringTag](): string {
    return 'WeakHashMap';
  }
}

/** A {@link WeakHashMap} that compares keys by reference, and refuses null keys and values. */
export class WeakIdentityMap<K, V> extends StoredMap<K, V> {
  /** An empty map, or one of the entries of a source. O(n). */
  constructor(sourceOrCapacity?: MapSource<K, V> | number, loadFactor?: number) {
    super(new WeakStore(identity as Equivalence<K>), NULL_FREE);
    this.putAll(sourceFrom(sourceOrCapacity, loadFactor));
  }

  override get [Symbol.toStringTag](): string {
    return 'WeakIdentityMap';
  }

  /** @internal */
  override $sameKey(key: K, other: K): boolean {
    return identical(key, other);
  }

  /** @internal */
  override $hashKey(key: K): number {
    return identityHashCode(key);
  }
}
