import { ABSENT, type Edit, type Maybe, newEdit, NOBODY } from '../core/edit.js';
import { TreeCursor } from '../core/tree/cursor.js';
import { fromSorted } from '../core/tree/load.js';
import { sizeOf, type Tree } from '../core/tree/node.js';
import * as tree from '../core/tree/read.js';
import * as treeWrite from '../core/tree/write.js';
import { diff } from '../core/trie/diff.js';
import { TrieLoader } from '../core/trie/load.js';
import { EMPTY, type TrieNode } from '../core/trie/node.js';
import * as trie from '../core/trie/read.js';
import * as trieWrite from '../core/trie/write.js';
import type { Cursor, OnDifference, Rewrite } from '../core/visit.js';
import { checkFunction } from '../errors.js';
import { compare } from '../keys/compare.js';
import { type Equivalence, hashBy, natural } from '../keys/equivalence.js';
import { unwrap } from './brand.js';
import type { Change } from './change.js';
import { iterate, pickPair } from './iterators.js';
import { PersistentMap } from './map.js';
import { checkPrivateCall, equivalenceOf, hashOfKey, type HashOptions } from './options.js';
import type { MapSource, PlainSource } from './source.js';

/** @internal An entry with its place in the order. Positions ascend, with gaps. */
export interface Link<K, V> {
  readonly key: K;
  readonly value: V;
  readonly position: number;
}

/** @internal Where a write puts its key: `'stay'` appends a new key and leaves an old one. */
export type Place = 'stay' | 'first' | 'last' | number;

let defaultEmpty: unknown;

/**
 * An immutable map that keeps insertion order, as a native `Map` does.
 *
 * @example
 * PersistentLinkedMap.from({ b: 1 }).set('a', 2).last(); // ['a', 2]
 */
export class PersistentLinkedMap<K, V> extends PersistentMap<K, V> {
  /** @internal The links by key. */
  readonly root: TrieNode;
  /** @internal The same links by position. A tree needs no compaction, which undo could replay. */
  readonly order: Tree<number, Link<K, V>>;
  readonly size: number;
  /** Which keys are the same. O(1). */
  readonly equivalence: Equivalence<K>;

  private constructor(root: TrieNode, order: Tree<number, Link<K, V>>, rules: Equivalence<K>) {
    super();
    checkPrivateCall(rules);
    this.root = root;
    this.order = order;
    this.size = sizeOf(order);
    this.equivalence = rules;
  }

  /** An empty map. O(1). */
  static empty<K, V>(this: void, options?: HashOptions<K>): PersistentLinkedMap<K, V> {
    const rules = equivalenceOf(options);
    if (rules !== natural) return new PersistentLinkedMap<K, V>(EMPTY, null, rules);
    defaultEmpty ??= new PersistentLinkedMap(EMPTY, null, natural);
    return defaultEmpty as PersistentLinkedMap<K, V>;
  }

  /**
   * A map of the entries of `source`, in its order. Without options, a map of this library passes
   * its equivalence on. O(n), or O(1) from a linked map.
   */
  static from<V>(
    this: void,
    source: PlainSource<V>,
    options?: HashOptions<string>,
  ): PersistentLinkedMap<string, V>;
  /** The same, from a map or from pairs. O(n), or O(1) from a linked map. */
  static from<K, V>(
    this: void,
    source: MapSource<K, V>,
    options?: HashOptions<NoInfer<K>>,
  ): PersistentLinkedMap<K, V>;
  static from<K, V>(source: MapSource<K, V>, options?: HashOptions<K>): PersistentLinkedMap<K, V> {
    const rules = equivalenceOf(options, unwrap(source));
    return new PersistentLinkedMap<K, V>(EMPTY, null, rules).adopt(source);
  }

  /** The first pair, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return pairOf(this.linkAt(0));
  }

  /** The last pair, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return pairOf(this.linkAt(this.size - 1));
  }

  /** Returns a map in which `key` has `value` and comes first. O(log n). */
  setFirst(key: K, value: V): this {
    return this.insert(key, value, newEdit(NOBODY), 'first');
  }

  /** Returns a map in which `key` has `value` and comes last. O(log n). */
  setLast(key: K, value: V): this {
    return this.insert(key, value, newEdit(NOBODY), 'last');
  }

  /** The pairs from the last to the first. O(log n), and O(n) to finish. */
  descending(): IterableIterator<[K, V]> {
    return iterate(this.cursor(true), pickPair);
  }

  /**
   * The changes that turn this map into `other`: removals and updates in this map's order, and then
   * additions in the other's. A key that only moved is no change. O(d log n) for a related version.
   */
  override diff(other: MapSource<K, V>): Change<K, V>[] {
    const target = this.adopt(other);
    return super
      .diff(target)
      .map((change) => {
        const added = change.type === 'add';
        return { change, added, at: (added ? target : this).linkOf(change.key)!.position };
      })
      .sort((a, b) => Number(a.added) - Number(b.added) || a.at - b.at)
      .map(({ change }) => change);
  }

  override mapValues<W>(change: (value: V, key: K) => W): PersistentLinkedMap<K, W> {
    return super.mapValues(change) as PersistentLinkedMap<K, W>;
  }

  forEach(visit: (value: V, key: K) => void): void {
    checkFunction(visit, 'callback');
    tree.forEach(this.order, (link) => visit(link.value, link.key));
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentLinkedMap';
  }

  /** @internal */
  linkOf(key: K, hash = hashBy(this.equivalence, key)): Link<K, V> | undefined {
    const link = trie.get<K, Link<K, V>>(this.root, key, hash, this.equivalence);
    return link === ABSENT ? undefined : link;
  }

  /** @internal */
  linkAt(index: number): Link<K, V> | undefined {
    return tree.nodeAt(this.order, index)?.value;
  }

  /** @internal */
  lookup(key: K): Maybe<V> {
    return valueOf(this.linkOf(key));
  }

  /** @internal */
  cursor(descending = false): Cursor<K, V> {
    return new LinkCursor(new TreeCursor(this.order, 0, this.size, descending));
  }

  /** @internal */
  insert(key: K, value: V, edit: Edit, place: Place = 'stay'): this {
    const hash = hashBy(this.equivalence, key);
    const old = this.linkOf(key, hash);
    const position = this.positionFor(old, place);
    if (old?.position === position && Object.is(old.value, value)) {
      edit.previous = value;
      return this;
    }
    const link = { key: old ? old.key : key, value, position };
    // The trie goes first, since only it calls user code.
    const root = trieWrite.set(this.root, link.key, link, hash, 0, this.equivalence, edit);
    const moves = old !== undefined && old.position !== position;
    const rest = moves ? treeWrite.remove(this.order, old.position, compare, edit) : this.order;
    const order = treeWrite.set(rest, position, link, compare, edit);
    edit.previous = valueOf(old);
    return this.withRoots(root, order);
  }

  /** @internal */
  erase(key: K, edit: Edit): this {
    const { equivalence } = this;
    const root = trieWrite.remove(this.root, key, hashBy(equivalence, key), 0, equivalence, edit);
    if (edit.previous === ABSENT) return this;
    const link = edit.previous as Link<K, V>;
    const order = treeWrite.remove(this.order, link.position, compare, edit);
    edit.previous = link.value;
    return this.withRoots(root, order);
  }

  /** @internal */
  rewrite(change: Rewrite<K, V>): this {
    return this.withMutations((builder) =>
      this.forEach((old, key) => {
        const value = change(old, key);
        if (value === ABSENT) builder.remove(key);
        else if (!Object.is(value, old)) builder.put(key, value);
      }),
    );
  }

  /** @internal */
  load(keys: K[], values: V[], positions = keys.map((_, i) => i)): this {
    const links = keys.map((key, i) => ({ key, value: values[i]!, position: positions[i]! }));
    const { root, size } = new TrieLoader(keys, links, this.equivalence);
    if (size === keys.length) return this.withRoots(root, fromSorted(positions, links));
    // A repeated key keeps its first place and takes its last value.
    return this.clear().withMutations((map) => links.forEach((l) => map.put(l.key, l.value)));
  }

  /** @internal */
  isAlike(other: unknown): other is this {
    return other instanceof PersistentLinkedMap && other.equivalence === this.equivalence;
  }

  /** @internal */
  compareWith(other: this, report: OnDifference<K, V>): boolean {
    return diff<K, Link<K, V>>(this.root, other.root, 0, this.equivalence, (key, old, link) => {
      const before = old === ABSENT ? ABSENT : old.value;
      const after = link === ABSENT ? ABSENT : link.value;
      return !Object.is(before, after) && report(key, before, after);
    });
  }

  /** @internal */
  override hashOfKey(key: K): number {
    return hashOfKey(this.equivalence, key);
  }

  /** @internal */
  private positionFor(old: Link<K, V> | undefined, place: Place): number {
    if (typeof place === 'number') return place;
    if (old && place === 'stay') return old.position;
    if (this.order === null) return 0;
    const end = place === 'first' ? tree.firstNode(this.order) : tree.lastNode(this.order);
    return end.key === old?.position ? end.key : end.key + (place === 'first' ? -1 : 1);
  }

  /** @internal */
  private withRoots(root: TrieNode, order: Tree<number, Link<K, V>>): this {
    if (root === this.root && order === this.order && sizeOf(order) === this.size) return this;
    return new PersistentLinkedMap(root, order, this.equivalence) as this;
  }
}

function valueOf<V>(link: Link<unknown, V> | undefined): Maybe<V> {
  return link ? link.value : ABSENT;
}

function pairOf<K, V>(link: Link<K, V> | undefined): [K, V] | undefined {
  return link && [link.key, link.value];
}

class LinkCursor<K, V> implements Cursor<K, V> {
  constructor(private readonly links: Cursor<number, Link<K, V>>) {}

  advance(): boolean {
    return this.links.advance();
  }

  get key(): K {
    return this.links.value.key;
  }

  get value(): V {
    return this.links.value.value;
  }
}
