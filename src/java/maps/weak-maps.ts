import { identical } from '../../keys/equals.js';
import { type Equivalence, identity, natural } from '../../keys/equivalence.js';
import { identityHashCode } from '../../keys/hash-code.js';
import type { MapSource } from '../../persistent/index.js';
import type { NamedFields, Pair } from '../../persistent/structure.js';
import { WeakKeyedMap } from '../bases/weak-keyed-map.js';
import { checkNotNull } from '../checks.js';
import { sourceFrom } from '../sources.js';

/**
 * Java's `WeakHashMap`: an entry is removed once nothing else refers to its key. Unlike a native
 * `WeakMap`, it has a size and can be iterated. Primitive keys are held strongly, and `clear` is
 * O(n).
 */
export class WeakHashMap<K, V> extends WeakKeyedMap<K, V> {
  /** A map of the entries of `source`. O(n). */
  constructor(source: Iterable<Pair<K, V>>);
  /** An empty map, or one of the entries of any source. O(n). */
  constructor(sourceOrCapacity?: MapSource<K, V> | number, loadFactor?: number);
  /** The same, also from a plain object whose type is an interface. O(n). */
  constructor(sourceOrCapacity?: MapSource<K, V> | NamedFields<K, V> | number, loadFactor?: number);
  constructor(sourceOrCapacity?: MapSource<K, V> | number, loadFactor?: number) {
    super(sourceFrom(sourceOrCapacity, loadFactor), natural as Equivalence<K>);
  }

  override get [Symbol.toStringTag](): string {
    return 'WeakHashMap';
  }
}

/** A {@link WeakHashMap} that compares keys by reference, and throws on null keys. */
export class WeakIdentityMap<K, V> extends WeakKeyedMap<K, V> {
  /** A map of the entries of `source`. O(n). */
  constructor(source: Iterable<Pair<K, V>>);
  /** An empty map, or one of the entries of any source. O(n). */
  constructor(sourceOrCapacity?: MapSource<K, V> | number, loadFactor?: number);
  /** The same, also from a plain object whose type is an interface. O(n). */
  constructor(sourceOrCapacity?: MapSource<K, V> | NamedFields<K, V> | number, loadFactor?: number);
  constructor(sourceOrCapacity?: MapSource<K, V> | number, loadFactor?: number) {
    super(sourceFrom(sourceOrCapacity, loadFactor), identity as Equivalence<K>);
  }

  override get [Symbol.toStringTag](): string {
    return 'WeakIdentityMap';
  }

  /** @internal */
  override $checkKey(key: K): void {
    checkNotNull(key, 'key');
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
