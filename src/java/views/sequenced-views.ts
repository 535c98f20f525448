import type { Family } from '../../keys/classify.js';
import { noSuchElement, unsupported } from '../checks.js';
import type {
  JavaCollection,
  JavaIterator,
  SequencedCollection,
  SequencedSet,
} from '../interfaces/collections.js';
import { AbstractCollection } from '../skeleton/abstract-collection.js';
import type { AbstractSet } from '../skeleton/abstract-set.js';

/** What a sequenced view is made of. */
export interface SequencedSource<T> {
  /** The view that has no ends. */
  items(): JavaCollection<T>;
  /** The first or last element, which throws if there is none. */
  end(last: boolean, remove: boolean): T;
  reversed(): SequencedSource<T>;
}

/** Gives a view of a map's keys, values or entries its two ends. */
export class SequencedView<T> extends AbstractCollection<T> implements SequencedCollection<T> {
  constructor(
    protected readonly sequence: SequencedSource<T>,
    private readonly opposite?: SequencedView<T>,
  ) {
    super();
  }

  size(): number {
    return this.sequence.items().size();
  }

  override isEmpty(): boolean {
    return this.sequence.items().isEmpty();
  }

  iterator(): JavaIterator<T> {
    return this.sequence.items().iterator();
  }

  override contains(item: T): boolean {
    return this.sequence.items().contains(item);
  }

  override forEach(action: (item: T) => void): void {
    this.sequence.items().forEach(action);
  }

  override remove(item: T): boolean {
    return this.sequence.items().remove(item);
  }

  override removeAll(items: Iterable<T>): boolean {
    return this.sequence.items().removeAll(items);
  }

  override retainAll(items: Iterable<T>): boolean {
    return this.sequence.items().retainAll(items);
  }

  override clear(): void {
    this.sequence.items().clear();
  }

  getFirst(): T {
    return this.sequence.end(false, false);
  }

  getLast(): T {
    return this.sequence.end(true, false);
  }

  removeFirst(): T {
    return this.sequence.end(false, true);
  }

  removeLast(): T {
    return this.sequence.end(true, true);
  }

  addFirst(): void {
    cannotAdd();
  }

  addLast(): void {
    cannotAdd();
  }

  reversed(): this {
    const Class = this.constructor as typeof SequencedView<T>;
    return (this.opposite ?? new Class(this.sequence.reversed(), this)) as this;
  }
}

export class SequencedSetView<T> extends SequencedView<T> implements SequencedSet<T> {
  override equals(other: unknown): boolean {
    return other === this || this.sequence.items().equals(other);
  }

  override hashCode(): number {
    return this.sequence.items().hashCode();
  }

  /** @internal */
  $hash(item: T): number {
    return (this.sequence.items() as AbstractSet<T>).$hash(item);
  }

  /** @internal */
  override get '@@evermap'(): Family {
    return 'set';
  }
}

export function orNoSuchElement<T>(end: T | null | undefined): T {
  return end ?? noSuchElement('isEmpty');
}

function cannotAdd(): never {
  return unsupported(
    'A view of a map does not support adding elements. Call putFirst() or putLast() on the map.',
  );
}
