// Where a function is passed on and not called, TypeScript reads its last overload alone.
import {
  Collections,
  type ConcurrentHashMap,
  type ConcurrentSkipListMap,
  type EnumMap,
  HashMap,
  type Hashtable,
  type IdentityHashMap,
  JavaMap,
  type LinkedHashMap,
  type NavigableMap,
  type NavigableSet,
  Properties,
  type SortedMap,
  TreeMap,
  type TreeSet,
  type WeakHashMap,
  type WeakIdentityMap,
} from 'evermap';

interface Stock {
  bolts: number;
}
declare const stock: Stock;
declare const pairs: [number, string][];
declare const records: Record<string, number>[];
declare const trees: TreeMap<number, string>[];
declare const sorted: SortedMap<number, string>[];
declare const sets: TreeSet<number>[];
declare function takes<T extends new (...args: never) => unknown>(
  ...args: ConstructorParameters<T>
): void;

takes<typeof HashMap<number, string>>(pairs);
takes<typeof LinkedHashMap<number, string>>(pairs);
takes<typeof Hashtable<number, string>>(pairs);
takes<typeof ConcurrentHashMap<number, string>>(pairs);
takes<typeof IdentityHashMap<number, string>>(pairs);
takes<typeof IdentityHashMap<number, string>>(16);
takes<typeof WeakHashMap<number, string>>(16, 0.75);
takes<typeof WeakIdentityMap<number, string>>();
takes<typeof ConcurrentSkipListMap<number, string>>((a, b) => a - b);
takes<typeof TreeMap<number, string>>((a, b) => a - b);
takes<typeof TreeMap<number, string>>(pairs);
takes<typeof TreeMap<number, string>>();
takes<typeof TreeMap<'bolts', number>>(stock);
takes<typeof HashMap<'bolts', number>>(stock);
// @ts-expect-error The key would be 'bolts'.
takes<typeof TreeMap<number, number>>(stock);

export const copyOfEnumMap = (map: EnumMap<string, number>) =>
  takes<typeof EnumMap<string, number>>(map);

export class Index extends TreeMap<number, string> {
  constructor(...args: ConstructorParameters<typeof TreeMap<number, string>>) {
    super(...args);
  }
}

export const make = (...args: ConstructorParameters<typeof HashMap<string, number>>) =>
  new HashMap<string, number>(...args);

export const copies: JavaMap<number, string>[] = [pairs].map(JavaMap.copyOf);
export const named: JavaMap<string, number>[] = records.map(JavaMap.copyOf);
export const length = [pairs].map(JavaMap.copyOf)[0].get(1)?.length;
export const views: NavigableMap<number, string>[] = trees.map(Collections.unmodifiableSortedMap);
export const locked: NavigableSet<number>[] = sets.map(Collections.synchronizedSortedSet);
export const narrow = sorted.map(Collections.unmodifiableSortedMap)[0].firstKey();

const settings = new Properties();
['a=1', 'b=2'].forEach(settings.load, settings);
