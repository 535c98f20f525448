// Finds a written map of which a map can be written as a small difference.
import {
  isLinked,
  type Linked,
  ofThisCopy,
  openNode,
  originOf,
} from '../../persistent/structure.js';
import { type Delta, deltaWithin, lengthOf } from '../delta.js';
import type { AnyPersistentMap } from '../records.js';

export interface Found {
  readonly base: AnyPersistentMap;
  readonly delta: Delta;
}

const RECENT = 6;
/** A difference of fewer changes is taken without looking for a better one. */
const SMALL_ENOUGH = 16;
/** A smaller map costs less to write whole than to search for. */
const WORTH_A_SEARCH = 5;

export class DeltaFinder {
  private readonly written: AnyPersistentMap[] = [];
  /** For each node of the first `claimed` maps, the number of the first one that has it. */
  private firstHolders: WeakMap<object, number> | undefined = undefined;
  private claimed = 0;
  /** For each origin of the first `noted` maps, the first linked map that has it. */
  private firstOfOrigins: Map<unknown, Linked<unknown>> | undefined = undefined;
  private noted = 0;
  /** The number of this finder's first map. Those of `earlier` come before. */
  private readonly start: number;

  constructor(private readonly earlier?: DeltaFinder) {
    this.start = earlier?.written.length ?? 0;
  }

  /** Lets later maps build on `map`. */
  add(map: AnyPersistentMap): void {
    this.written.push(map);
  }

  /**
   * The smallest difference from a written map, if it is well below the size of `original`. Failing
   * that, any difference below its size from `hint`, a written map that it is a later version of.
   */
  find(original: AnyPersistentMap, hint?: AnyPersistentMap): Found | undefined {
    const map = ofThisCopy(original);
    const within = (limit: number, base?: AnyPersistentMap): Found | undefined => {
      const delta = base && deltaWithin(limit, ofThisCopy(base), map);
      return delta && { base, delta };
    };
    let best = within(Math.min(map.size, SMALL_ENOUGH), hint);
    if (best || map.size < WORTH_A_SEARCH || this.start + this.written.length === 0) return best;

    this.claimNodes();
    const newest = this.start + this.written.length - 1;
    // A recent map may be close without sharing a node of its own, as two ranges of a tree are.
    const recent = Array.from({ length: RECENT }, (_, age) => this.numbered(newest - age));
    let limit = map.size / 2;
    for (const base of new Set([this.numbered(this.newestHolder(map, map)), hint, ...recent])) {
      best = within(limit, base) ?? best;
      if (best) limit = lengthOf(best.delta);
      if (best && limit <= 1) break;
    }
    return best ?? within(map.size, hint);
  }

  /** A written map that grew from the same one as `map`. */
  relativeOf(map: Linked<unknown>): Linked<unknown> | undefined {
    const firsts = (this.firstOfOrigins ??= new Map<unknown, Linked<unknown>>());
    for (; this.noted < this.written.length; this.noted++) {
      const other = this.written[this.noted]!;
      if (isLinked(other) && !firsts.has(originOf(other))) firsts.set(originOf(other), other);
    }
    const origin = originOf(map);
    return origin && (this.earlier?.relativeOf(map) ?? firsts.get(origin));
  }

  /** Most writes never search, so this waits for one that does. In all, it visits each node once. */
  private claimNodes(): void {
    this.earlier?.claimNodes();
    const firstHolders = (this.firstHolders ??= new WeakMap());
    for (; this.claimed < this.written.length; this.claimed++) {
      const map = ofThisCopy(this.written[this.claimed]!);
      const claim = (node: object): void => {
        if (this.firstHolder(node) !== undefined) return;
        firstHolders.set(node, this.start + this.claimed);
        childrenOf(map, node).forEach(claim);
      };
      claim(map);
    }
  }

  private numbered(number: number): AnyPersistentMap | undefined {
    return number < this.start ? this.earlier?.numbered(number) : this.written[number - this.start];
  }

  private firstHolder(node: object): number | undefined {
    return this.earlier?.firstHolder(node) ?? this.firstHolders?.get(node);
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
