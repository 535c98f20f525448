/**
 * What Guava's suites are run on. Each subject has:
 *
 * - `contract`, which picks the suite, and `features`, which tell Guava what to expect;
 * - `create(side, contents, AnEnum)`, where `contents` are pairs for a map and elements for a set;
 * - `jdkFails`, if the JDK's own class fails some tests. `--on-jdk` checks that it fails every one.
 */
const ANY_SIZE = 'CollectionSize.ANY';
const ORDERED = 'CollectionFeature.KNOWN_ORDER';

const MAP = [ANY_SIZE, 'MapFeature.GENERAL_PURPOSE', 'CollectionFeature.SUPPORTS_ITERATOR_REMOVE'];
const FAIL_FAST = 'MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION';
const NULL_VALUES = 'MapFeature.ALLOWS_NULL_VALUES';
const NULLS = ['MapFeature.ALLOWS_NULL_KEYS', NULL_VALUES, 'MapFeature.ALLOWS_ANY_NULL_QUERIES'];
const HASH_MAP = [...MAP, FAIL_FAST, ...NULLS];
const TREE_MAP = [...MAP, FAIL_FAST, NULL_VALUES, ORDERED];

const SET = [ANY_SIZE, 'SetFeature.GENERAL_PURPOSE'];
const FAIL_FAST_SET = [...SET, 'CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION'];
const NULL_ELEMENTS = 'CollectionFeature.ALLOWS_NULL_VALUES';
const HASH_SET = [...FAIL_FAST_SET, NULL_ELEMENTS];

function map(contract, features, createEmpty, jdkFails) {
  const create = (side, pairs, AnEnum) => {
    const result = createEmpty(side, AnEnum);
    for (const [key, value] of pairs) result.put(key, value);
    return result;
  };
  return { contract, features, create, jdkFails };
}

function set(contract, features, createEmpty) {
  const create = (side, elements) => {
    const result = createEmpty(side);
    for (const element of elements) result.add(element);
    return result;
  };
  return { contract, features, create };
}

/** The subject behind the method of `Collections` that is called `wrapper`. */
function wrapped(wrapper, subject, changes) {
  const create = (side, contents) => side.Collections[wrapper](subject.create(side, contents));
  return { [wrapper]: { ...subject, create, ...changes } };
}

/** A snapshot leaves the map no node of its own, so a write has to copy its path. */
function shared(subject) {
  const create = (side, contents) => {
    const result = subject.create(side, contents);
    side.freeze(result);
    return result;
  };
  return { ...subject, create };
}

const hashMap = map('Map', HASH_MAP, (side) => new side.HashMap());
const linkedHashMap = map('Map', [...HASH_MAP, ORDERED], (side) => new side.LinkedHashMap());
const treeMap = map('NavigableMap', TREE_MAP, (side) => new side.TreeMap());
const linkedHashSet = set('Set', [...HASH_SET, ORDERED], (side) => new side.LinkedHashSet());
const treeSet = set('NavigableSet', [...FAIL_FAST_SET, ORDERED], (side) => new side.TreeSet());

const readOnly = (contract, ...features) => ({
  contract,
  features: [ANY_SIZE, ORDERED, ...features],
});

export const subjects = {
  ConcurrentSkipListMap: map(
    'ConcurrentNavigableMap',
    [...MAP, ORDERED],
    (side) => new side.ConcurrentSkipListMap(),
    // Its entries are copies, which refuse setValue.
    /^MapEntrySetTester\.testSetValue(WithNullValuesAbsent)?\[/,
  ),
  TreeMap: treeMap,
  TreeSet: treeSet,
  HashMap: hashMap,
  LinkedHashMap: linkedHashMap,
  Hashtable: map(
    'Map',
    [...MAP, FAIL_FAST],
    (side) => new side.Hashtable(),
    // Its merge does not check for a null value.
    /^MapMergeTester\.testMergeNullValue\[/,
  ),
  ConcurrentHashMap: map(
    'ConcurrentMap',
    MAP,
    (side) => new side.ConcurrentHashMap(),
    // Its entry set supports add.
    /\.testAdd(All)?_unsupported(Not|None|Some)Present\[.* entrySet /,
  ),
  HashSet: set('Set', HASH_SET, (side) => new side.HashSet()),
  LinkedHashSet: linkedHashSet,

  EnumMap: map(
    'EnumMap',
    [...MAP, NULL_VALUES, ORDERED, 'MapFeature.RESTRICTS_KEYS'],
    (side, AnEnum) => new side.EnumMap(side.enumType(AnEnum)),
  ),
  WeakHashMap: map(
    'Map',
    HASH_MAP,
    (side) => new side.WeakHashMap(),
    // Its iterators refuse remove once hasNext has said no.
    /\.testIterator_unknownOrderRemoveSupported\[(?!.*zero)/,
  ),
  Properties: map('Map', MAP, (side) => new side.Properties()),
  AbstractMap: map('Map', [...MAP, ...NULLS, ORDERED], (side) => new side.MinimalMap()),
  newKeySet: set('Set', SET, (side) => side.ConcurrentHashMap.newKeySet()),
  newSetFromMap: set('Set', HASH_SET, (side) => side.Collections.newSetFromMap(new side.HashMap())),

  'HashMap after a snapshot': shared(hashMap),
  'LinkedHashMap after a snapshot': shared(linkedHashMap),
  'TreeMap after a snapshot': shared({ ...treeMap, contract: 'SortedMap' }),

  // Guava's navigable suites cast `headMap(key)` to NavigableMap, which the JDK's unmodifiable
  // wrappers do not allow. The lockstep programs cover the navigable wrappers.
  ...wrapped('synchronizedMap', linkedHashMap),
  ...wrapped('synchronizedSortedMap', treeMap, { contract: 'SortedMap' }),
  ...wrapped('synchronizedSet', linkedHashSet),
  ...wrapped('synchronizedSortedSet', treeSet, { contract: 'SortedSet' }),
  ...wrapped('unmodifiableMap', linkedHashMap, readOnly('Map', ...NULLS)),
  ...wrapped('unmodifiableSortedMap', treeMap, readOnly('SortedMap', NULL_VALUES)),
  ...wrapped('unmodifiableSet', linkedHashSet, readOnly('Set', NULL_ELEMENTS)),
  ...wrapped('unmodifiableSortedSet', treeSet, readOnly('SortedSet')),

  emptyMap: {
    contract: 'Map',
    features: ['CollectionSize.ZERO'],
    create: (side) => side.Collections.emptyMap(),
  },
  singletonMap: {
    contract: 'Map',
    features: ['CollectionSize.ONE', ...NULLS],
    create: (side, [[key, value]]) => side.Collections.singletonMap(key, value),
  },
  'JavaMap.of': {
    contract: 'Map',
    features: [ANY_SIZE, 'MapFeature.REJECTS_DUPLICATES_AT_CREATION'],
    create: (side, pairs) => side.JavaMap.of(...pairs.flat()),
  },
  'JavaMap.copyOf': {
    contract: 'Map',
    features: [ANY_SIZE],
    create: (side, pairs) => side.JavaMap.copyOf(hashMap.create(side, pairs)),
  },
};
