import type { Cursor, Maybe } from '../../persistent/structure.js';

/** Where a Java map keeps its entries. A `MapBuilder` is one; the others are layers over one. */
export interface Store<K, V> {
  readonly size: number;
  /** Increases when a key is added, removed or reordered. Fail-fast iterators watch it. */
  readonly stamp: number;
  /** Increases when a value is replaced. Iterators and entries then look their values up again. */
  readonly overwrites: number;
  lookup(key: K): Maybe<V>;
  /** Returns the value that the key had. */
  put(key: K, value: V): Maybe<V>;
  /** Returns the value that the key had. */
  remove(key: K): Maybe<V>;
  clear(): void;
  /** A cursor that stays safe to use whatever is written to the store. */
  cursor(): Cursor<K, V>;
}
