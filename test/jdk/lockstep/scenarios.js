/**
 * The collections that programs are run on. Beside `create(side, program)` and a family of `keys`,
 * a scenario has these traits:
 *
 * - `type: 'keys'` for a set;
 * - `ordered` if both sides iterate in one order, and `sorted` if that is the order of the keys;
 * - `snapshots` and `clones` if it has them;
 * - `accessOrder`, `identity` and `weaklyConsistent`, as Java's documentation uses the words;
 * - `sequenced` to use the methods of Java 21, and `since` for the oldest JDK that can run it.
 *
 * Four more keep programs clear of what the JDK leaves unspecified, or does against its own word:
 *
 * - `forbidsReentry`: a callback must not write. The JDK may call it again, throw or hang;
 * - `looksAheadLazily`: after a change, `hasNext` depends on the layout of the JDK's table;
 * - `lenientInBulk`: whether `containsAll` and `removeAll` refuse a null element is optional;
 * - `mergesNull`: the JDK's `merge` omits the check for a null value that `Map` promises.
 */
import { collidingStrings, comparableObjects, integers, mixed, objects, words } from './keys.js';

const copyable = { snapshots: true, clones: true };
const hashed = { ...copyable, keys: integers };
const linked = { ...copyable, keys: integers, ordered: true };
const sorted = { ...linked, sorted: 'navigable' };
const set = { type: 'keys' };
const wrapper = { snapshots: false, clones: false };
const sequenced = { sequenced: true, since: 21 };

/** Takes any key, null included, and calls some keys the same that `equals` tells apart. */
function ignoringCase(a, b) {
  const [left, right] = [a, b].map((key) => String(key).toLowerCase());
  return left < right ? -1 : Number(left > right);
}

const hashMap = { ...hashed, create: (side) => new side.HashMap() };
const linkedHashMap = { ...linked, create: (side) => new side.LinkedHashMap() };
const accessOrdered = {
  ...linked,
  accessOrder: true,
  create: (side) => new side.LinkedHashMap(16, 0.75, true),
};
const treeMap = { ...sorted, create: (side) => new side.TreeMap() };
const linkedHashSet = { ...linked, ...set, create: (side) => new side.LinkedHashSet() };
const treeSet = { ...sorted, ...set, create: (side) => new side.TreeSet() };

const cache = (accessOrder, evict) => ({
  ...linked,
  accessOrder,
  snapshots: false,
  create: (side, { keys }) =>
    new side.EvictingMap(
      accessOrder,
      (map, eldest) => map.size() > keys.length / 2 && evict(map, eldest),
    ),
});
const lruCache = cache(true, () => true);

function evictByHand(map, eldest) {
  map.remove(eldest.getKey());
  return false;
}

/** The scenario behind a method of `Collections`. The program refills it through the back. */
const wrapped = (method, scenario) => ({
  ...scenario,
  ...wrapper,
  create(side, program) {
    program.backing = scenario.create(side);
    return side.Collections[method](program.backing);
  },
});

export const scenarios = {
  HashMap: hashMap,
  'HashMap-colliding-strings': { ...hashMap, keys: collidingStrings },
  'HashMap-colliding-mixed': { ...hashMap, keys: mixed },
  LinkedHashMap: { ...linkedHashMap, keys: mixed },
  'LinkedHashMap-access-order': accessOrdered,
  'LinkedHashMap-lru': lruCache,
  'LinkedHashMap-evicting-by-hand': cache(false, evictByHand),
  'LinkedHashMap-sequenced': { ...linkedHashMap, ...sequenced },
  'LinkedHashMap-sequenced-lru': { ...lruCache, ...sequenced },
  TreeMap: treeMap,
  'TreeMap-comparable': { ...treeMap, keys: comparableObjects },
  'TreeMap-comparator': {
    ...sorted,
    keys: words,
    create: (side) => new side.TreeMap(ignoringCase),
  },
  'TreeMap-sequenced': { ...treeMap, ...sequenced },
  Hashtable: {
    ...hashed,
    keys: collidingStrings,
    looksAheadLazily: true,
    mergesNull: true,
    create: (side) => new side.Hashtable(),
  },
  ConcurrentHashMap: {
    ...hashed,
    clones: false,
    weaklyConsistent: true,
    forbidsReentry: true,
    lenientInBulk: true,
    create: (side) => new side.ConcurrentHashMap(),
  },
  Properties: {
    ...hashed,
    keys: words,
    weaklyConsistent: true,
    forbidsReentry: true,
    lenientInBulk: true,
    create: (side) => new side.Properties(),
  },
  ConcurrentSkipListMap: {
    ...sorted,
    // In the JDK, the clone of a map that has been emptied shares its later entries with it.
    clones: false,
    weaklyConsistent: true,
    forbidsReentry: true,
    create: (side) => new side.ConcurrentSkipListMap(),
  },
  IdentityHashMap: {
    keys: objects,
    identity: true,
    looksAheadLazily: true,
    clones: true,
    // Before Java 20, `remove(key, value)` and `replace(key, old, value)` compared with equals.
    since: 20,
    create: (side) => new side.IdentityHashMap(),
  },
  WeakHashMap: { keys: objects, looksAheadLazily: true, create: (side) => new side.WeakHashMap() },
  AbstractMap: { keys: integers, ordered: true, create: (side) => new side.MinimalMap() },

  HashSet: { ...hashed, ...set, keys: mixed, create: (side) => new side.HashSet() },
  LinkedHashSet: linkedHashSet,
  'LinkedHashSet-sequenced': { ...linkedHashSet, ...sequenced },
  TreeSet: treeSet,
  'TreeSet-comparator': {
    ...treeSet,
    keys: words,
    create: (side) => new side.TreeSet(ignoringCase),
  },
  'TreeSet-sequenced': { ...treeSet, ...sequenced },

  synchronizedNavigableMap: wrapped('synchronizedNavigableMap', treeMap),
  synchronizedNavigableSet: wrapped('synchronizedNavigableSet', treeSet),
  unmodifiableMap: wrapped('unmodifiableMap', accessOrdered),
  unmodifiableSequencedMap: wrapped('unmodifiableSequencedMap', { ...linkedHashMap, ...sequenced }),
  unmodifiableNavigableMap: wrapped('unmodifiableNavigableMap', treeMap),
  unmodifiableNavigableSet: wrapped('unmodifiableNavigableSet', treeSet),
};
