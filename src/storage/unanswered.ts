/// <reference lib="dom" />
import type { Offer } from './lock-free.js';

/**
 * The offers to one database that are under way. When a page is closed, Chromium aborts those that
 * still wait for an earlier transaction. So the page leaves copies in `localStorage`, which is written
 * at once, and the next reader offers them again. An offer that is made twice counts once at most.
 */
export class Unanswered {
  readonly prefix: string;
  /** Each with whether it has been copied. */
  private readonly offers = new Map<Offer, boolean>();

  constructor(name: string) {
    this.prefix = `evermap:${JSON.stringify(name)}:`;
  }

  add(offer: Offer): void {
    this.offers.set(offer, false);
  }

  remove(offer: Offer): void {
    if (this.offers.get(offer)) this.deleteCopy(offer);
    this.offers.delete(offer);
  }

  leaveCopies(): void {
    for (const [offer, isCopied] of this.offers) {
      if (isCopied) continue;
      this.offers.set(offer, true);
      withStorage((storage) => storage.setItem(this.prefix + offer.id, JSON.stringify(offer)));
    }
  }

  /** What other pages have left, each writer's offers in the order in which it made them. */
  copies(): Offer[] {
    const found = withStorage((storage) =>
      Object.keys(storage)
        .filter((key) => key.startsWith(this.prefix))
        .sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
        .map((key) => JSON.parse(storage.getItem(key)!) as Offer | null),
    );
    const own = [...this.offers.keys()].map(({ id }) => id);
    return (
      found?.filter((offer): offer is Offer => offer !== null && !own.includes(offer.id)) ?? []
    );
  }

  deleteCopy({ id }: Offer): void {
    withStorage((storage) => storage.removeItem(this.prefix + id));
  }
}

/** The storage may be forbidden or full. Outside a page it is missing, or warns as in Node. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return typeof document === 'undefined' ? undefined : work(localStorage);
  } catch {
    return undefined;
  }
}
