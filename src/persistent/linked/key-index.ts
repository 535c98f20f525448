/**
 * Tells where a linked map has each key. Hashing a string in JavaScript takes longer than the rest of
 * a read, so most strings are in a native `Map`, the table. The trie has all other keys.
 *
 * Versions share a table, because it holds only hints: a hint counts where the sequence has that key
 * at that position. So any version may add a key to it, and a removal leaves it as it is. A key that
 * the table has at another position goes to the trie.
 *
 * Invariants:
 * 1. A key of the map is in the trie exactly if the table does not have it at its position.
 * 2. A hint is changed or deleted only by the builder that owns the table. No other map has that.
 * 3. Two maps with one index have the same keys at the same positions.
 */
import { ABSENT, type Edit, type Maybe, mayEdit, NOBODY, type Owner } from '../../core/edit.js';
import { forEachBetween } from '../../core/sequence/indexes.js';
import { type Sequence, sizeOf } from '../../core/sequence/node.js';
import { holds, isTaken } from '../../core/sequence/read.js';
import { load } from '../../core/trie/load.js';
import { EMPTY, type TrieNode } from '../../core/trie/node.js';
import { get } from '../../core/trie/read.js';
import { rewrite } from '../../core/trie/rewrite.js';
import { write } from '../../core/trie/write.js';
import { type Equivalence, hashBy, natural } from '../../keys/equivalence.js';

type Rules = Equivalence<unknown>;

/** What an index needs to know of its map. */
interface Indexed {
  readonly order: Sequence;
  readonly size: number;
  readonly equivalence: Rules;
}

interface Table {
  readonly hints: Map<unknown, number>;
  owner: Owner;
  /** What the writes of all its versions have added up to, since one of them last left it. */
  wear: number;
  /** Whether it takes more keys. It stops once a version has left it, and so stays in proportion. */
  isOpen: boolean;
}

/** A smaller table would cost more memory than it saves time. */
const FEWEST = 16;
/** A table may grow to four times this, which is still below the limit of V8's `Map`. */
const MOST = 0x20_0000;

/**
 * A version leaves its table for a new one when the wear is `WORN` times its size: it has grown
 * fourfold, shrunk to a quarter, or moved most keys. That resets the wear, so a history that replays
 * the same write does not pay for a new table each time.
 */
const WORN = 3;
const WEAR_OF_PLACING = 4;
const WEAR_OF_REMOVAL = 1;

/** A table outlives its keys, so they must be small. And V8 hashes a long string by its length. */
function suitsTable(key: unknown): boolean {
  return typeof key === 'string' && key.length <= 256;
}

/** The fields are private so that a deep comparison of two maps does not see how they were made. */
export class KeyIndex {
  readonly #root: TrieNode;
  readonly #table: Table | undefined;

  constructor(root: TrieNode, table: Table | undefined) {
    this.#root = root;
    this.#table = table;
  }

  /** The position that the table has for a key. It may be that of another version. */
  hintFor(key: unknown): number | undefined {
    return this.#table?.hints.get(key);
  }

  get root(): TrieNode {
    return this.#root;
  }

  positionOf(map: Indexed, key: unknown, hint: number | undefined): number | undefined {
    if (hint !== undefined && holds(map.order, hint, key)) return hint;
    const rules = map.equivalence;
    const root = this.#root;
    if (root === EMPTY && this.#table !== undefined && suitsTable(key)) return undefined;
    const position = get<unknown, number>(root, key, hashBy(rules, key), 0, rules, undefined);
    return position === ABSENT ? undefined : position;
  }

  /** The index after `key` is added at `position`, or moved there. */
  with(map: Indexed, key: unknown, position: number, edit: Edit): KeyIndex {
    const table = this.#table;
    if (table === undefined || !suitsTable(key)) {
      const isDue = table === undefined && map.size === FEWEST && fitsTable(key, map.equivalence);
      const index = isDue ? indexOfSequence(map.order, natural, edit.owner) : this;
      if (index.#table !== table) return index.with(map, key, position, edit);
      return this.withTrie(map, key, position, edit);
    }
    const { hints } = table;
    if (mayEdit(table.owner, edit.owner)) {
      if (hints.set(key, position).size >= MOST) table.owner = NOBODY;
      return this;
    }
    if (wearsOut(table, WEAR_OF_PLACING, map.size + 1)) {
      return indexOfSequence(map.order, natural, edit.owner).with(map, key, position, edit);
    }
    const hint = hints.get(key);
    if (hint === position) return this.withTrie(map, key, ABSENT, edit);
    if (hint !== undefined || !table.isOpen) return this.withTrie(map, key, position, edit);
    hints.set(key, position);
    return new KeyIndex(this.#root, table);
  }

  /** The index after `key`, which is at `position`, is removed. */
  without(map: Indexed, key: unknown, position: number, edit: Edit): KeyIndex {
    const table = this.#table;
    if (table === undefined) return this.withTrie(map, key, ABSENT, edit);
    if (mayEdit(table.owner, edit.owner)) {
      return table.hints.delete(key) ? this : this.withTrie(map, key, ABSENT, edit);
    }
    if (wearsOut(table, WEAR_OF_REMOVAL, map.size - 1)) {
      return indexOfSequence(map.order, natural, edit.owner).without(map, key, position, edit);
    }
    const isHinted = this.#root === EMPTY || table.hints.get(key) === position;
    return isHinted ? new KeyIndex(this.#root, table) : this.withTrie(map, key, ABSENT, edit);
  }

  /** The index of `order`, which has some of the map's entries. O(n). */
  narrowedTo(order: Sequence, rules: Rules): KeyIndex {
    const table = this.#table;
    if (table && 4 * sizeOf(order) < table.hints.size) return indexOfSequence(order, rules, NOBODY);
    const keepTaken = (at: number): Maybe<number> => (isTaken(order, at) ? at : ABSENT);
    return new KeyIndex(rewrite(this.#root, keepTaken, rules)[0], table);
  }

  private withTrie(map: Indexed, key: unknown, position: Maybe<number>, edit: Edit): KeyIndex {
    const rules = map.equivalence;
    const root = write(this.#root, key, position, hashBy(rules, key), 0, rules, edit);
    return new KeyIndex(root, this.#table);
  }
}

export const NO_KEYS: KeyIndex = /*#__PURE__*/ new KeyIndex(EMPTY, undefined);

function fitsTable(key: unknown, rules: Rules): boolean {
  return rules === natural && suitsTable(key);
}

function wearsOut(table: Table, wear: number, size: number): boolean {
  if ((table.wear += wear) < WORN * size) return false;
  table.wear = 0;
  return !(table.isOpen = false);
}

/** An index of the keys, and how many of them differ. O(n). */
export function loadIndex(
  keys: unknown[],
  positions: number[],
  rules: Rules,
  owner = NOBODY,
): [index: KeyIndex, size: number] {
  if (keys.length < FEWEST || keys.length >= MOST || !fitsTable(keys[0], rules)) {
    const { root, size } = load(keys, positions, rules);
    return [new KeyIndex(root, undefined), size];
  }
  const hints = new Map<unknown, number>();
  const otherKeys: unknown[] = [];
  const otherPositions: number[] = [];
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (suitsTable(key)) {
      hints.set(key, positions[i]!);
    } else {
      otherKeys.push(key);
      otherPositions.push(positions[i]!);
    }
  }
  const { root, size } = load(otherKeys, otherPositions, rules);
  return [new KeyIndex(root, { hints, owner, wear: 0, isOpen: true }), hints.size + size];
}

function indexOfSequence(order: Sequence, rules: Rules, owner: Owner): KeyIndex {
  const keys = new Array<unknown>(sizeOf(order));
  const positions = new Array<number>(keys.length);
  let i = 0;
  const note = (_: unknown, key: unknown, position: number): void => {
    keys[i] = key;
    positions[i++] = position;
  };
  if (order !== null) forEachBetween(order, 0, keys.length, note);
  return loadIndex(keys, positions, rules, owner)[0];
}
