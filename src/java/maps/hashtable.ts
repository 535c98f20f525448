import { pickKey, pickValue } from '../../persistent/iterators.js';
import type { MapSource } from '../../persistent/source.js';
import type { Entry } from '../entry.js';
import type { JavaSet } from '../interfaces/collections.js';
import { NULL_FREE, type Traits } from '../bases/traits.js';
import { ConcurrentEntrySet, DetachedEntry } from '../views/concurrent-views.js';
import { enumerate, type Enumeration } from '../views/enumeration.js';
import { HashedMap, sourceFrom } from '../bases/hashed-map.js';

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

/** The base of the hash maps that refuse null and have the methods of Java 1.0. */
export abstract class EnumerableMap<K, V> extends HashedMap<K, V> implements Dictionary<K, V> {
  /** The same as `containsValue`. O(n). */
  contains(value: V): boolean {
    return this.containsValue(value);
  }

  keys(): Enumeration<K> {
    return enumerate(this.$store, pickKey);
  }

  elements(): Enumeration<V> {
    return enumerate(this.$store, pickValue);
  }

  override entrySet(): JavaSet<Entry<K, V>> {
    return this.$traits.failFast ? super.entrySet() : new ConcurrentEntrySet(this);
  }

  /** @internal The iterators of a `ConcurrentHashMap` and of `Properties` give copies. */
  override $entry(key: K, value: V): Entry<K, V> {
    return this.$traits.failFast ? super.$entry(key, value) : new DetachedEntry(this, key, value);
  }
}

/** Java's `Hashtable`, with snapshots. It refuses null keys and values. */
export class Hashtable<K, V> extends EnumerableMap<K, V> {
  /** An empty map. The two numbers are checked, and have no other effect. O(1). */
  constructor(capacity?: number, loadFactor?: number);
  /** A map of the entries of `source`. O(n), or O(1) from a snapshot of this class. */
  constructor(source: MapSource<K, V>);
  /** @internal */
  constructor(first: MapSource<K, V> | number | undefined, loadFactor: undefined, traits: Traits);
  constructor(first?: MapSource<K, V> | number, loadFactor?: number, traits = NULL_FREE) {
    super(sourceFrom(first, loadFactor), traits);
  }

  override remove(key: K): V | null;
  override remove(key: K, value: V): boolean;
  override remove(key: K, ...expected: [V?]): V | null | boolean {
    if (expected.length === 0) return super.remove(key);
    // Java's concurrent maps, `Properties` among them, just answer false.
    if (this.$traits.failFast) this.$checkValue(expected[0]!);
    return super.remove(key, expected[0]!);
  }

  override get [Symbol.toStringTag](): string {
    return 'Hashtable';
  }
}
