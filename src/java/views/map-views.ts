import { identityHashCode } from '../../keys/hash-code.js';
import { isNull } from '../../keys/kinds.js';
import { collectionToString, pickKey, pickValue } from '../../persistent/structure.js';
import { checkStamp } from '../checks.js';
import type { JavaIterator } from '../interfaces/collections.js';
import { AbstractCollection } from '../skeleton/abstract-collection.js';
import { AbstractSet } from '../skeleton/abstract-set.js';
import type { BaseMap } from '../skeleton/base-map.js';

/** What the key set and the entry set of a map share. */
export abstract class MapSetView<K, V, T> extends AbstractSet<T> {
  /** @internal */
  readonly $map: BaseMap<K, V>;

  /** @internal */
  constructor(map: BaseMap<K, V>) {
    super();
    this.$map = map;
  }

  size(): number {
    return this.$map.$size('viewSize');
  }

  override isEmpty(): boolean {
    return viewIsEmpty(this.$map);
  }

  override forEach(action: (item: T) => void): void {
    forEachInView(this.$map, () => super.forEach(action));
  }

  override clear(): void {
    this.$map.$clear('views');
  }

  /** @internal */
  override $count(): number {
    return this.$map.$size('direct');
  }

  /** @internal */
  override $walksItself(count: number): boolean {
    const side = this.$map.$traits.removeAllWalks;
    return side ? side === 'view' : super.$walksItself(count);
  }
}

/** The keys of a map as a live set. Given a value for `add` to put, it is a set of its own. */
export class KeySet<K, V> extends MapSetView<K, V, K> {
  /** @internal */
  readonly $present: V | undefined;

  /** @internal */
  constructor(map: BaseMap<K, V>, present?: V) {
    super(map);
    this.$present = present;
  }

  override size(): number {
    return this.$present === undefined ? super.size() : this.$map.size();
  }

  override isEmpty(): boolean {
    return this.$present === undefined ? super.isEmpty() : this.$map.isEmpty();
  }

  iterator(): JavaIterator<K> {
    return this.$map.$walk(pickKey, 'direct');
  }

  override contains(key: K): boolean {
    return this.$map.$has(key, 'views');
  }

  override forEach(action: (key: K) => void): void {
    // Java's sets iterate in the ordinary way, unlike the key sets of its maps.
    if (this.$present === undefined) super.forEach(action);
    else AbstractCollection.prototype.forEach.call(this, action);
  }

  override add(key: K): boolean {
    return this.$present === undefined ? super.add(key) : isNull(this.$map.put(key, this.$present));
  }

  override remove(key: K): boolean {
    return this.$present === undefined ? this.$map.$removeKey(key) : !isNull(this.$map.remove(key));
  }

  /** The elements as `[a, b]`. O(n). */
  override toString(): string {
    const shown = (key: K): unknown =>
      Object.is(key, this) ? '(this Collection)' : this.$map.$label(key);
    return collectionToString(Array.from(this, shown));
  }

  /** @internal */
  get $overridesContent(): boolean {
    return this.iterator !== KeySet.prototype.iterator;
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
    return this.map.$size('viewSize');
  }

  override isEmpty(): boolean {
    return viewIsEmpty(this.map);
  }

  iterator(): JavaIterator<V> {
    return this.map.$walk(pickValue, 'direct');
  }

  override contains(value: V): boolean {
    return this.map.$traits.via.views ? this.map.containsValue(value) : this.map.$hasValue(value);
  }

  override forEach(action: (value: V) => void): void {
    forEachInView(this.map, () => super.forEach(action));
  }

  override clear(): void {
    this.map.$clear('views');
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

function viewIsEmpty<K, V>(map: BaseMap<K, V>): boolean {
  return map.$traits.via.viewIsEmpty ? map.isEmpty() : map.$size('viewSize') === 0;
}

function forEachInView<K, V>(map: BaseMap<K, V>, iterate: () => void): void {
  const stamp = map.$stamp('afterViewWalk');
  iterate();
  checkStamp(map.$stamp('afterViewWalk'), stamp);
}
