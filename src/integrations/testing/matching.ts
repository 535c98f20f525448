// An asymmetric matcher fits several entries, so taking the first fit may use up the only partner of
// another entry. This is a bipartite matching, by augmenting paths.

export type KeyAndValue = readonly [key: unknown, value: unknown];

type Fits = (mine: KeyAndValue, theirs: KeyAndValue) => boolean;

/** A pair that looks for a partner, so as to leave its present one to the seeker before it. */
interface Seeker {
  readonly pair: KeyAndValue;
  readonly yields?: { readonly partner: KeyAndValue; readonly to: Seeker };
}

/** Whether each pair of `mine` can be given a pair of `theirs` that fits it, with none left over. */
export function matchUp(
  mine: readonly KeyAndValue[],
  theirs: readonly KeyAndValue[],
  fits: Fits,
): boolean {
  if (mine.length !== theirs.length) return false;
  const free = new Set(theirs);
  const holders = new Map<KeyAndValue, KeyAndValue>();

  function take(seeker: Seeker, partner: KeyAndValue): void {
    free.delete(partner);
    holders.set(partner, seeker.pair);
    for (let { yields } = seeker; yields; yields = yields.to.yields) {
      holders.set(yields.partner, yields.to.pair);
    }
  }

  /** Searches breadth first. `misfit` was tried already, and deep values make that costly. */
  function place(pair: KeyAndValue, misfit: KeyAndValue | undefined): boolean {
    const seekers: Seeker[] = [{ pair }];
    const asked = new Set<KeyAndValue>();
    for (const seeker of seekers) {
      const suits = (partner: KeyAndValue): boolean =>
        !(seeker.pair === pair && partner === misfit) && fits(seeker.pair, partner);
      for (const partner of free) {
        if (!suits(partner)) continue;
        take(seeker, partner);
        return true;
      }
      for (const [partner, holder] of holders) {
        if (asked.has(partner) || !suits(partner)) continue;
        asked.add(partner);
        seekers.push({ pair: holder, yields: { partner, to: seeker } });
      }
    }
    return false;
  }

  // Most pairs fit the one of the very same key, which spares them the search.
  const byKey = new Map(theirs.map((pair) => [pair[0], pair]));
  return mine.every((pair) => {
    const twin = byKey.get(pair[0]);
    if (!twin || !free.has(twin)) return place(pair, undefined);
    if (!fits(pair, twin)) return place(pair, twin);
    take({ pair }, twin);
    return true;
  });
}
