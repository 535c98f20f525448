import { identityHashCode } from '../../keys/hash-code.js';
import { ABSENT } from '../../persistent/builder.js';
import { pickKey, pickValue } from '../../persistent/iterators.js';
import { checkStamp } from '../checks.js';
import type { JavaIterator } from '../interfaces/collections.js';
import { AbstractCollection } from '../skeleton/abstract-collection.js';
import type { BaseMap } from '../skeleton/base-map.js';
import { AbstractSet } from '../skeleton/abstract-set.js';

/** The keys of a map as a live set. It is also the base of `HashSet` and the other sets. */
export class KeySet<K, V> extends AbstractSet<K> {
  /** @internal */
  readonly $map: BaseMap<K, V>;
  /** @internal The value that `add` puts. Without one, the set cannot add. */
  readonly $present: V | undefined;

  /** @internal */
  constructor(map: BaseMap<K, V>, present?: V) {
    super();
    this.$map = map;
    this.$present = present;
  }

  size(): number {
    return this.$map.size();
  }

  iterator(): JavaIterator<K> {
    return this.$map.$iterator(pickKey);
  }

  override contains(key: K): boolean {
    return this.$map.containsKey(key);
  }

  override forEach(action: (key: K) => void): void {
    // Java's sets iterate in the ordinary way, unlike the key sets of its maps.
    if (this.$present !== undefined) super.forEach(action);
    else forEachInView(this.$map, () => super.forEach(action));
  }

  override add(key: K): boolean {
    return this.$present === undefined
      ? super.add(key)
      : this.$map.put(key, this.$present) === null;
  }

  override remove(key: K): boolean {
    return this.$map.$remove(key) !== ABSENT;
  }

  override clear(): void {
    this.$map.clear();
  }

  /** @internal */
  override $hash(key: K): number {
    return this.$map.$hashKey(key);
  }
}

/** The values of a map as a live collection. */
export class Values<K, V> extends AbstractCollection<V> {
  constructor(private readonly map: BaseMap<K, V>) {
    super();
  }

  size(): number {
    return this.map.size();
  }

  iterator(): JavaIterator<V> {
    return this.map.$iterator(pickValue);
  }

  override contains(value: V): boolean {
    return this.map.containsValue(value);
  }

  override forEach(action: (value: V) => void): void {
    forEachInView(this.map, () => super.forEach(action));
  }

  override clear(): void {
    this.map.clear();
  }

  /** Java keeps one such view for each map, so all of a map's are the same. */
  override equals(other: unknown): boolean {
    return other instanceof Values && other.map === this.map;
  }

  override hashCode(): number {
    return identityHashCode(this.map);
  }

  /** @internal */
  override $same(a: V, b: V): boolean {
    return this.map.$sameValue(a, b);
  }
}

export function forEachInView<K, V>(map: BaseMap<K, V>, iterate: () => void): void {
  const stamp = map.$stamp('afterViewWalk');
  iterate();
  checkStamp(map.$stamp('afterViewWalk'), stamp);
}
