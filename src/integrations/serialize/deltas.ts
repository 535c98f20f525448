// Finds an earlier map of which a map can be written as a small difference.
import { unlessRefused } from '../../persistent/content.js';
import type { PersistentHashMap } from '../../persistent/hash-map.js';
import type { PersistentLinkedMap } from '../../persistent/linked-map.js';
import { ABSENT, compareExactly, type Maybe, openNode } from '../../persistent/structure.js';
import type { PersistentTreeMap } from '../../persistent/tree-map.js';

export type AnyPersistentMap =
  | PersistentHashMap<unknown, unknown>
  | PersistentLinkedMap<unknown, unknown>
  | PersistentTreeMap<unknown, unknown>;

export interface Delta {
  readonly base: AnyPersistentMap;
  readonly removed: unknown[];
  readonly keys: unknown[];
  readonly values: unknown[];
}

const RECENT = 6;

export class DeltaFinder {
  private readonly written: AnyPersistentMap[] = [];
  /** For each node, the index of the first written map that has it. */
  private readonly firstHolders = new WeakMap<object, number>();

  /** The smallest difference from a written map, if it is well below the size of `map`. */
  find(map: AnyPersistentMap): Delta | undefined {
    const relative = this.written[this.newestHolder(map, map)];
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
    const claim = (node: object): void => {
      if (this.firstHolders.has(node)) return;
      this.firstHolders.set(node, index);
      childrenOf(map, node).forEach(claim);
    };
    claim(map);
  }

  /** The newest map that brought in a node under `node` is the nearest relative. -1 if none did. */
  private newestHolder(map: AnyPersistentMap, node: object): number {
    return (
      this.firstHolders.get(node) ??
      Math.max(-1, ...childrenOf(map, node).map((child) => this.newestHolder(map, child)))
    );
  }
}

function childrenOf(map: AnyPersistentMap, node: object): object[] {
  const children: object[] = [];
  openNode(
    map,
    node,
    (child) => children.push(child),
    () => undefined,
  );
  return children;
}

function deltaWithin(
  limit: number,
  base: AnyPersistentMap,
  map: AnyPersistentMap,
): Delta | undefined {
  const delta: Delta = { base, removed: [], keys: [], values: [] };
  const record = (key: unknown, _: unknown, value: Maybe<unknown>): boolean => {
    if (value === ABSENT) {
      delta.removed.push(key);
    } else {
      delta.keys.push(key);
      delta.values.push(value);
    }
    return delta.removed.length + delta.keys.length >= limit;
  };
  return unlessRefused(() => !compareExactly(base, map, record)) ? delta : undefined;
}
