import { type Equivalence, hashBy } from '../../keys/equivalence.js';
import { ABSENT, newEdit, NOBODY } from '../edit.js';
import {
  allocate,
  BITS_PER_LEVEL,
  branchOf,
  childSlot,
  EMPTY,
  isLoneEntry,
  keySlot,
  type TrieNode,
  withShrunkChild,
} from './node.js';
import { set } from './write.js';

const END = -1;

/**
 * Builds a trie from many entries at once. Inserting them one by one would reallocate a node for
 * each; this partitions them by hash, level by level, and allocates each node once.
 *
 * A group of entries is a list of their indexes, linked through `next`.
 */
export class TrieLoader<K, V> {
  readonly root: TrieNode;
  size: number;
  private readonly hashes: number[];
  private readonly next: number[];

  constructor(
    private readonly keys: K[],
    private readonly values: V[],
    private readonly rules: Equivalence<K>,
  ) {
    const count = keys.length;
    this.size = count;
    this.hashes = new Array<number>(count);
    this.next = new Array<number>(count);
    for (let i = 0; i < count; i++) {
      this.hashes[i] = hashBy(rules, keys[i]!);
      this.next[i] = i + 1 < count ? i + 1 : END;
    }
    this.root = count === 0 ? EMPTY : this.build(0, 0);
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
    let node = allocate(taken ^ shared, shared, NOBODY);
    for (let i = first; i !== END;) {
      const following = next[i]!;
      const branch = branchOf(hashes[i]!, shift);
      if (shared & branch) {
        const slot = childSlot(node, branch);
        next[i] = (node[slot] as number | undefined) ?? END;
        node[slot] = i;
      } else {
        const slot = keySlot(node, branch);
        node[slot] = keys[i];
        node[slot + 1] = values[i];
      }
      i = following;
    }
    for (let branches = shared; branches !== 0; branches &= branches - 1) {
      const branch = branches & -branches;
      const slot = childSlot(node, branch);
      const child = this.build(node[slot] as number, shift + BITS_PER_LEVEL);
      if (isLoneEntry(child)) node = withShrunkChild(node, branch, child, NOBODY);
      else node[slot] = child;
    }
    return node;
  }

  /** Entries of one hash may repeat a key, so they are set one by one, in their first order. */
  private buildColliding(first: number, shift: number): TrieNode {
    const group: number[] = [];
    for (let i = first; i !== END; i = this.next[i]!) group.push(i);
    if (first > group.at(-1)!) group.reverse(); // Each level turns the list around.

    const edit = newEdit(NOBODY);
    let node = EMPTY;
    for (const i of group) {
      node = set(node, this.keys[i]!, this.values[i], this.hashes[i]!, shift, this.rules, edit);
      if (edit.previous !== ABSENT) this.size--;
    }
    return node;
  }
}
