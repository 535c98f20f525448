import { Comparator } from '../keys/comparator.js';
import { equals } from '../keys/equals.js';
import { hashCode } from '../keys/hash-code.js';
import { type Family, familyOf } from '../persistent/brand.js';
import { show } from '../persistent/content.js';
import { Inspectable } from '../persistent/inspect.js';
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

/** Comparators for entries. */
export const Entry = {
  /** Orders entries by key. O(1). */
  comparingByKey<K>(this: void, comparator?: Comparator<K>): Comparator<Entry<K, unknown>> {
    return Comparator.comparing((entry: Entry<K, unknown>) => entry.getKey(), comparator);
  },

  /** Orders entries by value. O(1). */
  comparingByValue<V>(this: void, comparator?: Comparator<V>): Comparator<Entry<unknown, V>> {
    return Comparator.comparing((entry: Entry<unknown, V>) => entry.getValue(), comparator);
  },
};

export function isEntry<K, V>(value: unknown): value is Entry<K, V> {
  return familyOf(value) === 'entry';
}

/** An entry that belongs to no map, and whose value can be set. */
export class SimpleEntry<K, V> extends Inspectable implements Entry<K, V> {
  /** @internal */
  readonly $key: K;
  /** @internal */
  $value: V;

  /** An entry of `key` and `value`. O(1). */
  constructor(key: K, value: V);
  /** A copy of `entry`. O(1). */
  constructor(entry: Entry<K, V>);
  constructor(...args: [K, V] | [Entry<K, V>]) {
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
      equals(this.getValue(), other.getValue())
    );
  }

  hashCode(): number {
    return hashCode(this.getKey()) ^ hashCode(this.getValue());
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

export function entryOf<K, V>(pair: [K, V] | undefined): Entry<K, V> | null {
  return pair ? new SimpleImmutableEntry(pair[0], pair[1]) : null;
}

export function keyOrNull<K>(entry: Entry<K, unknown> | null): K | null {
  return entry ? entry.getKey() : null;
}
