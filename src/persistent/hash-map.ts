import { ABSENT, type Edit, type Maybe, newEdit, NOBODY, type Spot } from '../core/edit.js';
import { combine } from '../core/trie/combine.js';
import { TrieCursor } from '../core/trie/cursor.js';
import { byIdentity, diff } from '../core/trie/diff.js';
import { load } from '../core/trie/load.js';
import { EMPTY, type TrieNode } from '../core/trie/node.js';
import { forEach, get, open } from '../core/trie/read.js';
import { rewrite } from '../core/trie/rewrite.js';
import { getByScan, isWorthScanning } from '../core/trie/scan.js';
import { put, remove, write } from '../core/trie/write.js';
import type { Cursor, OnDifference, Plan, Rewrite } from '../core/visit.js';
import { checkFunction } from '../errors.js';
import { type Equivalence, hashBy, natural } from '../keys/equivalence.js';
import { unwrap } from './brand.js';
import type { Place } from './builder.js';
import { PersistentMap, resized } from './map.js';
import { checkPrivateCall, equivalenceOf, hashOfKey, type HashOptions } from './options.js';
import type { FieldSource, MapSource, Pair, PlainSource } from './source.js';

let defaultEmpty: unknown;

/** Serves every `set` and `delete`, which then allocate nothing but the new map and its nodes. */
const sharedEdit = /*#__PURE__*/ newEdit(NOBODY);

/**
 * An immutable map on a hash trie: the fastest kind. Its order is arbitrary, and the
 * same on every run. The logarithms in its costs have base 32.
 *
 * @example
 * PersistentHashMap.from({ a: 1 }).set('b', 2).size; // 2
 */
export class PersistentHashMap<K, V> extends PersistentMap<K, V> {
  /** @internal */
  root: TrieNode;
  readonly size: number;
  /** Which keys are the same. O(1). */
  readonly equivalence: Equivalence<K>;

  private constructor(root: TrieNode, size: number, equivalence: Equivalence<K>) {
    super();
    checkPrivateCall(equivalence);
    this.root = root;
    this.size = size;
    this.equivalence = equivalence;
  }

  /** An empty map. O(1). */
  static empty<K, V>(this: void, options?: HashOptions<K>): PersistentHashMap<K, V> {
    const equivalence = equivalenceOf(options);
    if (equivalence !== natural) return new PersistentHashMap(EMPTY, 0, equivalence);
    return (defaultEmpty ??= new PersistentHashMap(EMPTY, 0, natural)) as PersistentHashMap<K, V>;
  }

  /**
   * A map of the entries of `source`. Without options, it uses the equivalence of a source that is
   * an evermap map. O(n), or O(1) from a hash map.
   */
  static from<K, V>(
    this: void,
    source: Iterable<Pair<K, V>>,
    options?: HashOptions<NoInfer<K>>,
  ): PersistentHashMap<K, V>;
  /** The same, from a plain object. O(n). */
  static from<V>(
    this: void,
    source: PlainSource<V>,
    options?: HashOptions<string>,
  ): PersistentHashMap<string, V>;
  /** The same, from a plain object whose type is an interface. O(n). */
  static from<S>(
    this: void,
    source: FieldSource<S, unknown>,
    options?: HashOptions<string>,
  ): PersistentHashMap<string, Required<S>[keyof S]>;
  /** The same, from a source that may be an iterable or a plain object. O(n). */
  static from<K, V>(
    this: void,
    source: MapSource<K, V>,
    options?: HashOptions<NoInfer<K>>,
  ): PersistentHashMap<K, V>;
  static from<K, V>(source: MapSource<K, V>, options?: HashOptions<K>): PersistentHashMap<K, V> {
    const equivalence = equivalenceOf(options, unwrap(source));
    return new PersistentHashMap<K, V>(EMPTY, 0, equivalence).adopt(source);
  }

  /** @internal */
  override set(key: K, value: V): this {
    const { root, equivalence } = this;
    const hash = hashBy(equivalence, key);
    return this.afterSharedEdit(put(root, key, value, hash, 0, equivalence, sharedEdit));
  }

  /** @internal */
  override delete(key: K): this {
    const { root, equivalence } = this;
    const hash = hashBy(equivalence, key);
    return this.afterSharedEdit(remove(root, key, hash, 0, equivalence, sharedEdit));
  }

  override mapValues<W>(change: (value: V, key: K) => W): PersistentHashMap<K, W> {
    return super.mapValues(change) as PersistentHashMap<K, W>;
  }

  forEach(visit: (value: V, key: K) => void): void {
    checkFunction(visit);
    forEach(this.root, visit);
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentHashMap';
  }

  /** @internal */
  lookup(key: K, spot?: Spot): Maybe<V> {
    const { root, size, equivalence } = this;
    if (isWorthScanning(size, key, equivalence)) return getByScan(root, key, 0, equivalence, spot);
    const hash = hashBy(equivalence, key);
    if (spot !== undefined) spot.hash = hash;
    return get(root, key, hash, 0, equivalence, spot);
  }

  /** @internal */
  cursor(): Cursor<K, V> {
    return new TrieCursor(this.root);
  }

  /** @internal */
  write(key: K, value: Maybe<V>, edit: Edit, _place?: Place, hash?: number): this {
    const { equivalence } = this;
    const root = write(
      this.root,
      key,
      value,
      hash ?? hashBy(equivalence, key),
      0,
      equivalence,
      edit,
    );
    if (edit.draft !== this) return this.withRoot(root, this.size + edit.growth);
    this.root = root;
    return resized(this, edit);
  }

  /** @internal */
  load(keys: K[], values: V[]): this {
    const { root, size } = load(keys, values, this.equivalence);
    return this.withRoot(root, size);
  }

  /** @internal */
  rewrite(change: Rewrite<K, V>): this {
    const [root, dropped] = rewrite(this.root, change, this.equivalence);
    return this.withRoot(root, this.size - dropped);
  }

  /** @internal */
  combine(other: this, plan: Plan<K, V>): this {
    return this.withRoot(...combine(this, other, plan, this.equivalence));
  }

  /** @internal */
  isAlike(other: unknown): other is this {
    return other instanceof PersistentHashMap && other.equivalence === this.equivalence;
  }

  /** @internal */
  compareWith(other: this, report: OnDifference<K, V>, exact = false): boolean {
    const rules = exact ? byIdentity(this.equivalence) : this.equivalence;
    return diff(this.root, other.root, 0, rules, report);
  }

  /** @internal */
  openNode(
    node: object,
    onChild: (child: object) => void,
    onEntry: (value: V, key: K) => void,
  ): void {
    if (node === this) onChild(this.root);
    else open(node as TrieNode, onChild, onEntry);
  }

  /** @internal */
  override hashOfKey(key: K): number {
    return hashOfKey(this.equivalence, key);
  }

  /** @internal */
  private afterSharedEdit(root: TrieNode): this {
    sharedEdit.previous = ABSENT; // A replaced value must not be kept alive.
    return this.withRoot(root, this.size + sharedEdit.growth);
  }

  /** @internal */
  private withRoot(root: TrieNode, size: number): this {
    if (root === this.root && size === this.size) return this;
    return new PersistentHashMap(root, size, this.equivalence) as this;
  }
}
