import type { Family } from '../../persistent/brand.js';
import { noSuchElement, unsupported } from '../checks.js';
import type {
  JavaCollection,
  JavaIterator,
  JavaSet,
  SequencedCollection,
  SequencedSet,
} from '../interfaces/collections.js';
import { AbstractCollection } from '../skeleton/abstract-collection.js';
import type { AbstractSequencedMap } from '../bases/sequenced-map.js';
import { KeySet } from './map-views.js';

/** The keys of a sequenced map. It is also the base of `LinkedHashSet` and `TreeSet`. */
export class SequencedKeySet<K, V> extends KeySet<K, V> implements SequencedSet<K> {
  /** @internal */
  declare readonly $map: AbstractSequencedMap<K, V>;

  getFirst(): K {
    return keyOf(this.$map.$outermost(false));
  }

  getLast(): K {
    return keyOf(this.$map.$outermost(true));
  }

  removeFirst(): K {
    return keyOf(this.$map.$poll(false));
  }

  removeLast(): K {
    return keyOf(this.$map.$poll(true));
  }

  addFirst(key: K): void {
    this.$map.putFirst(key, this.$present ?? cannotAdd());
  }

  addLast(key: K): void {
    this.$map.putLast(key, this.$present ?? cannotAdd());
  }

  reversed(): SequencedSet<K> {
    return new SequencedKeySet(this.$map.reversed() as AbstractSequencedMap<K, V>, this.$present);
  }
}

/** Gives a view of a map's values or entries its two ends. */
export class SequencedView<T> extends AbstractCollection<T> implements SequencedCollection<T> {
  constructor(
    protected readonly view: JavaCollection<T>,
    readonly reversed: () => SequencedCollection<T>,
  ) {
    super();
  }

  size(): number {
    return this.view.size();
  }

  iterator(): JavaIterator<T> {
    return this.view.iterator();
  }

  override contains(item: T): boolean {
    return this.view.contains(item);
  }

  override forEach(action: (item: T) => void): void {
    this.view.forEach(action);
  }

  override remove(item: T): boolean {
    return this.view.remove(item);
  }

  override removeAll(items: Iterable<T>): boolean {
    return this.view.removeAll(items);
  }

  override retainAll(items: Iterable<T>): boolean {
    return this.view.retainAll(items);
  }

  override clear(): void {
    this.view.clear();
  }

  getFirst(): T {
    return this.isEmpty() ? noSuchElement('isEmpty') : this.iterator().next();
  }

  getLast(): T {
    return this.reversed().getFirst();
  }

  removeFirst(): T {
    const iterator = this.iterator();
    const first = iterator.hasNext() ? iterator.next() : noSuchElement('isEmpty');
    iterator.remove();
    return first;
  }

  removeLast(): T {
    return this.reversed().removeFirst();
  }

  addFirst(): void {
    cannotAdd();
  }

  addLast(): void {
    cannotAdd();
  }
}

export class SequencedSetView<T> extends SequencedView<T> implements SequencedSet<T> {
  declare protected readonly view: JavaSet<T>;
  declare readonly reversed: () => SequencedSet<T>;

  override equals(other: unknown): boolean {
    return this.view.equals(other);
  }

  override hashCode(): number {
    return this.view.hashCode();
  }

  /** @internal */
  override get '@@evermap'(): Family {
    return 'set';
  }
}

function keyOf<K>(pair: [K, unknown] | undefined): K {
  return (pair ?? noSuchElement('isEmpty'))[0];
}

function cannotAdd(): never {
  return unsupported('A view of a map cannot add. Call putFirst() or putLast() on the map.');
}
