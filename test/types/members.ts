import { Comparator, deepEquivalence, deepFreeze, fromPlain } from 'evermap';
import { PersistentHashMap, PersistentHashSet, PersistentLinkedMap } from 'evermap';
import { PersistentTreeMap, PersistentTreeSet } from 'evermap';
import { typeOf } from './expect-type.js';

const counts = PersistentLinkedMap.from({ a: 1 });
const names = PersistentHashMap.from({ a: 'Ann' });
type Counts = PersistentLinkedMap<string, number>;

typeOf(
  counts
    .alter('a', (n = 0) => n - 1 || undefined)
    .pick(['a'])
    .slice(1),
).is<Counts>();
typeOf(counts.intersection(names)).is<Counts>();
typeOf(counts.intersection(names, (n, name) => n + name.length)).is<Counts>();
typeOf(counts.intersection({ a: 2 }, (mine, theirs) => mine + theirs)).is<Counts>();
// @ts-expect-error The result must have this map's value type.
counts.intersection(names, (_, name) => name);
// @ts-expect-error The keys must be of one type.
counts.intersection(PersistentHashMap.from([[1, 1]]));

typeOf(PersistentHashSet.fromKeys(counts)).is<PersistentHashSet<string>>();
typeOf(PersistentTreeSet.fromKeys(new Map([[1, 'a']])).asReadonlySet()).is<ReadonlySet<number>>();
typeOf(PersistentHashSet.from([1, 'a']).find((x): x is string => typeof x === 'string')).is<
  string | undefined
>();
typeOf(PersistentHashSet.from([[1]], { equivalence: deepEquivalence })).is<
  PersistentHashSet<number[]>
>();

type Seat = [row: string, number: number];
const byLength = (a: string, b: string): number => a.length - b.length;
declare const seats: [Seat, boolean][];
PersistentTreeMap.empty<Seat, boolean>({ comparator: Comparator.lexicographic() });
PersistentTreeMap.empty<Seat, boolean>({ comparator: Comparator.lexicographic(byLength) });
PersistentTreeSet.empty<Seat>({
  comparator: Comparator.lexicographic(undefined, Comparator.reverseOrder()),
});
PersistentTreeSet.empty<number[]>({ comparator: Comparator.lexicographic() });
typeOf(PersistentTreeMap.from(seats, { comparator: Comparator.lexicographic() })).is<
  PersistentTreeMap<Seat, boolean>
>();
// @ts-expect-error The second item is a number.
PersistentTreeSet.empty<Seat>({ comparator: Comparator.lexicographic(byLength, byLength) });

typeOf(fromPlain({ rows: [{ n: 1 }] })).is<PersistentLinkedMap<string, Counts[]>>();
typeOf(fromPlain([new Date()])).is<Date[]>();
typeOf(deepFreeze({ counts })).is<{ counts: Counts }>();
