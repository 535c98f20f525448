import * as evermap from 'evermap';

export const mapKinds = [
  {
    name: 'hash',
    Map: evermap.PersistentHashMap,
    Set: evermap.PersistentHashSet,
    JavaMap: evermap.HashMap,
  },
  {
    name: 'linked',
    Map: evermap.PersistentLinkedMap,
    Set: evermap.PersistentLinkedSet,
    JavaMap: evermap.LinkedHashMap,
  },
  {
    name: 'tree',
    Map: evermap.PersistentTreeMap,
    Set: evermap.PersistentTreeSet,
    JavaMap: evermap.TreeMap,
  },
];

/** The pairs of a map with numeric keys, in one order whatever the kind. */
export const sortedPairs = (map) => [...map].sort(([a], [b]) => a - b);
