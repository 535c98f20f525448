import {
  AbstractMap,
  type ChainedComparator,
  collect,
  Collections,
  Collectors,
  Comparator,
  ConcurrentHashMap,
  type ConcurrentMap,
  type ConcurrentNavigableMap,
  ConcurrentSkipListMap,
  Entry,
  EnumMap,
  HashMap,
  Hashtable,
  IdentityHashMap,
  JavaMap,
  JavaSet,
  LinkedHashMap,
  type MapSource,
  type NavigableMap,
  Properties,
  type SimpleEntry,
  type SortedMap,
  type SortedSet,
  TreeMap,
  TreeSet,
  WeakHashMap,
  WeakIdentityMap,
} from 'evermap';
import { typeOf } from './expect-type.js';

interface Row {
  id: number;
  name: string;
}
interface Stock {
  bolts: number;
  nuts: number;
}
interface Environment {
  [name: string]: string | undefined;
  TZ?: string;
}
enum Level {
  Low,
  High,
}
declare const rows: Row[];
declare const stock: Stock;
declare const environment: Environment;
declare const either: MapSource<string, number>;
declare const counts: HashMap<string, number>;
declare const settings: Properties;

// Pairs that a callback makes.
typeOf(new HashMap(rows.map((r) => [r.id, r]))).is<HashMap<number, Row>>();
typeOf(new LinkedHashMap(rows.map((r) => [r.id, r]))).is<LinkedHashMap<number, Row>>();
typeOf(new TreeMap(rows.map((r) => [r.id, r]))).is<TreeMap<number, Row>>();
typeOf(new Hashtable(rows.map((r) => [r.id, r]))).is<Hashtable<number, Row>>();
typeOf(new ConcurrentHashMap(rows.map((r) => [r.id, r])).get(1)).is<Row | null>();
typeOf(new ConcurrentSkipListMap(rows.map((r) => [r.id, r])).get(1)).is<Row | null>();
typeOf(new IdentityHashMap(rows.map((r) => [r, r.id]))).is<IdentityHashMap<Row, number>>();
typeOf(new WeakHashMap(rows.map((r) => [r, r.id]))).is<WeakHashMap<Row, number>>();
typeOf(new WeakIdentityMap(rows.map((r) => [r, r.id]))).is<WeakIdentityMap<Row, number>>();
typeOf(
  new EnumMap(
    Level,
    rows.map((r) => [Level.Low, r]),
  ).get(Level.Low),
).is<Row | null>();
typeOf(JavaMap.copyOf(rows.map((r) => [r.id, r]))).is<JavaMap<number, Row>>();
new Properties(rows.map((r) => [r.name, r.name]));
counts.putAll(rows.map((r) => [r.name, r.id]));

// Plain objects.
new HashMap<string, number>({ a: 1 });
new TreeMap<string, number>(either);
typeOf(new HashMap(stock)).is<HashMap<keyof Stock, number>>();
export const wide: JavaMap<string, number> = new TreeMap(stock);
new LinkedHashMap<keyof Stock, number>(stock);
counts.putAll(stock);
typeOf(JavaMap.copyOf(stock)).is<JavaMap<string, number>>();
typeOf(JavaMap.copyOf({ a: 1 })).is<JavaMap<string, number>>();
new Properties(environment);
// @ts-expect-error The keys would be strings.
new HashMap<number, string>({ 1: 'a' });
// @ts-expect-error Likewise.
new TreeMap<number, string>({ 1: 'a' });
// @ts-expect-error Likewise.
new HashMap<number, string>().putAll({ 1: 'a' });
// @ts-expect-error Likewise.
JavaMap.copyOf<number, string>({ 1: 'a' });
// @ts-expect-error The values are numbers.
new HashMap<keyof Stock, string>(stock);
// @ts-expect-error Likewise.
new Properties(stock);

// Null comes out only where it can go in.
typeOf(counts.merge('a', 1, (old, one) => old + one)).is<number>();
typeOf(counts.merge('a', 1, (old) => (old > 1 ? null : old))).is<number | null>();
typeOf(counts.compute('a', (_, old) => (old ?? 0) + 1)).is<number>();
typeOf(counts.compute('a', (_, old) => old)).is<number | null>();
declare const lists: HashMap<string, string[]>;
lists.compute('a', () => []).push('x');
lists.merge('a', [], () => []).push('x');
lists.computeIfAbsent('a', () => []).push('x');
typeOf(lists.computeIfAbsent('a', () => [])).is<string[]>();
typeOf(lists.computeIfAbsent('a', () => null)).is<string[] | null>();
export const valueOf = <K, V>(map: JavaMap<K, V>, key: K, value: V): V =>
  map.computeIfAbsent(key, () => value);
typeOf(counts.remove('a', 1)).is<boolean>();
typeOf(settings.getProperty('a', 'b')).is<string>();
typeOf(settings.getProperty('a', null)).is<string | null>();
typeOf(settings.getProperty('a', settings.getProperty('b'))).is<string | null>();

// Overrides need not repeat the overloads.
class Logged<K, V> extends HashMap<K, V> {
  override remove(key: K): V | null {
    return super.remove(key);
  }

  override merge(key: K, value: V, combine: (old: V, value: V) => V | null | undefined): V | null {
    return super.merge(key, value, combine);
  }

  override compute(key: K, change: (key: K, value: V | null) => V | null | undefined): V | null {
    return super.compute(key, change);
  }

  override computeIfAbsent(key: K, create: (key: K) => V | null | undefined): V | null {
    return super.computeIfAbsent(key, create);
  }

  override putAll(source: MapSource<K, V>): void {
    super.putAll(source);
  }
}
class Table extends Properties {
  override getProperty(key: string): string | null {
    return super.getProperty(key.toLowerCase());
  }

  override remove(key: string): string | null {
    return super.remove(key);
  }
}
class Single extends AbstractMap<string, number> {
  entrySet(): JavaSet<Entry<string, number>> {
    const entry: AbstractMap.SimpleEntry<string, number> = new AbstractMap.SimpleEntry('a', 1);
    return JavaSet.of(entry);
  }
}
class Copied extends Single {
  override clone(): Copied {
    return new Copied();
  }
}
typeOf(new Single().clone()).is<Single>();
typeOf({} as AbstractMap.SimpleEntry<string, number>).is<SimpleEntry<string, number>>();
typeOf(({} as AbstractMap.SimpleImmutableEntry<string, number>).getValue()).is<number>();
export const maps: JavaMap<string, unknown>[] = [new Logged(), new Table(), new Copied()];
export const skeletal: AbstractMap<string, number>[] = [counts, new WeakHashMap()];

// Java's interfaces.
declare const tree: TreeMap<string, number>;
export const sortedMap: SortedMap<string, number> = tree.headMap('a');
export const sortedSet: SortedSet<string> = Collections.unmodifiableSortedSet(new TreeSet(['a']));
export const concurrent: ConcurrentMap<string, number> = new ConcurrentHashMap();
export const navigable: ConcurrentNavigableMap<string, number> = new ConcurrentSkipListMap();
typeOf(Collections.unmodifiableSortedMap(tree)).is<NavigableMap<string, number>>();
typeOf(Collections.max(counts.entrySet(), Entry.comparingByValue())).is<Entry<string, number>>();

// Comparators.
const byName = Comparator.comparing((row: Row) => row.name);
typeOf(byName.thenComparing((row) => row.id).reversed()).is<ChainedComparator<Row>>();
rows.sort(byName.thenComparing((a, b) => a.id - b.id));
rows.sort(byName.thenComparing((row) => row.name, Comparator.reverseOrder()));
typeOf(new TreeMap<Row, number>(byName)).is<TreeMap<Row, number>>();
export const descending: TreeMap<string, number> = new TreeMap(Comparator.reverseOrder());
export const byLength: JavaMap<string, Row> = new TreeMap(Comparator.comparing((s) => s.length));
new TreeMap<Row, number>(Comparator.comparing((row) => row.id));
new ConcurrentSkipListMap<Row, number>(Comparator.comparing((row) => row.id));
typeOf(new TreeSet(byName)).is<TreeSet<Row>>();
typeOf(new TreeMap(byName).firstKey()).is<Row>();

// Collectors.
const ranked = counts
  .entrySet()
  .toArray()
  .sort(Entry.comparingByValue<string, number>().reversed().thenComparing(Entry.comparingByKey()));
const { counting, groupingBy, mapping, partitioningBy, summing, toMap, toSet } = Collectors;
const ordered = collect(
  ranked,
  toMap(
    (e) => e.getKey(),
    (e) => e.getValue(),
    (a) => a,
    () => new LinkedHashMap(),
  ),
);
typeOf(ordered).is<LinkedHashMap<string, number>>();
const byId = collect(
  rows,
  toMap(
    (r) => r.id,
    (r) => r,
  ),
);
typeOf(byId).is<JavaMap<number, Row>>();
const named = collect(
  rows,
  groupingBy((r) => r.name),
);
typeOf(named).is<JavaMap<string, Row[]>>();
const tally = collect(
  rows,
  groupingBy(
    (r) => r.name,
    () => new TreeMap(),
    counting(),
  ),
);
typeOf(tally).is<TreeMap<string, number>>();
const ids = collect(
  rows,
  groupingBy(
    (r) => r.name,
    mapping((r) => r.id, toSet()),
  ),
);
typeOf(ids).is<JavaMap<string, JavaSet<number>>>();
const sums = collect(
  rows,
  partitioningBy(
    (r) => r.id > 0,
    summing((r) => r.id),
  ),
);
typeOf(sums).is<JavaMap<boolean, number>>();
const typed = collect(
  rows,
  groupingBy(
    (r) => r.id,
    () => new HashMap<number, number>(),
    counting(),
  ),
);
typeOf(typed).is<HashMap<number, number>>();
export const declared: JavaMap<string, Row[]> = collect(
  rows,
  groupingBy(
    (r) => r.name,
    () => new TreeMap(),
    Collectors.toList(),
  ),
);
