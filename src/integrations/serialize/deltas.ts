// Finds an earlier map of which a map can be written as a small difference.
import { ABSENT, type Maybe } from '../../core/edit.js';
import { diff as diffTrees } from '../../core/tree/diff.js';
import type { Tree } from '../../core/tree/node.js';
import { diff as diffTries } from '../../core/trie/diff.js';
import { entriesEnd, type TrieNode } from '../../core/trie/node.js';
import type { OnDifference } from '../../core/visit.js';
import { compareBy } from '../../keys/compare.js';
import { identical } from '../../keys/equals.js';
import { hashBy } from '../../keys/equivalence.js';
import { unlessRefused } from '../../persistent/content.js';
import type { PersistentHashMap } from '../../persistent/hash-map.js';
import type { PersistentLinkedMap } from '../../persistent/linked-map.js';
import { PersistentTreeMap } from '../../persistent/tree-map.js';

export type AnyPersistentMap =
  | PersistentHashMap<unknown, unknown>
  | PersistentLinkedMap<unknown, unknown>
  | PersistentTreeMap<unknown, unknown>;

export interface Delta {
  readonly base: AnyPersistentMap;
  readonly removed: unknown[];
  readonly keys: unknown[];
  /** What the nodes hold for `keys`: values, or the links of a linked map. */
  readonly contents: unknown[];
}

type Node = TrieNode | Tree<unknown, unknown>;

const RECENT = 6;

export class DeltaFinder {
  private readonly written: AnyPersistentMap[] = [];
  /** For each node, the index of the first written map that has it. */
  private readonly firstHolders = new WeakMap<object, number>();

  /** The smallest difference from a written map, if it is well below the size of `map`. */
  find(map: AnyPersistentMap): Delta | undefined {
    const relative = this.written[this.newestHolder(map.root)];
    let best: Delta | undefined;
    let limit = map.size / 2;
    // A recent map may be close without sharing a node of its own, as two ranges of a tree are.
    for (const base of new Set([relative, ...this.written.slice(-RECENT).reverse()])) {
      if (!base || !map.isAlike(base) || Math.abs(base.size - map.size) >= limit) continue;
      best = deltaWithin(limit, base, map) ?? best;
      if (best) limit = best.removed.length + best.keys.length;
    }
    return best;
  }

  /** Lets later maps build on `map`. Over all calls, each node is visited once. */
  add(map: AnyPersistentMap): void {
    const index = this.written.push(map) - 1;
    const claim = (node: Node): void => {
      if (node === null || this.firstHolders.has(node)) return;
      this.firstHolders.set(node, index);
      childrenOf(node).forEach(claim);
    };
    claim(map.root);
  }

  /** The newest map that brought in a node under `node` is the nearest relative. -1 if none did. */
  private newestHolder(node: Node): number {
    if (node === null) return -1;
    return (
      this.firstHolders.get(node) ??
      Math.max(-1, ...childrenOf(node).map((child) => this.newestHolder(child)))
    );
  }
}

function childrenOf(node: NonNullable<Node>): Node[] {
  return Array.isArray(node) ? (node.slice(entriesEnd(node)) as Node[]) : [node.left, node.right];
}

function deltaWithin(
  limit: number,
  base: AnyPersistentMap,
  map: AnyPersistentMap,
): Delta | undefined {
  const delta: Delta = { base, removed: [], keys: [], contents: [] };
  const record = (key: unknown, _: unknown, content: Maybe<unknown>): boolean => {
    if (content === ABSENT) {
      delta.removed.push(key);
    } else {
      delta.keys.push(key);
      delta.contents.push(content);
    }
    return delta.removed.length + delta.keys.length >= limit;
  };
  return unlessRefused(() => !diffExactly(base, map, record)) ? delta : undefined;
}

/** Unlike `diff`, this also reports a key that moved, or that an equal key has replaced. */
function diffExactly(
  base: AnyPersistentMap,
  map: AnyPersistentMap,
  report: OnDifference<unknown, unknown>,
): boolean {
  if (map instanceof PersistentTreeMap) {
    const order = (a: unknown, b: unknown): number => compareBy(map.comparator, a, b) || -1;
    return diffTrees(base.root as typeof map.root, map.root, order, report);
  }
  const rules = { equals: identical, hash: (key: unknown) => hashBy(map.equivalence, key) };
  return diffTries(base.root as TrieNode, map.root, 0, rules, report);
}
