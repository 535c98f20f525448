import type { MapSource } from '../../persistent/index.js';
import type { NamedFields, Pair } from '../../persistent/structure.js';
import { EnumerableMap } from '../bases/enumerable-map.js';
import { sourceFrom } from '../sources.js';
import { HASHTABLE, type Traits } from '../traits.js';
import type { Enumeration } from '../views/enumeration.js';

/** Java's `Dictionary`. Extend it as in Java; a `Hashtable` counts as an instance of it. */
export abstract class Dictionary<K, V> {
  /** The number of entries. O(1) in a `Hashtable`. */
  abstract size(): number;
  /** Whether there are no entries. O(1) in a `Hashtable`. */
  abstract isEmpty(): boolean;
  /** The keys. O(1) in a `Hashtable`. */
  abstract keys(): Enumeration<K>;
  /** The values. O(1) in a `Hashtable`. */
  abstract elements(): Enumeration<V>;
  /** The value of `key`, or `null`. O(log n) in a `Hashtable`. */
  abstract get(key: K): V | null;
  /** Sets the value of `key`, and returns the old one or `null`. O(log n) in a `Hashtable`. */
  abstract put(key: K, value: V): V | null;
  /** Removes `key`, and returns its value or `null`. O(log n) in a `Hashtable`. */
  abstract remove(key: K): V | null;

  /** @internal `Hashtable` already has a base class. */
  static [Symbol.hasInstance](value: object): boolean {
    const inherits = Object.prototype.isPrototypeOf.call(this.prototype, value);
    return inherits || (this === Dictionary && value instanceof Hashtable);
  }
}

/** The tables whose hash code is being worked out. */
const hashing = /*#__PURE__*/ new Set<object>();

/** Java's `Hashtable`, with snapshots. It throws on null keys and values. */
export class Hashtable<K, V> extends EnumerableMap<K, V> implements Dictionary<K, V> {
  /** A map of the entries of `source`. O(n), or O(1) from a snapshot of this class. */
  constructor(source: Iterable<Pair<K, V>>);
  /**
   * An empty map. As in Java, the sizing arguments are validated. They have no other effect. O(1).
   */
  constructor(capacity?: number, loadFactor?: number);
  /** @internal */
  constructor(first: MapSource<K, V> | number | undefined, loadFactor: undefined, traits: Traits);
  /** A map of the entries of any source, such as a plain object. O(n). */
  constructor(source: MapSource<K, V>);
  /** The same, also from a plain object whose type is an interface. O(n). */
  constructor(source: MapSource<K, V> | NamedFields<K, V>);
  constructor(first?: MapSource<K, V> | number, loadFactor?: number, traits = HASHTABLE) {
    super(sourceFrom(first, loadFactor), traits);
  }

  /** The same as `containsValue`. O(n). */
  contains(value: V): boolean {
    return this.$hasValue(value);
  }

  override containsValue(value: V): boolean {
    return this.contains(value);
  }

  override remove(key: K): V | null;
  override remove<R extends boolean = boolean>(key: K, value: V): R;
  override remove(key: K, ...expected: [V?]): V | null | boolean {
    if (expected.length === 0) return super.remove(key);
    // Java's concurrent maps, `Properties` among them, just answer false.
    if (this.$traits.failFast) this.$checkValue(expected[0]!);
    return super.remove(key, expected[0]!);
  }

  /** The sum of each key's hash code xor its value's, where this table itself counts as 0. O(n). */
  override hashCode(): number {
    if (hashing.has(this)) return 0;
    hashing.add(this);
    try {
      return super.hashCode();
    } finally {
      hashing.delete(this);
    }
  }

  override get [Symbol.toStringTag](): string {
    return 'Hashtable';
  }
}
