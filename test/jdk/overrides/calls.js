/**
 * The calls that are tried on each collection and view. Each gets the target, and `{ k, v, … }`: five
 * ascending keys, of which 1, 2 and 3 are present with the values of the same index. A call is
 * tried on the targets that have the method that its name begins with.
 */
const same = (_, value) => value;

/** With one key present and one missing, since many methods go another way for each. */
const eitherKey = (calls) =>
  Object.entries(calls).flatMap(([name, call]) => [
    [`${name} of a present key`, (target, p) => call(target, p.k[2], p)],
    [`${name} of a missing key`, (target, p) => call(target, p.k[4], p)],
  ]);
const bare = (names) => names.split(' ').map((name) => [name, (target) => target[name]()]);
const withKey = (names) =>
  names.split(' ').map((name) => [name, (target, { k }) => target[name](k[2])]);

const common = bare('size isEmpty hashCode toString clear clone');

export const mapCalls = [
  ...common,
  ...bare('firstKey lastKey firstEntry lastEntry pollFirstEntry pollLastEntry comparator'),
  ...bare('keys elements mappingCount propertyNames stringPropertyNames'),
  ...withKey('lowerKey floorKey ceilingKey higherKey lowerEntry floorEntry ceilingEntry'),
  ...withKey('higherEntry'),
  ...eitherKey({
    get: (map, key) => map.get(key),
    containsKey: (map, key) => map.containsKey(key),
    getOrDefault: (map, key, { v }) => map.getOrDefault(key, v[0]),
    getProperty: (map, key) => map.getProperty(key),
    setProperty: (map, key, { v }) => map.setProperty(key, v[0]),
    put: (map, key, { v }) => map.put(key, v[0]),
    putFirst: (map, key, { v }) => map.putFirst(key, v[0]),
    putLast: (map, key, { v }) => map.putLast(key, v[0]),
    putIfAbsent: (map, key, { v }) => map.putIfAbsent(key, v[0]),
    remove: (map, key) => map.remove(key),
    'remove with a value': (map, key, { v }) => map.remove(key, v[2]),
    replace: (map, key, { v }) => map.replace(key, v[0]),
    'replace with a value': (map, key, { v }) => map.replace(key, v[2], v[0]),
    compute: (map, key, { v }) => map.compute(key, () => v[0]),
    'compute to null': (map, key) => map.compute(key, () => null),
    computeIfAbsent: (map, key, { v }) => map.computeIfAbsent(key, () => v[0]),
    computeIfPresent: (map, key, { v }) => map.computeIfPresent(key, () => v[0]),
    'computeIfPresent to null': (map, key) => map.computeIfPresent(key, () => null),
    merge: (map, key, { v }) => map.merge(key, v[0], same),
    'merge to null': (map, key, { v }) => map.merge(key, v[0], () => null),
  }),
  ...Object.entries({
    containsValue: (map, { v }) => map.containsValue(v[2]),
    contains: (map, { v }) => map.contains(v[2]),
    forEach: (map) => map.forEach(() => {}),
    replaceAll: (map) => map.replaceAll(same),
    putAll: (map, p) => map.putAll(p.mapOf('LinkedHashMap', 2, 4)),
    'putAll of a sorted map': (map, p) => map.putAll(p.mapOf('TreeMap', 2, 4)),
    'putAll when empty': (map, p) => p.emptied(map).putAll(p.mapOf('LinkedHashMap', 2, 4)),
    'putAll of a sorted map when empty': (map, p) => p.emptied(map).putAll(p.mapOf('TreeMap', 2)),
    equals: (map, p) => map.equals(p.mapOf('LinkedHashMap', 1, 2, 3)),
    load: (map, { side }) => side.load(map, 'a=1'),
    store: (map, { side }) => side.store(map),
  }),
];

function afterNext(collection) {
  const iterator = collection.iterator();
  iterator.next();
  return iterator;
}

/** These also get `item(i)`, the element for the index: a key, a value or an entry. */
export const collectionCalls = [
  ...common,
  ...bare('toArray first last pollFirst pollLast comparator descendingIterator'),
  ...bare('getFirst getLast removeFirst removeLast'),
  ...withKey('lower floor ceiling higher'),
  ...['contains', 'add', 'addFirst', 'addLast', 'remove'].flatMap((name) => [
    [`${name} of a present element`, (items, p) => items[name](p.item(2))],
    [`${name} of a missing element`, (items, p) => items[name](p.item(4))],
  ]),
  ...['containsAll', 'addAll', 'removeAll', 'retainAll'].flatMap((name) => [
    [`${name} of few`, (items, p) => items[name]([2].map(p.item))],
    [`${name} of many`, (items, p) => items[name]([0, 2, 3, 4].map(p.item))],
  ]),
  ...Object.entries({
    iterator: afterNext,
    'iterator and its remove': (items) => afterNext(items).remove(),
    'iterator and setValue': (items, p) => p.isEntries && items.iterator().next().setValue(p.v[0]),
    forEach: (items) => items.forEach(() => {}),
    removeIf: (items) => items.removeIf(() => true),
    equals: (items, p) => items.equals(new p.side.LinkedHashSet([1, 2, 3].map(p.item))),
  }),
];

/** The methods that give a view: the arguments, and what the view holds if not the same. */
export const views = [
  ['keySet', () => [], 'keys'],
  ['values', () => [], 'values'],
  ['entrySet', () => [], 'entries'],
  ['navigableKeySet', () => [], 'keys'],
  ['descendingKeySet', () => [], 'keys'],
  ['sequencedKeySet', () => [], 'keys'],
  ['sequencedValues', () => [], 'values'],
  ['sequencedEntrySet', () => [], 'entries'],
  ['tailMap', ({ k }) => [k[0]]],
  ['tailSet', ({ k }) => [k[0]]],
  ['headMap', ({ k }) => [k[4], true]],
  ['headSet', ({ k }) => [k[4], true]],
  ['subMap', ({ k }) => [k[0], true, k[4], true]],
  ['subSet', ({ k }) => [k[0], true, k[4], true]],
  ['descendingMap', () => []],
  ['descendingSet', () => []],
  ['reversed', () => []],
];
