// Finds an earlier map of which a map can be written as a small difference.
import { unlessRefused } from '../persistent/content.js';
import type { PersistentHashMap } from '../persistent/hash-map.js';
import type { PersistentLinkedMap } from '../persistent/linked-map.js';
import { ABSENT, compareExactly, type Maybe, openNode } from '../persistent/structure.js';
import type { PersistentTreeMap } from '../persistent/tree-map.js';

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
  /** For each node, the number of the first written map that has it. */
  private readonly firstHolders = new WeakMap<object, number>();
  /** The number of this finder's first map. Those of `earlier` come before. */
  private readonly start: number;

  constructor(private readonly earlier?: DeltaFinder) {
    this.start = earlier?.written.length ?? 0;
  }

  /**
   * The smallest difference from a written map, if it is well below the size of `map`. Failing
   * that, any difference from the written map `hint` that is below its size.
   */
  find(map: AnyPersistentMap, hint?: unknown): Delta | undefined {
    const newest = this.start + this.written.length - 1;
    // A recent map may be close without sharing a node of its own, as two ranges of a tree are.
    const recent = Array.from({ length: RECENT }, (_, age) => this.numbered(newest - age));
    let best: Delta | undefined;
    let limit = map.size / 2;
    for (const base of new Set([this.numbered(this.newestHolder(map, map)), hint, ...recent])) {
      best = deltaWithin(limit, base, map) ?? best;
      if (best) limit = best.removed.length + best.keys.length;
      if (best && limit <= 1) break;
    }
    return best ?? deltaWithin(map.size, hint, map);
  }

  /** Lets later maps build on `map`. Over all calls, each node is visited once. */
  add(map: AnyPersistentMap): void {
    const number = this.start + this.written.push(map) - 1;
    const claim = (node: object): void => {
      if (this.firstHolder(node) !== undefined) return;
      this.firstHolders.set(node, number);
      childrenOf(map, node).forEach(claim);
    };
    claim(map);
  }

  private numbered(number: number): AnyPersistentMap | undefined {
    return number < this.start ? this.earlier?.numbered(number) : this.written[number - this.start];
  }

  private firstHolder(node: object): number | undefined {
    return this.earlier?.firstHolder(node) ?? this.firstHolders.get(node);
  }

  /** The newest map that brought in a node under `node` is the nearest relative. -1 if none did. */
  private newestHolder(map: AnyPersistentMap, node: object): number {
    return (
      this.firstHolder(node) ??
      childrenOf(map, node).reduce(
        (most, child) => Math.max(most, this.newestHolder(map, child)),
        -1,
      )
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

function deltaWithin(limit: number, base: unknown, map: AnyPersistentMap): Delta | undefined {
  if (!map.isAlike(base) || Math.abs(base.size - map.size) >= limit) return undefined;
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
