import { type Equivalence, hashBy } from '../../keys/equivalence.js';
import { newEdit, NOBODY } from '../edit.js';
import {
  BITS_PER_LEVEL,
  blankNode,
  branchOf,
  childSlot,
  EMPTY,
  isLoneEntry,
  keySlot,
  type Trie,
  type TrieNode,
  withLoneEntry,
} from './node.js';
import { put } from './write.js';

const END = -1;
/** From this many entries on, it pays to sort them into groups first. */
const MANY = 2 ** 16;
const GROUPS = 1 << (2 * BITS_PER_LEVEL);

/**
 * Builds a trie from many entries at once, and counts their different keys. Inserting them one by one
 * would reallocate a node for each; this partitions them by hash and allocates each node once.
 */
export function load<K, V>(keys: K[], values: V[], rules: Equivalence<K>): Trie {
  const hashes = new Array<number>(keys.length);
  for (let i = 0; i < keys.length; i++) hashes[i] = hashBy(rules, keys[i]!);
  if (keys.length >= MANY) {
    const places = placesByLowBits(hashes);
    return new Loader(moved(keys, places), moved(values, places), moved(hashes, places), rules);
  }
  return new Loader(keys, values, hashes, rules);
}

/**
 * A stable counting sort by the bits of the first two levels. The entries of each subtrie below those
 * then lie side by side, and following their list does not miss the processor's cache at each step.
 */
function placesByLowBits(hashes: number[]): Int32Array {
  const starts = new Int32Array(GROUPS + 1);
  for (let i = 0; i < hashes.length; i++) starts[(hashes[i]! & (GROUPS - 1)) + 1]!++;
  for (let group = 1; group < GROUPS; group++) starts[group]! += starts[group - 1]!;
  const places = new Int32Array(hashes.length);
  for (let i = 0; i < hashes.length; i++) places[i] = starts[hashes[i]! & (GROUPS - 1)]!++;
  return places;
}

function moved<T>(items: T[], places: Int32Array): T[] {
  // Firefox makes a dictionary of a long, empty array that is filled out of order.
  const result = items.slice();
  for (let i = 0; i < items.length; i++) result[places[i]!] = items[i]!;
  return result;
}

class Loader<K, V> implements Trie {
  readonly root: TrieNode;
  size: number;
  /** A group of entries is a list of their indexes, linked through this. */
  private readonly next: number[];

  constructor(
    private readonly keys: K[],
    private readonly values: V[],
    private readonly hashes: number[],
    private readonly rules: Equivalence<K>,
  ) {
    const size = (this.size = keys.length);
    const next = (this.next = new Array<number>(size));
    for (let i = 0; i < size; i++) next[i] = i - 1;
    this.root = size === 0 ? EMPTY : this.build(size - 1, 0);
  }

  private build(first: number, shift: number): TrieNode {
    const { keys, values, hashes, next } = this;
    let taken = 0;
    let shared = 0;
    let differences = 0;
    for (let i = first; i !== END; i = next[i]!) {
      const branch = branchOf(hashes[i]!, shift);
      shared |= taken & branch;
      taken |= branch;
      differences |= hashes[i]! ^ hashes[first]!;
    }
    if (differences === 0) return this.buildColliding(first, shift);

    // Until a child is built, its slot holds the first index of its group.
    let node = blankNode(taken ^ shared, shared);
    for (let i = first; i !== END;) {
      const following = next[i]!;
      const branch = branchOf(hashes[i]!, shift);
      if (shared & branch) {
        const slot = childSlot(node, branch);
        next[i] = (node[slot] as number | null) ?? END;
        node[slot] = i;
      } else {
        const slot = keySlot(node, branch);
        node[slot] = keys[i];
        node[slot + 1] = values[i];
      }
      i = following;
    }
    for (; shared !== 0; shared &= shared - 1) {
      const branch = shared & -shared;
      const slot = childSlot(node, branch);
      const child = this.build(node[slot] as number, shift + BITS_PER_LEVEL);
      if (isLoneEntry(child)) node = withLoneEntry(node, branch, child, NOBODY);
      else node[slot] = child;
    }
    return node;
  }

  /** Entries of one hash may repeat a key, so they are written one by one, in their first order. */
  private buildColliding(first: number, shift: number): TrieNode {
    const { keys, values, hashes, next, rules } = this;
    const group: number[] = [];
    for (let i = first; i !== END; i = next[i]!) group.push(i);
    const edit = newEdit(NOBODY);
    let node = EMPTY;
    for (const i of group.sort((a, b) => a - b)) {
      node = put(node, keys[i]!, values[i], hashes[i]!, shift, rules, edit);
      if (edit.growth === 0) this.size--;
    }
    return node;
  }
}
