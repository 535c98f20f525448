// The arrays behind `selectIds` and `selectAll`.
//
// They are patched as arrays, and kept in no tree, because Redux Toolkit accepts any `sortComparer`:
// one that never gives zero, or gives NaN for a missing field. A tree would lose entities to those.
import { ABSENT, compareExactly } from '../../persistent/structure.js';
import { type Entities, linked } from './state.js';
import type { Comparer, EntityAdapterOptions, EntityId } from './types.js';

type Rules<T, Id extends EntityId> = Required<EntityAdapterOptions<T, Id>>;

/** The entities that left and that arrived. A replaced one is in both, under one index. */
interface Turnover<T> {
  readonly left: T[];
  readonly arrived: T[];
  sameKeys: boolean;
}

/** One collection in order. It follows the collection from version to version. */
export class Listing<T, Id extends EntityId> {
  private sorted: T[];
  private madeAll: T[] | undefined;
  private areIdsStale = true;

  constructor(
    private readonly rules: Rules<T, Id>,
    public entities: Entities<T>,
    /** The last array of ids, which is given out again if it still holds. */
    public madeIds: Id[] | undefined,
  ) {
    this.sorted = [...entities.values()];
    const { sortComparer } = rules;
    if (sortComparer) this.sorted.sort((a, b) => strictly(sortComparer, a, b));
  }

  all(): T[] {
    return (this.madeAll ??= this.sorted.slice());
  }

  ids(): Id[] {
    if (this.areIdsStale) {
      const { selectId } = this.rules;
      const ids = this.sorted.map((entity) => selectId(entity));
      const isSame = this.madeIds?.length === ids.length;
      if (!isSame || this.madeIds!.some((id, i) => id !== ids[i])) {
        this.madeIds = Object.freeze(ids) as Id[];
      }
      this.areIdsStale = false;
    }
    return this.madeIds!;
  }

  /** O(d log n) if every entity stays where it is, and O(n + d log n) if not. */
  advance(entities: Entities<T>, { left, arrived, sameKeys }: Turnover<T>): void {
    const oldOrder = this.orderIn(this.entities);
    const order = this.orderIn(entities);
    const { sorted } = this;
    const { selectId } = this.rules;
    const vacated = left.map((entity) => {
      const index = placeOf(entity, sorted, oldOrder);
      return sorted[index] === entity ? index : sorted.indexOf(entity);
    });
    this.entities = entities;
    this.madeAll = undefined;

    if (sameKeys) {
      vacated.forEach((index, i) => (sorted[index] = arrived[i]!));
      const follows = (index: number): boolean =>
        index === 0 || index === sorted.length || order(sorted[index - 1]!, sorted[index]!) < 0;
      const stays = (index: number, i: number): boolean =>
        follows(index) && follows(index + 1) && selectId(left[i]!) === selectId(arrived[i]!);
      if (vacated.every(stays)) return;
    }
    this.sorted = merged(without(sorted, vacated), arrived.sort(order), order);
    this.areIdsStale = true;
  }

  private orderIn(entities: Entities<T>): Comparer<T> {
    const { selectId, sortComparer } = this.rules;
    const positionOf = (entity: T): number => entities.positionOf(String(selectId(entity)))!;
    return (a, b) =>
      (sortComparer && strictly(sortComparer, a, b)) || positionOf(a) - positionOf(b);
  }
}

/**
 * Gives the listing of a map. A listing moves on to a close version, so that the versions in an undo
 * history keep no arrays alive. Maps that are far apart each have their own.
 */
export function createLister<T, Id extends EntityId>(
  rules: Rules<T, Id>,
): (entities: Entities<T>) => Listing<T, Id> {
  const listings = new WeakMap<Entities<T>, Listing<T, Id>>();
  let last: Listing<T, Id> | undefined;

  function listAnew(entities: Entities<T>): Listing<T, Id> {
    const listing = last;
    const turnover = listing && smallTurnover(listing.entities, entities);
    if (!turnover) return new Listing(rules, entities, listing?.madeIds);
    // If the user's code throws on the way, the half-patched listing must not be found again.
    listings.delete(listing.entities);
    last = undefined;
    listing.advance(entities, turnover);
    return listing;
  }

  const copies = new WeakMap<Entities<T>, Entities<T>>();
  return (given) => {
    const entities = copies.get(given) ?? linked(given);
    if (entities !== given) copies.set(given, entities);
    last = listings.get(entities) ?? listAnew(entities);
    listings.set(entities, last);
    return last;
  };
}

/** What changed, unless it is so much that sorting anew is the cheaper way. */
function smallTurnover<T>(before: Entities<T>, after: Entities<T>): Turnover<T> | undefined {
  if (!before.isAlike(after)) return undefined;
  const turnover: Turnover<T> = { left: [], arrived: [], sameKeys: true };
  let allowance = Math.min(before.size, after.size) / 4;
  const isLarge = compareExactly(before, after, (_, old, entity) => {
    if (old !== ABSENT) turnover.left.push(old);
    if (entity !== ABSENT) turnover.arrived.push(entity);
    if (old === ABSENT || entity === ABSENT) turnover.sameKeys = false;
    return --allowance < 0;
  });
  return isLarge ? undefined : turnover;
}

/** Asks both ways, so that `a > b ? 1 : -1` and its like call a tie a tie. */
function strictly<T>(comparer: Comparer<T>, a: T, b: T): number {
  return Math.sign(comparer(a, b)) - Math.sign(comparer(b, a)) || 0;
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
