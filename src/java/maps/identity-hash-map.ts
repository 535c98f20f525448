import { identical } from '../../keys/equals.js';
import { identity } from '../../keys/equivalence.js';
import { identityHashCode } from '../../keys/hash-code.js';
import type { MapSource } from '../../persistent/index.js';
import { isMap, type NamedFields, type Pair, sizeOf } from '../../persistent/structure.js';
import { HashedMap } from '../bases/hashed-map.js';
import { SimpleEntry } from '../entry.js';
import { sourceFrom } from '../sources.js';
import { IDENTITY_MAP } from '../traits.js';

/**
 * Java's `IdentityHashMap`: objects are the same only by reference, as keys and as values, in its
 * views, entries, `equals` and `hashCode` too. Primitives have no identity, and are compared by
 * value.
 */
export class IdentityHashMap<K, V> extends HashedMap<K, V> {
  /** A map of the entries of `source`. O(n), or O(1) from a snapshot of this class. */
  constructor(source: Iterable<Pair<K, V>>);
  /** An empty map, or one of the entries of any source. O(n). */
  constructor(sourceOrExpectedSize?: MapSource<K, V> | number);
  /** The same, also from a plain object whose type is an interface. O(n). */
  constructor(sourceOrExpectedSize?: MapSource<K, V> | NamedFields<K, V> | number);
  constructor(sourceOrExpectedSize?: MapSource<K, V> | number) {
    super(sourceFrom(sourceOrExpectedSize), IDENTITY_MAP, { equivalence: identity });
  }

  override equals(other: unknown): boolean {
    if (other === this) return true;
    const entries = this.entrySet();
    if (!isMap(other) || sizeOf(other) !== entries.size()) return false;
    for (const [key, value] of other) {
      if (!entries.contains(new SimpleEntry(key as K, value as V))) return false;
    }
    return true;
  }

  override get [Symbol.toStringTag](): string {
    return 'IdentityHashMap';
  }

  /** @internal */
  override $sameKey(key: K, other: K): boolean {
    return identical(key, other);
  }

  /** @internal */
  override $sameValue(a: V, b: V): boolean {
    return identical(a, b);
  }

  /** @internal */
  override $hashValue(value: V): number {
    return identityHashCode(value);
  }
}
