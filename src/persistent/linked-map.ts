import { ABSENT, type Edit, type Maybe, newEdit, NOBODY, noteFound } from '../core/edit.js';
import * as sequence from '../core/sequence.js';
import { type Link, type Sequence, SequenceCursor } from '../core/sequence.js';
import { byIdentity, diff } from '../core/trie/diff.js';
import { load } from '../core/trie/load.js';
import { EMPTY, type TrieNode } from '../core/trie/node.js';
import { get, open } from '../core/trie/read.js';
import { write } from '../core/trie/write.js';
import type { Cursor, OnDifference } from '../core/visit.js';
import { checkFunction } from '../errors.js';
import { type Equivalence, hashBy, natural } from '../keys/equivalence.js';
import { unwrap } from './brand.js';
import type { Place } from './builder.js';
import { type Change, noteDiff } from './change.js';
import { iterate, pickPair } from './iterators.js';
import { PersistentMap } from './map.js';
import { checkPrivateCall, equivalenceOf, hashOfKey, type HashOptions } from './options.js';
import type { Fields, MapSource, Pair, PlainSource } from './source.js';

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
  /** @internal The same entries by position. */
  readonly order: Sequence;
  readonly size: number;
  /** Which keys are the same. O(1). */
  readonly equivalence: Equivalence<K>;

  private constructor(root: TrieNode, order: Sequence, size: number, rules: Equivalence<K>) {
    super();
    checkPrivateCall(rules);
    this.root = root;
    this.order = order;
    this.size = size;
    this.equivalence = rules;
  }

  /** An empty map. O(1). */
  static empty<K, V>(this: void, options?: HashOptions<K>): PersistentLinkedMap<K, V> {
    const rules = equivalenceOf(options);
    if (rules !== natural) return new PersistentLinkedMap<K, V>(EMPTY, null, 0, rules);
    defaultEmpty ??= new PersistentLinkedMap(EMPTY, null, 0, natural);
    return defaultEmpty as PersistentLinkedMap<K, V>;
  }

  /**
   * A map of the entries of `source`, in its order. Without options, a map of this library passes
   * its equivalence on. O(n), or O(1) from a linked map.
   */
  static from<K, V>(
    this: void,
    source: Iterable<Pair<K, V>>,
    options?: HashOptions<NoInfer<K>>,
  ): PersistentLinkedMap<K, V>;
  /** The same, from a plain object. O(n). */
  static from<V>(
    this: void,
    source: PlainSource<V>,
    options?: HashOptions<string>,
  ): PersistentLinkedMap<string, V>;
  /** The same, from a plain object whose type is an interface. O(n). */
  static from<S>(
    this: void,
    source: Fields<S, unknown>,
    options?: HashOptions<string>,
  ): PersistentLinkedMap<string, Required<S>[keyof S]>;
  /** The same, from a source of either sort. O(n). */
  static from<K, V>(
    this: void,
    source: MapSource<K, V>,
    options?: HashOptions<NoInfer<K>>,
  ): PersistentLinkedMap<K, V>;
  static from<K, V>(source: MapSource<K, V>, options?: HashOptions<K>): PersistentLinkedMap<K, V> {
    const rules = equivalenceOf(options, unwrap(source));
    return new PersistentLinkedMap<K, V>(EMPTY, null, 0, rules).adopt(source);
  }

  /** The first pair, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return pairOf(this.outermost(false));
  }

  /** The last pair, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return pairOf(this.outermost(true));
  }

  /** Returns a map in which `key` has `value` and comes first. O(log n). */
  setFirst(key: K, value: V): this {
    return this.write(key, value, newEdit(NOBODY), 'first');
  }

  /** Returns a map in which `key` has `value` and comes last. O(log n). */
  setLast(key: K, value: V): this {
    return this.write(key, value, newEdit(NOBODY), 'last');
  }

  /** The pairs from the last to the first. O(log n), and O(n) to finish. */
  descending(): IterableIterator<[K, V]> {
    return iterate(this.cursor(true), pickPair);
  }

  /**
   * The changes that turn this map into `other`: removals and updates in this map's order, and then
   * additions in the other's. A key that only moved is no change. O(d log n) for a related version.
   */
  override diff<S = never>(other: MapSource<K, V, S>): Change<K, V>[] {
    const target = this.adopt(other);
    const changes = super
      .diff(target)
      .map((change) => {
        const added = change.type === 'add';
        return { change, added, at: (added ? target : this).linkOf(change.key)!.position };
      })
      .sort((a, b) => Number(a.added) - Number(b.added) || a.at - b.at)
      .map(({ change }) => change);
    return noteDiff(changes);
  }

  override mapValues<W>(change: (value: V, key: K) => W): PersistentLinkedMap<K, W> {
    return super.mapValues(change) as PersistentLinkedMap<K, W>;
  }

  forEach(visit: (value: V, key: K) => void): void {
    checkFunction(visit);
    sequence.forEach(this.order, visit);
  }

  get [Symbol.toStringTag](): string {
    return 'PersistentLinkedMap';
  }

  /** @internal */
  linkOf(key: K, hash = hashBy(this.equivalence, key)): Link<K, V> | undefined {
    const link = get<K, Link<K, V>>(this.root, key, hash, this.equivalence);
    return link === ABSENT ? undefined : link;
  }

  /**
   * @internal Entries are ordered by their positions: whole numbers with gaps, which stay as they
   * are from version to version. `write` and `load` take positions too, which must be free.
   */
  positionOf(key: K): number | undefined {
    return this.linkOf(key)?.position;
  }

  /** @internal The positions of all entries, in order. */
  positions(): number[] {
    return Array.from(this.keys(), (key) => this.positionOf(key)!);
  }

  /** @internal */
  isTaken(position: number): boolean {
    return sequence.isTaken(this.order, position);
  }

  /** @internal */
  outermost(last: boolean): Link<K, V> | undefined {
    return sequence.outermost(this.order, last);
  }

  /** @internal */
  lookup(key: K): Maybe<V> {
    return valueOf(this.linkOf(key));
  }

  /** @internal */
  cursor(descending = false): Cursor<K, V> {
    return new SequenceCursor(this.order, descending);
  }

  /** @internal */
  write(key: K, value: Maybe<V>, edit: Edit, place?: Place): this {
    const hash = hashBy(this.equivalence, key);
    const old = this.linkOf(key, hash);
    const link =
      value === ABSENT
        ? undefined
        : { key: old ? old.key : key, value, position: this.positionFor(old, place) };
    if (old?.position === link?.position && Object.is(old?.value, link?.value)) {
      noteFound(edit, valueOf(old), value);
      return this;
    }
    // The trie goes first, since only it calls user code.
    const root = write(
      this.root,
      (old ?? link)!.key,
      link ?? ABSENT,
      hash,
      0,
      this.equivalence,
      edit,
    );
    let { order } = this;
    if (old && old.position !== link?.position)
      order = sequence.write(order, old.position, key, ABSENT, edit);
    if (link) order = sequence.write(order, link.position, link.key, link.value, edit);
    noteFound(edit, valueOf(old), value);
    return this.withRoots(root, order, this.size + edit.growth);
  }

  /** @internal */
  load(keys: K[], values: V[], positions?: number[]): this {
    const links = keys.map((key, i) => ({ key, value: values[i]!, position: positions?.[i] ?? i }));
    const [root, size] = load(keys, links, this.equivalence);
    if (size === keys.length) return this.withRoots(root, sequence.load(links), size);
    // A repeated key keeps its first place and takes its last value.
    return this.clear().withMutations((map) => links.forEach((l) => map.put(l.key, l.value)));
  }

  /** @internal */
  isAlike(other: unknown): other is this {
    return other instanceof PersistentLinkedMap && other.equivalence === this.equivalence;
  }

  /** @internal */
  compareWith(other: this, report: OnDifference<K, V>, exact = false): boolean {
    const rules = exact ? byIdentity(this.equivalence) : this.equivalence;
    return diff<K, Link<K, V>>(this.root, other.root, 0, rules, (key, old, link) => {
      const before = old === ABSENT ? ABSENT : old.value;
      const after = link === ABSENT ? ABSENT : link.value;
      const moved = exact && (old as Link<K, V>).position !== (link as Link<K, V>).position;
      return (moved || !Object.is(before, after)) && report(key, before, after);
    });
  }

  /** @internal */
  openNode(
    node: object,
    onChild: (child: object) => void,
    onEntry: (value: V, key: K) => void,
  ): void {
    if (node === this) onChild(this.root);
    else open<K, Link<K, V>>(node as TrieNode, onChild, (link) => onEntry(link.value, link.key));
  }

  /** @internal */
  override hashOfKey(key: K): number {
    return hashOfKey(this.equivalence, key);
  }

  /** @internal */
  private positionFor(old: Link<K, V> | undefined, place: Place | undefined): number {
    if (typeof place === 'number') return place;
    if (old && !place) return old.position;
    const end = this.outermost(place !== 'first')?.position;
    if (end === undefined || end === old?.position) return end ?? 0;
    return place === 'first' ? end - 1 : end + 1;
  }

  /** @internal */
  private withRoots(root: TrieNode, order: Sequence, size: number): this {
    if (root === this.root && order === this.order && size === this.size) return this;
    return new PersistentLinkedMap(root, order, size, this.equivalence) as this;
  }
}

function valueOf<V>(link: Link<unknown, V> | undefined): Maybe<V> {
  return link ? link.value : ABSENT;
}

function pairOf<K, V>(link: Link<K, V> | undefined): [K, V] | undefined {
  return link && [link.key, link.value];
}
