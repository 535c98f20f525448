// A ranking or a total needs no map of the entries that a filter lets through. For those readers, a
// filter over a linked map gives a `Selection`, which is several times cheaper to make and to keep.
import type { PersistentLinkedMap, PersistentMap } from '../persistent/index.js';
import { ABSENT, Selection } from '../persistent/structure.js';
import {
  type Difference,
  fewDifferences,
  growthOf,
  isOnlyMoved,
  type Operator,
} from './incremental.js';

/** What a ranking is made from. */
export type MapOrSelection<K, V> = PersistentMap<K, V> | Selection<K, V>;

/** A map that has the entries in the same order, and perhaps more. */
export function sourceOf<K, V>(entries: MapOrSelection<K, V>): PersistentMap<K, V> {
  return entries instanceof Selection ? entries.source : entries;
}

/** A selection's memo: the last step away from it, so that each reader need not find it again. */
interface Transition<K, V> {
  readonly source: PersistentMap<K, V>;
  readonly changes: Difference<K, V>[];
}

export function selecting<K, V>(
  test: (value: V, key: K) => unknown,
): Operator<K, V, Selection<K, V>, PersistentLinkedMap<K, V>> {
  return {
    load: (input) => Selection.of(input, test),
    update(last, changes, input) {
      const verdicts: [K, boolean][] = [];
      for (const change of changes) {
        const { key, after } = change;
        if (after !== ABSENT && !isOnlyMoved(change)) verdicts.push([key, !!test(after, key)]);
      }
      const next = last.follow(input, verdicts);
      const step: Transition<K, V> = { source: input, changes: amongSelected(changes, last, next) };
      last.memo = step;
      return next;
    },
  };
}

/** Like `fewDifferences`, for selections too. Those of two different tests cannot be compared. */
export function entryDifferences<K, V>(
  from: MapOrSelection<K, V>,
  to: MapOrSelection<K, V>,
): Difference<K, V>[] | undefined {
  if (!(from instanceof Selection)) {
    return to instanceof Selection ? undefined : fewDifferences(from, to);
  }
  if (!(to instanceof Selection) || from.lineage !== to.lineage) return undefined;
  const step = from.memo as Transition<K, V> | undefined;
  const changes = step?.source === to.source ? step.changes : compare(from, to);
  // They do not add up if a test that reads the clock has changed its mind about one value.
  return changes && from.size + growthOf(changes) === to.size ? changes : undefined;
}

function compare<K, V>(from: Selection<K, V>, to: Selection<K, V>): Difference<K, V>[] | undefined {
  const changes = fewDifferences(from.source, to.source);
  return changes && amongSelected(changes, from, to);
}

/** Turns the differences between two maps into those between their selections. */
function amongSelected<K, V>(
  changes: Difference<K, V>[],
  from: Selection<K, V>,
  to: Selection<K, V>,
): Difference<K, V>[] {
  return changes
    .map(({ key, before, after, moved }): Difference<K, V> => ({
      key,
      before: before !== ABSENT && from.has(key) ? before : ABSENT,
      after: after !== ABSENT && to.has(key) ? after : ABSENT,
      moved,
    }))
    .filter(({ before, after }) => before !== ABSENT || after !== ABSENT);
}

/** Whether two equally large sets of entries are the same, in order and in key rules. O(n). */
export function areSameEntries<K, V>(a: MapOrSelection<K, V>, b: MapOrSelection<K, V>): boolean {
  if (!sourceOf(a).isAlike(sourceOf(b))) return false;
  const slots: unknown[] = [];
  a.forEach((value, key) => slots.push(key, value));
  let slot = 0;
  let isSame = true;
  b.forEach((value, key) => {
    isSame &&= Object.is(slots[slot++], key) && Object.is(slots[slot++], value);
  });
  return isSame;
}
