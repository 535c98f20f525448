// The operators that make a ranking, or read one.
import { incremental } from './incremental.js';
import { keepReference } from './keep-reference.js';
import { inTurn, type Sorting } from './order.js';
import { isSamePair, LazyRanking, type Ranking } from './ranking.js';
import { type MapOrSelection, entryDifferences } from './selected.js';

type Rank<K, V> = (entries: MapOrSelection<K, V>) => LazyRanking<K, V>;

export function sortBy<K, V>(sorting: Sorting<K, V>): Rank<K, V> {
  return incremental<K, V, LazyRanking<K, V>, MapOrSelection<K, V>>(
    {
      load: (entries) => new LazyRanking(entries, sorting),
      update: (last, changes, entries) => last.updated(changes, entries),
    },
    entryDifferences,
  );
}

/** Ranks the entries of a ranking anew. It never reads that ranking, so that one sorts nothing. */
export function thenBy<K, V>(
  next: Sorting<K, V>,
): (ranking: LazyRanking<K, V>) => LazyRanking<K, V> {
  let last: { readonly first: Sorting<K, V>; readonly rank: Rank<K, V> } | undefined;
  return ({ sorting, entries }) => {
    if (last?.first !== sorting) last = { first: sorting, rank: sortBy(inTurn(sorting, next)) };
    return last.rank(entries);
  };
}

/** Missing sort keys come last, so the first is missing only if all are. */
export function firstSortKey<K, V>(
  sorting: Sorting<K, V>,
): (entries: MapOrSelection<K, V>) => unknown {
  const rank = sortBy(sorting);
  return keepReference((entries) => rank(entries).entryAt(0)?.sortKey ?? undefined);
}

/** A pair that stays on the page keeps its reference, so that its row need not render again. */
export function slice<K, V>(start?: number, end?: number): (ranking: Ranking<K, V>) => [K, V][] {
  let last: Ranking<K, V> | undefined;
  let page: [K, V][] = [];

  function isKnown(ranking: Ranking<K, V>): boolean {
    if (ranking === last) return true;
    return (
      ranking instanceof LazyRanking &&
      last instanceof LazyRanking &&
      ranking.sharesSlice(last, start, end)
    );
  }

  function pageOf(pairs: [K, V][]): [K, V][] {
    if (pairs.length === page.length && pairs.every((pair, i) => isSamePair(pair, page[i])))
      return page;
    const known = new Map(page.map((pair) => [pair[0], pair]));
    return pairs.map((pair) => (isSamePair(pair, known.get(pair[0])) ? known.get(pair[0])! : pair));
  }

  return (ranking) => {
    if (!isKnown(ranking)) page = pageOf(ranking.slice(start, end));
    last = ranking;
    return page;
  };
}
