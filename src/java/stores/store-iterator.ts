import { IllegalStateException } from '../../errors.js';
import { ABSENT, type Cursor, type Maybe, type Pick, pickKey } from '../../persistent/structure.js';
import { checkStamp, noSuchElement } from '../checks.js';
import { AbstractIterator } from '../skeleton/iterator.js';
import type { Traits } from '../traits.js';
import type { Store } from './store.js';

/**
 * The iterator of every map and view. Its cursor is one entry ahead, so that `hasNext()` can answer
 * without checking for changes, as Java's does.
 */
export class StoreIterator<K, V, T> extends AbstractIterator<T> {
  private readonly overwritesAtStart: number;
  private expectedStamp: number;
  private hasMore: boolean;
  private removable: Maybe<K> = ABSENT;

  constructor(
    private readonly store: Store<K, V>,
    private readonly traits: Traits,
    private readonly pick: Pick<K, V, T>,
    private readonly remover: { remove(key: K): unknown } = store,
    private readonly cursor: Cursor<K, V> = store.cursor(),
  ) {
    super();
    this.overwritesAtStart = store.overwrites;
    this.expectedStamp = store.stamp;
    this.hasMore = this.cursor.advance();
  }

  hasNext(): boolean {
    return this.hasMore;
  }

  next(): T {
    if (this.hasMore || this.traits.checks.pastEnd) this.checkStamp();
    if (!this.hasMore) noSuchElement('hasNext');
    const { key } = this.cursor;
    const value = this.freshValue();
    this.hasMore = this.advance();
    this.removable = key;
    const { pick } = this;
    return pick(key, value);
  }

  override remove(): void {
    if (this.removable === ABSENT) {
      throw new IllegalStateException('Call next() before each remove().');
    }
    this.checkStamp();
    const othersWrote = this.store.stamp !== this.expectedStamp;
    this.remover.remove(this.removable);
    this.removable = ABSENT;
    if (!othersWrote) this.expectedStamp = this.store.stamp;
  }

  private checkStamp(): void {
    if (this.traits.failFast) checkStamp(this.store.stamp, this.expectedStamp);
  }

  /** The cursor may be walking nodes that later writes have copied. */
  private freshValue(): V {
    const { store, cursor } = this;
    const isStale =
      store.overwrites !== this.overwritesAtStart || store.stamp !== this.expectedStamp;
    const value = isStale && this.pick !== pickKey ? store.lookup(cursor.key) : ABSENT;
    return value === ABSENT ? cursor.value : value;
  }

  /** An iterator that is not fail-fast skips the keys that others have removed. */
  private advance(): boolean {
    const { store, cursor } = this;
    while (cursor.advance()) {
      if (store.stamp === this.expectedStamp || store.lookup(cursor.key) !== ABSENT) return true;
    }
    return false;
  }
}
