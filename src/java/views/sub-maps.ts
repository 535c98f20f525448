// The views of a sorted map. As in Java, they hand a key within their range to the whole map.
import { checkFunction } from '../../errors.js';
import { type Comparator, reverseOrder } from '../../keys/comparator.js';
import { isNull } from '../../keys/kinds.js';
import { ABSENT } from '../../persistent/structure.js';
import { RangeMap } from '../bases/range-map.js';
import { StoredMap } from '../bases/stored-map.js';
import { type Entry, SimpleImmutableEntry } from '../entry.js';
import type { JavaSet } from '../interfaces/collections.js';
import type { OrNull } from '../interfaces/maps.js';
import type { RangeStore } from '../stores/range-store.js';
import { type Route, SKIP_LIST_RANGE, type Traits, TREE_RANGE } from '../traits.js';
import { ConcurrentEntrySet } from './concurrent-views.js';
import { removeIfEqual } from './overloads.js';

abstract class RangeView<K, V> extends RangeMap<K, V> {
  constructor(
    protected readonly whole: RangeMap<K, V>,
    range: RangeStore<K, V>,
    traits: Traits,
  ) {
    super(range, traits);
  }

  override containsKey(key: K): boolean {
    return this.covers(key) && this.whole.containsKey(key);
  }

  override get(key: K): V | null {
    return this.covers(key) ? this.whole.get(key) : null;
  }

  override put(key: K, value: V): V | null {
    this.checkCovers(key);
    return this.whole.put(key, value);
  }

  override putIfAbsent(key: K, value: V): V | null {
    this.checkCovers(key);
    return this.whole.putIfAbsent(key, value);
  }

  get [Symbol.toStringTag](): string {
    return 'SortedMapView';
  }

  override $remove(key: K): V | null {
    return this.covers(key) ? this.whole.remove(key) : null;
  }

  $view(range: RangeStore<K, V>): RangeMap<K, V> {
    return this.whole.$view(range);
  }

  protected covers(key: K): boolean {
    this.$traits.nullGuard?.check(key, 'key');
    return this.$store.contains(key);
  }

  protected checkCovers(key: K): void {
    if (!this.covers(key)) this.$store.checkWithin(key);
  }
}

/** A view of a `TreeMap`. It deals with a key out of range before it checks anything else. */
export class SubMap<K, V> extends RangeView<K, V> {
  constructor(whole: RangeMap<K, V>, range: RangeStore<K, V>) {
    super(whole, range, TREE_RANGE);
  }

  override comparator(): Comparator<K> | null {
    return this.$store.descending ? super.comparator() : this.whole.comparator();
  }

  override compute(key: K, change: (key: K, value: V | null) => OrNull<V>): V {
    if (this.covers(key)) return this.whole.compute(key, change)!;
    checkFunction(change);
    return this.refuseValue(key, change(key, null));
  }

  override computeIfAbsent(key: K, create: (key: K) => OrNull<V>): V {
    if (this.covers(key)) return this.whole.computeIfAbsent(key, create)!;
    checkFunction(create);
    return this.refuseValue(key, create(key));
  }

  override computeIfPresent(key: K, change: (key: K, value: V) => OrNull<V>): V | null {
    return this.covers(key) ? this.whole.computeIfPresent(key, change) : null;
  }

  override merge(key: K, value: V, combine: (old: V, value: V) => OrNull<V>): V | null {
    this.checkCovers(key);
    return this.whole.merge(key, value, combine);
  }

  /** A key out of range is an error only if there is a value to put. */
  private refuseValue(key: K, value: OrNull<V>): V {
    if (!isNull(value)) this.checkCovers(key);
    return null as V;
  }
}

/** A view of a `ConcurrentSkipListMap`, where even `replace` refuses a key out of range. */
export class ConcurrentSubMap<K, V> extends RangeView<K, V> {
  constructor(whole: RangeMap<K, V>, range: RangeStore<K, V>) {
    super(whole, range, SKIP_LIST_RANGE);
  }

  override comparator(): Comparator<K> | null {
    const comparator = this.whole.comparator();
    return this.$store.descending ? reverseOrder(comparator) : comparator;
  }

  override remove(...args: [K, ...V[]]): never {
    const [key, value] = args;
    if (args.length < 2) return this.$remove(key) as never;
    return (this.covers(key) && removeIfEqual(this.whole, key, value!)) as never;
  }

  override replace(key: K, ...values: V[]): never {
    this.checkCovers(key);
    return this.whole.replace(key, ...(values as [V])) as never;
  }

  override clear(): void {
    if (this.whole.remove === StoredMap.prototype.remove) super.clear();
    else this.keySet().removeIf(() => true);
  }

  // Java builds `compute` and `merge` here on `get` and the conditional writes.

  override $get(key: K, route: Route): V | null {
    return route === 'defaults' ? this.get(key) : super.$get(key, route);
  }

  override $set(key: K, value: V, route: Route): V | null {
    if (route !== 'defaults') return super.$set(key, value, route);
    return this.$lookup(key) === ABSENT ? this.putIfAbsent(key, value) : this.replace(key, value);
  }

  override $setValue(entry: Entry<K, V>, value: V): void {
    this.replace(entry.getKey(), value);
  }

  override $entrySet(): JavaSet<Entry<K, V>> {
    return new ConcurrentEntrySet(this);
  }

  override $entry(key: K, value: V): Entry<K, V> {
    return new SimpleImmutableEntry(key, value);
  }
}
