import type { Family } from '../keys/classify.js';
import { type ChainedComparator, Comparator } from '../keys/comparator.js';
import { equals, valueEquals } from '../keys/equals.js';
import { hashCode, valueHashCode } from '../keys/hash-code.js';
import { Inspectable, isEntry, show } from '../persistent/structure.js';
import { checkNotNull, unsupported } from './checks.js';

/** Java's `Map.Entry`. It destructures as `[key, value]`. */
export interface Entry<K, V> extends Iterable<K | V> {
  /** The key, so that `new Map(map.entrySet())` works. O(1). */
  readonly 0: K;
  /** The value, likewise. O(1). */
  readonly 1: V;
  /** The key. O(1). */
  getKey(): K;
  /** The value. O(1), or O(log n) once a value of its map was overwritten. */
  getValue(): V;
  /** Replaces the value, in its map too, and returns the old one. O(log n). */
  setValue(value: V): V;
  /** Whether `other` is an entry with an equal key and value. O(1). */
  equals(other: unknown): boolean;
  /** The key's hash code xor the value's. O(1). */
  hashCode(): number;
  /** The entry as `key=value`. O(1). */
  toString(): string;
}

/** The methods that an argument needs in order to count as an entry. */
type EntryLike<K, V> = Pick<Entry<K, V>, 'getKey' | 'getValue'>;

/** The static methods of Java's `Map.Entry`. */
export const Entry: {
  /** Orders entries by key. O(1). */
  comparingByKey<K, V = unknown>(
    this: void,
    comparator?: Comparator<K>,
  ): ChainedComparator<Entry<K, V>>;
  /** Orders entries by value. O(1). */
  comparingByValue<V>(this: void, comparator?: Comparator<V>): ChainedComparator<Entry<unknown, V>>;
  /** The same, with Java's two type arguments. O(1). */
  comparingByValue<K, V>(this: void, comparator?: Comparator<V>): ChainedComparator<Entry<K, V>>;
  /**
   * An immutable entry of the key and value that `entry` has now. It throws on a null key or value.
   * O(1).
   */
  copyOf<K, V>(this: void, entry: EntryLike<K, V>): Entry<K, V>;
} = {
  comparingByKey: <K, V>(comparator?: Comparator<K>) =>
    Comparator.comparing((entry: Entry<K, V>) => entry.getKey(), comparator),
  comparingByValue: <K, V>(comparator?: Comparator<V>) =>
    Comparator.comparing((entry: Entry<K, V>) => entry.getValue(), comparator),
  copyOf<K, V>(entry: EntryLike<K, V>) {
    checkNotNull(entry, 'entry');
    if (entry instanceof FixedEntry) return entry as Entry<K, V>;
    return new FixedEntry(entry.getKey(), entry.getValue());
  },
};

/** An entry that belongs to no map, and whose value can be set. */
export class SimpleEntry<K, V> extends Inspectable implements Entry<K, V> {
  /** @internal */
  readonly $key: K;
  /** @internal */
  $value: V;

  /** An entry of `key` and `value`. O(1). */
  constructor(key: K, value: V);
  /** A copy of `entry`. O(1). */
  constructor(entry: EntryLike<K, V>);
  constructor(...args: [K, V] | [EntryLike<K, V>]) {
    super();
    if (args.length === 1) checkNotNull(args[0], 'entry');
    this.$key = args.length === 1 ? args[0].getKey() : args[0];
    this.$value = args.length === 1 ? args[0].getValue() : args[1];
  }

  get 0(): K {
    return this.getKey();
  }

  get 1(): V {
    return this.getValue();
  }

  getKey(): K {
    return this.$key;
  }

  getValue(): V {
    return this.$value;
  }

  setValue(value: V): V {
    const old = this.getValue();
    this.$value = value;
    return old;
  }

  equals(other: unknown): boolean {
    return (
      isEntry(other) &&
      equals(this.getKey(), other.getKey()) &&
      valueEquals(this.getValue(), other.getValue())
    );
  }

  hashCode(): number {
    return hashCode(this.getKey()) ^ valueHashCode(this.getValue());
  }

  /** The entry as `key=value`. O(1). */
  override toString(): string {
    return `${show(this.getKey())}=${show(this.getValue())}`;
  }

  /** The pair `[key, value]`. O(1). */
  toJSON(): [K, V] {
    return [this.getKey(), this.getValue()];
  }

  /** The key and then the value. O(1). */
  [Symbol.iterator](): Iterator<K | V> {
    return this.toJSON().values();
  }

  get [Symbol.toStringTag](): string {
    return 'Entry';
  }

  /** @internal */
  get '@@evermap'(): Family {
    return 'entry';
  }
}

/** An entry that belongs to no map, and never changes. */
export class SimpleImmutableEntry<K, V> extends SimpleEntry<K, V> {
  /** Throws an `UnsupportedOperationException`. O(1). */
  override setValue(_value: V): V {
    return unsupported('This entry is immutable. Call put() on a map instead.');
  }
}

/** What `JavaMap.entry` and `Entry.copyOf` make. */
export class FixedEntry<K, V> extends SimpleImmutableEntry<K, V> {
  constructor(key: K, value: V) {
    checkNotNull(key, 'key');
    checkNotNull(value, 'value');
    super(key, value);
  }
}

export function entryOf<K, V>(pair: [K, V] | undefined): Entry<K, V> | null {
  return pair ? new SimpleImmutableEntry(pair[0], pair[1]) : null;
}

export function keyOrNull<K>(entry: Entry<K, unknown> | null): K | null {
  return entry ? entry.getKey() : null;
}
