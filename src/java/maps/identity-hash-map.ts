import { identical } from '../../keys/equals.js';
import { identity } from '../../keys/equivalence.js';
import { identityHashCode } from '../../keys/hash-code.js';
import { isMap, sizeOf } from '../../persistent/brand.js';
import type { MapSource } from '../../persistent/source.js';
import type { Entry } from '../entry.js';
import type { JavaSet } from '../interfaces/collections.js';
import { PLAIN } from '../bases/traits.js';
import { EntrySet } from '../views/entry-set.js';
import { KeySet } from '../views/map-views.js';
import { HashedMap, sourceFrom } from '../bases/hashed-map.js';

/**
 * Java's `IdentityHashMap`: objects are the same only by reference, as keys and as values, in its
 * views, entries, `equals` and `hashCode` too. Primitives have no identity, and go by value.
 */
export class IdentityHashMap<K, V> extends HashedMap<K, V> {
  /** An empty map, or one of the entries of `source`. O(n), or O(1) from a snapshot of one. */
  constructor(sourceOrExpectedSize?: MapSource<K, V> | number) {
    super(sourceFrom(sourceOrExpectedSize), PLAIN, { equivalence: identity });
  }

  override keySet(): JavaSet<K> {
    return new IdentityKeySet(this);
  }

  override entrySet(): JavaSet<Entry<K, V>> {
    return new IdentityEntrySet(this);
  }

  override equals(other: unknown): boolean {
    if (!isMap(other) || sizeOf(other) !== this.size()) return false;
    for (const [key, value] of other) if (!this.$holds(key as K, value as V)) return false;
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

// As in Java, these views' `removeAll` always asks the other collection. Otherwise it would go by
// identity or by `equals`, depending on which side is larger.

class IdentityKeySet<K, V> extends KeySet<K, V> {
  override $walksItself(): boolean {
    return true;
  }
}

class IdentityEntrySet<K, V> extends EntrySet<K, V> {
  override $walksItself(): boolean {
    return true;
  }
}
