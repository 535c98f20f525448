import { type Family, familyOf } from '../../keys/classify.js';
import { equals } from '../../keys/equals.js';
import { hashCode } from '../../keys/hash-code.js';
import { type AnySet, isSet, sizeOf, unlessRefused } from '../../persistent/structure.js';
import { checkItems } from '../checks.js';
import type { JavaSet } from '../interfaces/collections.js';
import { AbstractCollection } from './abstract-collection.js';

/** A base class for sets: an {@link AbstractCollection} whose `equals` compares the elements. */
export abstract class AbstractSet<T> extends AbstractCollection<T> implements JavaSet<T> {
  /**
   * Iterates over the smaller collection, as Java does, and so uses the other one's equality. O(n).
   */
  override removeAll(items: Iterable<T>): boolean {
    checkItems(items);
    const others = isSet(items) || familyOf(items) === 'collection' ? items : [...items];
    const count = Array.isArray(others) ? others.length : sizeOf(others as AnySet);
    if (this.$walksItself(count)) return super.removeAll(others);
    let changed = false;
    for (const item of others) changed = this.remove(item) || changed;
    return changed;
  }

  override equals(other: unknown): boolean {
    if (other === this) return true;
    if (!isSet(other) || sizeOf(other) !== this.$count()) return false;
    return unlessRefused(() => this.containsAll(other as Iterable<T>));
  }

  override hashCode(): number {
    let sum = 0;
    for (const item of this) sum = (sum + this.$hash(item)) | 0;
    return sum;
  }

  /** @internal */
  override get '@@evermap'(): Family {
    return 'set';
  }

  /** @internal Whether `removeAll` walks this set, rather than the `count` elements it is given. */
  $walksItself(count: number): boolean {
    return this.$count() <= count;
  }

  /** @internal The size, for `equals` and `removeAll`. */
  $count(): number {
    return this.size();
  }

  /** @internal Elements are compared as keys are. */
  override $same(a: T, b: T): boolean {
    return equals(a, b);
  }

  /** @internal */
  $hash(item: T): number {
    return hashCode(item);
  }
}
