// The entities of one collection in order, for `selectIds` and `selectAll`.
//
// They are kept in arrays and not in a tree, because the selectors give arrays, and copying one is
// many times faster than walking a tree.
import { tolerant } from '../../keys/tolerant.js';
import { ABSENT, forEachDifference, orderOfLinkedKeys } from '../../persistent/structure.js';
import type { Entities } from './state.js';
import type { Comparer, EntityAdapterOptions, EntityId } from './types.js';

export type Rules<T, Id extends EntityId> = Required<EntityAdapterOptions<T, Id>>;

/** The entities that left and that arrived. A replaced or moved one is in both, under one index. */
interface Turnover<T> {
  readonly left: T[];
  readonly arrived: T[];
  sameKeys: boolean;
}

/** Up to this many splices are faster than one pass that merges all the changes. */
const MOST_SPLICES = 16;

/** It follows its collection from version to version, and changes its arrays in place. */
export class Listing<T, Id extends EntityId> {
  private sorted: T[];
  /** The ids of `sorted`, once they have been asked for. */
  private sortedIds: Id[] | undefined;
  private givenAll: T[] | undefined;
  /** The array that `ids` gave last, and the index below which it is known to hold still. */
  private givenIds: Id[] | undefined;
  private firstStale = 0;
  private readonly comparer: Comparer<T> | undefined;

  constructor(
    private readonly rules: Rules<T, Id>,
    public entities: Entities<T>,
  ) {
    this.comparer = rules.sortComparer ? tolerant(rules.sortComparer) : undefined;
    this.sorted = [...entities.values()];
    if (this.comparer) this.sorted.sort(this.comparer);
  }

  all(): T[] {
    return (this.givenAll ??= this.sorted.slice());
  }

  /** Gives `preferred` or its own last result if either still holds, and otherwise a new array. */
  ids(preferred: Id[] | undefined): Id[] {
    const { selectId } = this.rules;
    const ids = (this.sortedIds ??= this.sorted.map((entity) => selectId(entity)));
    const { givenIds } = this;
    if (preferred && preferred !== givenIds && isSameList(ids, preferred)) {
      this.givenIds = preferred;
    } else if (!givenIds || !isSameList(ids, givenIds, this.firstStale)) {
      this.givenIds = Object.freeze(ids.slice()) as Id[];
    }
    this.firstStale = Infinity;
    return this.givenIds!;
  }

  /**
   * Moves on to a close version of the map, and returns whether it was close enough. O(d log n) if
   * every entity stays where it is, and O(n + d log n) if not. After a throw the listing is broken.
   */
  advance(entities: Entities<T>): boolean {
    const turnover = smallTurnover(this.entities, entities);
    if (!turnover) return false;
    const { left, arrived, sameKeys } = turnover;
    const { sorted } = this;
    const { selectId } = this.rules;
    const oldOrder = this.orderIn(this.entities);
    const order = this.orderIn(entities);
    const vacated = left.map((entity) => {
      const index = placeOf(entity, sorted, oldOrder);
      // A search can miss under an inconsistent comparer.
      return sorted[index] === entity ? index : sorted.indexOf(entity);
    });
    this.entities = entities;
    this.givenAll = undefined;

    if (sameKeys) {
      vacated.forEach((index, i) => (sorted[index] = arrived[i]!));
      const follows = (index: number): boolean =>
        index === 0 || index === sorted.length || order(sorted[index - 1]!, sorted[index]!) < 0;
      const stays = (index: number, i: number): boolean =>
        follows(index) && follows(index + 1) && selectId(left[i]!) === selectId(arrived[i]!);
      if (vacated.every(stays)) return true;
    }
    if (vacated.length + arrived.length <= MOST_SPLICES) {
      this.splice(vacated, arrived, order);
    } else {
      this.sorted = merged(without(sorted, vacated), arrived.sort(order), order);
      this.sortedIds = undefined;
      this.firstStale = 0;
    }
    return true;
  }

  private splice(vacated: number[], arrived: T[], order: Comparer<T>): void {
    const { sorted, sortedIds } = this;
    const { selectId } = this.rules;
    for (const index of vacated.sort((a, b) => b - a)) {
      sorted.splice(index, 1);
      sortedIds?.splice(index, 1);
      this.firstStale = Math.min(this.firstStale, index);
    }
    for (const entity of arrived) {
      const index = placeOf(entity, sorted, order);
      sorted.splice(index, 0, entity);
      sortedIds?.splice(index, 0, selectId(entity));
      this.firstStale = Math.min(this.firstStale, index);
    }
  }

  private orderIn(entities: Entities<T>): Comparer<T> {
    const { comparer } = this;
    const { selectId } = this.rules;
    const byKey = orderOfLinkedKeys(entities);
    return (a, b) => comparer?.(a, b) || byKey(String(selectId(a)), String(selectId(b)));
  }
}

/** What changed, unless it is so much that sorting anew is the cheaper way. */
function smallTurnover<T>(before: Entities<T>, after: Entities<T>): Turnover<T> | undefined {
  if (!before.isAlike(after)) return undefined;
  const turnover: Turnover<T> = { left: [], arrived: [], sameKeys: true };
  let allowance = Math.min(before.size, after.size) / 4;
  const isLarge = forEachDifference(before, after, 'moves', (_, old, entity) => {
    if (old !== ABSENT) turnover.left.push(old);
    if (entity !== ABSENT) turnover.arrived.push(entity);
    if (old === ABSENT || entity === ABSENT) turnover.sameKeys = false;
    return --allowance < 0;
  });
  return isLarge ? undefined : turnover;
}

function isSameList<T>(a: T[], b: T[], start = 0): boolean {
  if (a.length !== b.length) return false;
  for (let i = start; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The first index from `start` on whose entity does not come before `entity`. */
function placeOf<T>(entity: T, sorted: T[], order: Comparer<T>, start = 0): number {
  let end = sorted.length;
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (order(sorted[middle]!, entity) < 0) start = middle + 1;
    else end = middle;
  }
  return start;
}

function without<T>(items: T[], indexes: number[]): T[] {
  const isGone = new Uint8Array(items.length);
  for (const index of indexes) isGone[index] = 1;
  return items.filter((_, index) => !isGone[index]);
}

function merged<T>(many: T[], few: T[], order: Comparer<T>): T[] {
  const result: T[] = [];
  let taken = 0;
  for (const entity of few) {
    const place = placeOf(entity, many, order, taken);
    while (taken < place) result.push(many[taken++]!);
    result.push(entity);
  }
  return result.concat(many.slice(taken));
}
