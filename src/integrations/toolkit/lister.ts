// Remembers the work and the results of `selectIds` and `selectAll`.
//
// An undo history keeps every version of a map alive, so an array for each version would fill the
// memory. One listing follows all close versions instead, and only recent results are kept.
import { Listing, type Rules } from './listing.js';
import { type Entities, linked } from './state.js';
import type { EntityId } from './types.js';

interface Results<T, Id> {
  all?: T[];
  ids?: Id[];
}

export class Lister<T, Id extends EntityId> {
  /** Maps that are far apart, such as two collections, each have their own listing. */
  private readonly listings = new WeakMap<Entities<T>, Listing<T, Id>>();
  /** For maps that are not linked ones. */
  private readonly copies = new WeakMap<Entities<T>, Entities<T>>();
  private last: Listing<T, Id> | undefined;
  private lastIds: Id[] | undefined;
  private readonly ofStates = new RecentlyUsed<Entities<T>, Results<T, Id>>();
  /** Apart, so that a reducer which reads after each of many writes evicts no state's results. */
  private readonly ofDrafts = new RecentlyUsed<Entities<T>, Results<T, Id>>();

  constructor(private readonly rules: Rules<T, Id>) {}

  all(entities: Entities<T>, isInDraft: boolean): T[] {
    return (this.resultsOf(entities, isInDraft).all ??= this.listingOf(entities).all());
  }

  ids(entities: Entities<T>, isInDraft: boolean): Id[] {
    const results = this.resultsOf(entities, isInDraft);
    return (this.lastIds = results.ids ??= this.listingOf(entities).ids(this.lastIds));
  }

  private resultsOf(entities: Entities<T>, isInDraft: boolean): Results<T, Id> {
    const results = this.ofStates.get(entities) ?? this.ofDrafts.get(entities) ?? {};
    (isInDraft ? this.ofDrafts : this.ofStates).use(entities, results);
    return results;
  }

  private listingOf(given: Entities<T>): Listing<T, Id> {
    const entities = this.copies.get(given) ?? linked(given);
    if (entities !== given) this.copies.set(given, entities);
    this.last = this.listings.get(entities) ?? this.follow(entities);
    this.listings.set(entities, this.last);
    return this.last;
  }

  private follow(entities: Entities<T>): Listing<T, Id> {
    const { last } = this;
    if (!last) return new Listing(this.rules, entities);
    // If the user's code throws on the way, the half-patched listing must not be found again.
    this.last = undefined;
    this.listings.delete(last.entities);
    if (last.advance(entities)) return last;
    this.listings.set(last.entities, last);
    return new Listing(this.rules, entities);
  }
}

const GENERATION = 4;

/** A `WeakMap` that keeps the last `GENERATION` keys that were used, and at most twice as many. */
class RecentlyUsed<K extends object, V> {
  private newer = new WeakMap<K, V>();
  private older = new WeakMap<K, V>();
  private count = 0;

  get(key: K): V | undefined {
    return this.newer.get(key) ?? this.older.get(key);
  }

  use(key: K, value: V): void {
    if (this.newer.has(key)) return;
    if (this.count++ % GENERATION === 0) [this.older, this.newer] = [this.newer, new WeakMap()];
    this.newer.set(key, value);
  }
}
